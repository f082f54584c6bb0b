// Judges --lock, --together and --apart from the cells as they were given. An area in no region takes no part.
import { groupBy, membersOf } from '../graph.js';
import { type Grouping, sizesBy } from '../statistics/grouping.js';

export interface Breach {
  region: number;
  group: number;
}

/** For each group, how many of its areas each region has. */
export function tally(groups: Grouping, regions: Grouping): Map<number, number>[] {
  const members = groupBy(groups.groupByArea, groups.count);
  return Array.from({ length: groups.count }, (_, group) => {
    const areasByRegion = new Map<number, number>();
    for (const area of membersOf(members, group)) {
      const region = regions.groupByArea[area];
      if (region >= 0) areasByRegion.set(region, (areasByRegion.get(region) ?? 0) + 1);
    }
    return areasByRegion;
  });
}

type Test = (held: { region: number; areas: number; regions: number }) => boolean;

const breaches = (groups: Grouping, regions: Grouping, isBreach: Test): Breach[] =>
  tally(groups, regions).flatMap((areasByRegion, group) =>
    [...areasByRegion]
      .filter(([region, areas]) => isBreach({ region, areas, regions: areasByRegion.size }))
      .map(([region]) => ({ region, group })),
  );

export const verifyTogether = (groups: Grouping, regions: Grouping): Breach[] =>
  breaches(groups, regions, (held) => held.regions > 1);

export const verifyApart = (groups: Grouping, regions: Grouping): Breach[] =>
  breaches(groups, regions, ({ areas }) => areas > 1);

export function verifyLock(groups: Grouping, regions: Grouping): Breach[] {
  const sizes = sizesBy(regions);
  return breaches(groups, regions, (held) => held.regions > 1 || held.areas < sizes[held.region]);
}
