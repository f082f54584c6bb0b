// A search's result, checked against the decisions that it was to keep.
import { plainName, type RegionId, sample } from '../../../../engine/index.js';
import type { Draft, Regions } from '../../types.js';

type Partition = Omit<Regions, 'colorByRegion'>;

const idOf = ({ regionIds, regionByArea }: Partition, area: number): RegionId | undefined =>
  regionIds[regionByArea[area]];

/** A sentence for each that did not hold. `names` are the result's. */
export function unkeptOf(
  ids: string[],
  draft: Draft,
  result: Partition,
  names: Record<string, string>,
): string[] {
  const earlierName = (id: RegionId) => (Object.hasOwn(draft.names, id) ? draft.names[id] : plainName(id));
  const strays = draft.moved.filter((area) => idOf(result, area) !== idOf(draft, area));
  const moves = [...new Set(strays.map((area) => idOf(draft, area)!))].map((id) => {
    const areas = strays.filter((area) => idOf(draft, area) === id);
    const now = idOf(result, areas[0]);
    const why =
      now === undefined
        ? 'the rules now leave that out'
        : `no way was found to meet the rules but to join that region to ${earlierName(now)}`;
    return `The move of ${sample(areas.map((area) => ids[area]))} to ${earlierName(id)} did not hold: ${why}.`;
  });
  const kept = new Set(Object.values(names));
  const locks = draft.locked.filter((id) => !result.regionIds.includes(id));
  const lost = draft.regionIds.filter((id) => Object.hasOwn(draft.names, id) && !kept.has(draft.names[id]));
  return [
    ...moves,
    ...locks.map((id) => `The lock on ${earlierName(id)} did not hold: the rules now leave its areas out.`),
    ...lost.map(
      (id) =>
        `The name "${draft.names[id]}" is gone: no way was found to meet the rules and keep that region.`,
    ),
  ];
}
