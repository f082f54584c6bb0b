// Judges the three rules of nesting. Which units are small or stranded is worked out afresh, from the raw values.
import { findPieces, type Graph, graphFromPairs, pairsOf } from '../graph.js';
import type { Grouping } from '../statistics/grouping.js';
import { tally } from './decisions.js';

export interface NestBreach {
  region: number;
  /** 1: `unit` is small, and split. 2: the region crosses a line with no small unit. 3: a part of `unit` has company. */
  rule: 1 | 2 | 3;
  unit: number;
}

/** The groups that are too small to be a region. */
type TooSmall = (groups: Grouping) => Set<number>;

function strandedUnits(graph: Graph, units: Grouping, small: Set<number>, tooSmall: TooSmall): Set<number> {
  const { groupByArea: unitByArea } = units;
  const touching = pairsOf(graph, (a, b) => small.has(unitByArea[a]) && small.has(unitByArea[b]));
  const { count, pieceByArea: groupByUnit } = findPieces(
    graphFromPairs(
      units.count,
      touching.map((area) => unitByArea[area]),
    ),
  );
  const short = tooSmall({ count, groupByArea: unitByArea.map((unit) => groupByUnit[unit] ?? -1) });
  return new Set([...small].filter((unit) => short.has(groupByUnit[unit])));
}

/** `counted` is `units` without the areas that a partition may leave out. Those do not make a unit any larger. */
export function verifyNesting(
  graph: Graph,
  { units, counted }: { units: Grouping; counted: Grouping },
  regions: Grouping,
  tooSmall: TooSmall,
): NestBreach[] {
  const small = tooSmall(counted);
  const stranded = strandedUnits(graph, counted, small, tooSmall);
  const regionsByUnit = tally(units, regions);
  const isSplit = (unit: number): boolean => regionsByUnit[unit].size > 1;
  return tally(regions, units).flatMap((areasByUnit, region): NestBreach[] => {
    const held = [...areasByUnit.keys()];
    const splitSmall = held.find((unit) => small.has(unit) && isSplit(unit));
    if (splitSmall !== undefined) return [{ region, rule: 1, unit: splitSmall }];
    if (held.length > 1 && !held.some((unit) => small.has(unit))) return [{ region, rule: 2, unit: held[0] }];
    const part = held.find(isSplit);
    const hasCompany = held.some((unit) => unit !== part && !stranded.has(unit));
    return part !== undefined && hasCompany ? [{ region, rule: 3, unit: part }] : [];
  });
}
