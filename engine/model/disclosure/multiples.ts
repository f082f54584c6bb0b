// Finds a column that is a count in other units, as the yearly mean of five years' cases is.
import { decimalsOf } from '../../solver/statistics/grid.js';

/** With fewer different values than this, a fit may be chance. */
const VARIED = 3;

/** Whether one factor takes `count` to `values` in every area, but for their rounding. NaN is missing. */
export function isMultipleOf(count: Float64Array, values: Float64Array): boolean {
  const half = 0.5 / 10 ** decimalsOf(values);
  let [least, most] = [0, Infinity];
  const seen = new Set<number>();
  for (const [area, value] of values.entries()) {
    if (Number.isNaN(value + count[area])) continue;
    if (count[area] === 0 && value !== 0) return false;
    if (seen.size < VARIED) seen.add(value);
    if (count[area] === 0) continue;
    // Seven digits allow for a file of single precision.
    const slack = half + 1e-7 * value;
    least = Math.max(least, (value - slack) / count[area]);
    most = Math.min(most, (value + slack) / count[area]);
    if (least > most) return false;
  }
  return seen.size >= VARIED;
}
