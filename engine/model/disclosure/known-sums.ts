// The sets of areas, besides the regions, whose counts a reader is taken to know.
import { nameKey } from '../../io/table.js';
import { type Grouping, totalBy } from '../../solver/statistics/grouping.js';
import type { Family } from './counts.js';

/** The regions of `--previous`, over the input areas. */
export interface Earlier {
  regionByArea: Int32Array;
  regionIds: (string | number)[];
  /** The rows of its regions.csv, if that lies beside it. */
  figures?: string[][];
}

/** Areas that share a cell are one group. An empty cell is none. */
export function groupingOf(cells: string[]): Grouping {
  const groupByCell = new Map([...new Set(cells)].filter(Boolean).map((cell, group) => [cell, group]));
  return {
    groupByArea: Int32Array.from(cells, (cell) => groupByCell.get(cell) ?? -1),
    count: groupByCell.size,
  };
}

/** The earlier regions, unless their own figures show that they were made from other counts: most of those differ from today's. */
export function earlierOnSameCounts(
  { regionByArea, regionIds, figures = [] }: Earlier,
  { counts }: Family,
): Grouping[] {
  const regions = { groupByArea: regionByArea, count: regionIds.length };
  const [header = [], ...rows] = figures;
  const regionById = new Map(regionIds.map((id, region) => [String(id), region]));
  const isSame = counts.flatMap(({ column, values }) => {
    const at = header.findIndex((name) => nameKey(name) === nameKey(column));
    const totals = totalBy(values, regions);
    return rows
      .filter((row) => row[at] && regionById.has(row[0]))
      .map((row) => Math.abs(Number(row[at]) - totals[regionById.get(row[0])!]) > 1e-6)
      .map((differs) => !differs);
  });
  return 2 * isSame.filter(Boolean).length >= isSame.length ? [regions] : [];
}
