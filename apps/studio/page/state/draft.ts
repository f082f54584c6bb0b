// Edits to a draft. Each gives a new one, and leaves the old one for Undo.
import type { RegionId } from '../../../../engine/index.js';
import type { Draft, Regions } from '../../types.js';

export const regionOf = ({ regionIds, regionByArea }: Regions, area: number): RegionId | undefined =>
  regionIds[regionByArea[area]];

export function areasOf({ regionIds, regionByArea }: Regions, id: RegionId | undefined): number[] {
  const region = id === undefined ? -1 : regionIds.indexOf(id);
  const areas: number[] = [];
  for (let area = 0; region >= 0 && area < regionByArea.length; area++)
    if (regionByArea[area] === region) areas.push(area);
  return areas;
}

export const countChanges = (before: Regions, after: Regions): number =>
  after.regionByArea.reduce(
    (sum, _, area) => sum + Number(regionOf(before, area) !== regionOf(after, area)),
    0,
  );

export const ownText = (texts: Record<string, string>, id: RegionId): string | undefined =>
  Object.hasOwn(texts, id) ? texts[id] : undefined;

function withoutEmptyRegions(draft: Draft): Draft {
  const isUsed = new Uint8Array(draft.regionIds.length);
  for (const region of draft.regionByArea) if (region >= 0) isUsed[region] = 1;
  if (!isUsed.includes(0)) return draft;
  let count = 0;
  const renumbered = Int32Array.from(isUsed, (used) => (used ? count++ : -1));
  return {
    ...draft,
    regionIds: draft.regionIds.filter((_, region) => isUsed[region]),
    colorByRegion: draft.colorByRegion.filter((_, region) => isUsed[region] === 1),
    regionByArea: draft.regionByArea.map((region) => renumbered[region] ?? -1),
  };
}

/**
 * Passes over the areas that are locked or left out. `found` is the search's own result: an area that is put back
 * there is no longer a decision, unless it was one before that search.
 */
export function withMoved(
  draft: Draft,
  areas: Iterable<number>,
  to: RegionId,
  found: Regions,
  decided: number[] = [],
  locked = draft.locked,
): Draft {
  const target = draft.regionIds.indexOf(to);
  const moving = [...areas].filter((area) => {
    const from = regionOf(draft, area);
    return from !== undefined && from !== to && !locked.includes(from);
  });
  if (target < 0 || moving.length === 0 || locked.includes(to)) return draft;
  const regionByArea = draft.regionByArea.slice();
  const moved = new Set(draft.moved);
  for (const area of moving) {
    regionByArea[area] = target;
    if (regionOf(found, area) === to && !decided.includes(area)) moved.delete(area);
    else moved.add(area);
  }
  return withoutEmptyRegions({ ...draft, regionByArea, moved: [...moved] });
}

export const withLock = (draft: Draft, id: RegionId, isLocked: boolean): Draft => ({
  ...draft,
  locked: [...draft.locked.filter((other) => other !== id), ...(isLocked ? [id] : [])],
});

export function withName(draft: Draft, id: RegionId, name: string): Draft {
  const others = Object.entries(draft.names).filter(([other]) => other !== String(id));
  return { ...draft, names: Object.fromEntries(name ? [...others, [String(id), name]] : others) };
}
