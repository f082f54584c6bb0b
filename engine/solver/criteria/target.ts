import type { Term } from '../problem.js';
import { sumOf } from '../score.js';
import { sumBy } from '../statistics/grouping.js';
import type { CriterionData, CriterionKind, SetCost } from './criterion.js';
import { contractTotals, Totals } from './totals.js';

/**
 * Moving one area gains about its share of the other criteria, and costs twice this weight times the same share times its
 * region's deviation. So deviations settle at a few percent, whatever the size of the regions.
 */
const WEIGHT = 20;

/** Each area's size, in targets. */
function sharesOf({ target }: Pick<CriterionData, 'target'>): Float64Array {
  if (!target) throw new Error('This criterion needs a target');
  return target.sizes.map((size) => size / target.size);
}

const setCost = ({ weight, columns }: Term): SetCost => ({
  columns,
  canFall: true,
  value: (totals, at) => weight * (totals[at] - 1) * (totals[at] - 1),
});

/** The mean square of the regions' deviations from the target size, as shares of it. */
export const target: CriterionKind = {
  defaultWeight: ({ hasTarget }) => (hasTarget ? WEIGHT : 0),
  term: (weight, data) => ({ weight: weight / data.mostRegions, columns: [sharesOf(data)] }),
  follow: (partition, term) => new Totals(partition, setCost(term)),
  setCost,
  contract: contractTotals,
  recount: (weight, data, regions) =>
    (weight * sumOf(sumBy(sharesOf(data), regions).map((size) => (size - 1) * (size - 1)))) /
    data.mostRegions,
  hashParts: () => [],
};
