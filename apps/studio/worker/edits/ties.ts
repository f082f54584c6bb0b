// How a move or a name is held through a search: the middle of its region stays together, and apart from the others'.
import { groupBy, membersOf, neighborsOf } from '../../../../engine/data.js';
import { isLimitedByCv, type Model, type RegionId, type Result, sharesOf } from '../../../../engine/index.js';
import type { Draft } from '../../types.js';

export interface Tie {
  id: RegionId;
  /** Input areas. Any that were moved come first. */
  areas: number[];
  hasGained: boolean;
}

/**
 * The moved areas of one region, and the nearest of its other areas until they hold over half of those others' weight.
 * Tied to less, the moved areas could take their companions back to where they came from.
 * Under a ceiling the region must be able to shed as much as it gained, so there the moved areas count toward the half.
 */
function coreOf(model: Model, members: Int32Array, moved: Set<number>, weights?: Float64Array): number[] {
  const weightOf = (area: number) => (moved.has(area) ? 0 : (weights?.[area] ?? 1));
  const inRegion = new Set(members);
  const core = new Set(members.filter((area) => moved.has(area)));
  const gained = [...core].reduce((sum, area) => sum + (weights?.[area] ?? 1), 0);
  const hasCeiling = model.limits.some(({ side, statistic }) => side === 'max' && !isLimitedByCv(statistic));
  const others = members.reduce((sum, area) => sum + weightOf(area), 0);
  let wanted = Math.max(0, others - (hasCeiling ? gained : 0)) / 2;
  const take = (area: number) => {
    if (wanted < 0 || core.has(area) || !inRegion.has(area)) return;
    core.add(area);
    wanted -= weightOf(area);
  };
  const byWeight = members.toSorted((a, b) => weightOf(b) - weightOf(a));
  if (core.size === 0) take(byWeight[0]);
  for (const area of core) neighborsOf(model.graph, area).forEach(take);
  // A moved area need not touch its region yet.
  byWeight.forEach(take);
  return [...core];
}

/** One for each region that has gained an area or been named. A locked region needs none. */
export function tiesOf(model: Model, { regionByArea, regionIds, locked, names, moved }: Draft): Tie[] {
  const solved = new Int32Array(regionByArea.length).fill(-1);
  for (const area of model.areas) solved[area] = regionByArea[area];
  const members = groupBy(solved, regionIds.length);
  const [isMoved, gaining] = [new Set(moved), new Set(moved.map((area) => solved[area]))];
  const weights = sharesOf(model)?.weightByArea;
  return regionIds.flatMap((id, region) => {
    const [areas, hasGained] = [membersOf(members, region), gaining.has(region)];
    const isTied = (hasGained || Object.hasOwn(names, id)) && !locked.includes(id) && areas.length > 0;
    return isTied ? [{ id, areas: coreOf(model, areas, isMoved, weights), hasGained }] : [];
  });
}

/** The job's own column of `together`, with the ties. */
export function togetherCells(ties: Tie[], own: string[]): string[] {
  const cells = [...own];
  for (const { id, areas } of ties.filter((tie) => tie.areas.length > 1)) {
    // An area has one cell, so a group of the job's own that it is in joins this one.
    const joining = new Set(areas.map((area) => cells[area]).filter(Boolean));
    const value = `moves to region ${id}`;
    if (joining.size > 0) cells.forEach((cell, area) => joining.has(cell) && (cells[area] = value));
    for (const area of areas) cells[area] = value;
  }
  return cells;
}

/** The job's own column of `apart`, with an area of each tie. */
export function apartCells(ties: Tie[], own: string[]): string[] {
  const anchors = new Set(ties.flatMap(({ areas }) => areas.find((area) => own[area] === '') ?? []));
  return own.map((cell, area) => (anchors.size > 1 && anchors.has(area) ? 'edited regions' : cell));
}

/**
 * An update hands on ids by overlap, so a region that takes in what a move left too small may get that one's id,
 * and the moved area would seem to be back. The region that holds a tie takes its id.
 */
export function withTiedIds(result: Result, ties: Tie[]): Result {
  const regionIds = [...result.regionIds];
  let { nextRegionId } = result;
  const claimed = new Set<number>();
  for (const { id, areas } of ties) {
    const [region, holder] = [result.regionByArea[areas[0]], regionIds.indexOf(id)];
    if (region < 0 || claimed.has(region)) continue;
    claimed.add(region);
    if (holder === region) continue;
    if (holder >= 0) regionIds[holder] = nextRegionId++;
    regionIds[region] = id;
  }
  return { ...result, regionIds, nextRegionId };
}
