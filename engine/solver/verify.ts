// Judges regions from the raw values. The layer rules keep this file and verifiers/ from reaching, by any path, a
// statistic's compiler, a rule or the search, so that a mistake in those cannot vouch for itself.
import type { RoundedLimit } from './constraints/limit.js';
import { findPieces, type Graph } from './graph.js';
import { type Grouping, sizesBy, sumBy } from './statistics/grouping.js';
import { NOISE } from './statistics/grid.js';

export type Verdict = (region: number) => boolean;

/** Says which regions meet a limit. It rejects nothing that a correct rule accepts. */
export type Verifier<Settings = unknown> = (limit: RoundedLimit<Settings>, regions: Grouping) => Verdict;

/** The number of connected parts of each region: 1 if it is sound, 0 if it is empty. */
export function partsByRegion(graph: Graph, { groupByArea, count }: Grouping): Int32Array {
  const { pieceByArea } = findPieces(graph, groupByArea);
  const parts = new Int32Array(count);
  for (let area = 0, next = 0; area < pieceByArea.length; area++) {
    if (pieceByArea[area] !== next) continue;
    parts[groupByArea[area]]++;
    next++;
  }
  return parts;
}

/** How far each region's sum may be off, through floating point and through the rule's rounding. */
export function tolerances({ rounding }: RoundedLimit, sizes: Float64Array, regions: Grouping): Float64Array {
  const areas = sizesBy(regions);
  return sumBy(sizes, regions).map((size, region) => NOISE * size + rounding.perArea * areas[region]);
}
