// The values of the areas that are left out, which the report still shows.
import { gather } from '../../solver/problem.js';
import { where } from '../../solver/statistics/grouping.js';
import { statisticOn } from '../../solver/statistics/index.js';
import type { Statistic } from '../../solver/statistics/statistic.js';
import type { Candidates } from './candidates.js';
import type { LeftOut } from '../types.js';

/** A negative margin or count is a code for something else. Only the areas that take part were checked for those. */
const withoutCodes = (statistic: Statistic): Statistic => ({
  ...statistic,
  columns: statistic.columns.map((values, at) =>
    statistic.roles[at] === 'value' ? values : values.map((value) => (value < 0 ? NaN : value)),
  ),
});

/** `areas` are the input rows that take part, out of `count`. */
export function leftOutOf(
  { limits, stats, attributes }: Candidates,
  areas: Int32Array,
  count: number,
): LeftOut | undefined {
  if (areas.length === count) return undefined;
  const takesPart = new Uint8Array(count);
  for (const row of areas) takesPart[row] = 1;
  const rows = where(count, (row) => takesPart[row] === 0);
  const onRows = (statistic: Statistic) => withoutCodes(statisticOn(statistic, rows));
  return {
    rows,
    limits: limits.map(({ statistic }) => onRows(statistic)),
    stats: stats.map(onRows),
    attributes: attributes.map(({ values }) => gather(values, rows)),
  };
}
