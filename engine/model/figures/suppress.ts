// Which regions --suppress blanks. The map's total is taken to be known, since it is usually published elsewhere, so
// the sum of the blank cells is known too. Where that sum would tell what each holds, one more region is blanked.
import { type Grouping, sumBy, where } from '../../solver/statistics/grouping.js';
import { isColumnSum } from '../../solver/statistics/index.js';
import { covers, type Suppression } from '../secrecy.js';
import type { Model } from '../types.js';

/** The least that a reader knows any region to have: the job's floor on that column, or none. */
export function floorOn({ column }: Suppression, { limits }: Pick<Model, 'limits'>): number {
  const floors = limits.filter(
    ({ side, statistic }) => side === 'min' && isColumnSum(statistic) && statistic.names[0] === column,
  );
  return Math.max(0, ...floors.map(({ value }) => value));
}

/** The greatest whole count that is blanked. */
export const mostHidden = ({ below }: Suppression): number => Math.ceil(below) - 1;

/**
 * The smallest region by the first floor that stays in view, else by its number of areas. It is not chosen by its
 * count: a reader who knew that the next lowest count is blanked could at times work out both.
 */
function complementOf(shown: Int32Array, model: Model, regions: Grouping): number {
  const floor = model.limits.find(
    ({ side, statistic }) =>
      side === 'min' &&
      isColumnSum(statistic) &&
      !model.secrecy.suppressions.some((rule) => covers(rule, statistic.names)),
  );
  const sizes = sumBy(floor?.statistic.columns[0] ?? new Float64Array(model.areas.length).fill(1), regions);
  return shown.reduce((best, region) => (sizes[region] < sizes[best] ? region : best));
}

/** Flags the regions in which the rule's column, and all that is made from it, is blank. */
export function suppressedRegions(rule: Suppression, model: Model, regions: Grouping): Uint8Array {
  // A mean or a rate may be shown though a part of the sum is missing, so what is known of the sum decides.
  const sums = sumBy(
    rule.values.map((value) => value || 0),
    regions,
  );
  const small = where(regions.count, (region) => sums[region] < rule.below);
  const shown = where(regions.count, (region) => sums[region] >= rule.below);
  const flags = new Uint8Array(regions.count);
  for (const region of small) flags[region] = 1;

  const allHave = (count: number) => small.every((region) => sums[region] === count);
  const isTold = small.length === 1 || allHave(floorOn(rule, model)) || allHave(mostHidden(rule));
  if (small.length > 0 && shown.length > 0 && isTold) flags[complementOf(shown, model, regions)] = 1;
  return flags;
}
