// A large unit can have a piece that is too small and lies among other units, none of which a part of it may join.
import { adequacyBy } from '../constraints/adequacy.js';
import { groupsWith, mixedGroups, partsOf } from '../contraction/bundles.js';
import type { Problem } from '../problem.js';
import { type Grouping, sizesBy } from '../statistics/grouping.js';
import { breakingAny, nestingOf } from './nesting.js';
import { nestedPieces } from './whole-units.js';

export interface Exclaves {
  /** For an area that no region can hold without taking in another large unit, the rule that its piece misses; else -1. */
  ruleByArea: Int32Array;
  /** Flags the units that can take in their exclaves by staying whole, as small units lie between. */
  keptWhole: Uint8Array;
}

/** `sizeRules` are the indexes of the rules by which a piece can be too small. */
export function findExclaves(
  { graph, rules }: Omit<Problem, 'terms'>,
  units: Grouping,
  sizeRules: number[],
): Exclaves {
  const nesting = nestingOf(graph, rules, units);
  const { groupByArea: unitByArea } = units;
  const { isSmall } = nesting;
  const pieces = nestedPieces(graph, nesting, isSmall);
  const { groupByArea: pieceByArea } = pieces;
  const ruleByPiece = new Int32Array(pieces.count).fill(-1);
  for (const at of sizeRules.toReversed()) {
    for (const [piece, adequacy] of adequacyBy(rules[at], pieces).entries())
      if (adequacy < 1) ruleByPiece[piece] = at;
  }
  const isCutOff = (area: number) => ruleByPiece[pieceByArea[area]] >= 0 && !isSmall[unitByArea[area]];
  const breaks = breakingAny(rules, units);
  const keptWhole = groupsWith(units, isCutOff).map((hasExclave, unit) => {
    if (!hasExclave || breaks[unit]) return 0;
    const withSmall = unitByArea.map((other) => (other === unit || isSmall[other] ? 0 : -1));
    return 1 - mixedGroups(units, partsOf(graph, { groupByArea: withSmall, count: 1 }).groupByArea)[unit];
  });
  const isLost = groupsWith(pieces, isCutOff);
  for (const [area, unit] of unitByArea.entries()) if (keptWhole[unit]) isLost[pieceByArea[area]] = 0;

  // A unit that is all exclaves keeps its largest, and so becomes a small unit.
  const survives = groupsWith(units, (area) => !isLost[pieceByArea[area]]);
  const sizes = sizesBy(pieces);
  const largestByUnit = new Map<number, number>();
  unitByArea.forEach((unit, area) => {
    const largest = largestByUnit.get(unit) ?? pieceByArea[area];
    if (!survives[unit])
      largestByUnit.set(unit, sizes[pieceByArea[area]] > sizes[largest] ? pieceByArea[area] : largest);
  });
  for (const piece of largestByUnit.values()) isLost[piece] = 0;
  return { ruleByArea: pieceByArea.map((piece) => (isLost[piece] ? ruleByPiece[piece] : -1)), keptWhole };
}
