// `--equal`: a floor and a ceiling about the mean size of a fixed number of regions.
import type { Limit } from '../../solver/constraints/limit.js';
import { gather } from '../../solver/problem.js';
import { sumOf } from '../../solver/score.js';
import { decimalsOf } from '../../solver/statistics/grid.js';
import { InputError } from '../../messages/errors.js';
import * as ref from '../../messages/ref.js';
import { say } from '../../messages/text.js';

/** Gives the limits of `--equal` their values, once it is known which rows take part. Others stay as they are. */
export function settleEqual(limit: Limit, rows: Int32Array, maxRegions?: number): Limit {
  if (!limit.equal) return limit;
  const { statistic, side, equal } = limit;
  const context = ref.setting('equal', statistic.label, equal.share);
  if (maxRegions === undefined)
    throw new InputError(
      'bad-option',
      say`${context} needs the number of regions. Add it, as in ${ref.option('maxRegions', 12)}.`,
    );
  const values = gather(statistic.columns[0], rows);
  const mean = sumOf(values) / maxRegions;
  if (rows.length > 0 && !(mean > 0))
    throw new InputError(
      'bad-statistic',
      say`${context} needs a column whose total is above 0, such as people.`,
    );

  // No sum has more decimals than the column, so the limit needs no more either.
  const exact = mean * (side === 'min' ? 1 - equal.share : 1 + equal.share);
  const scale = Number(`1e${decimalsOf(values)}`);
  const inward = side === 'min' ? Math.ceil : Math.floor;
  const value = Number.isFinite(scale) ? inward(Number((exact * scale).toPrecision(15))) / scale : exact;
  const label = `${statistic.label} ${side === 'min' ? '≥' : '≤'} ${value}`;
  return { ...limit, label, value, equal: { ...equal, mean, regions: maxRegions } };
}
