import { adequacyFrom } from '../constraints/limit.js';
import { sumBy } from '../statistics/grouping.js';
import { nearestTicks } from '../statistics/grid.js';
import type { Verifier } from '../verify.js';

/** The function may jump anywhere, so it is given the sums at the rule's precision. */
export const verifyCustom: Verifier = ({ label, custom, statistic, rounding: { scales } }, regions) => {
  if (!custom) throw new Error(`The function of the constraint "${label}" did not reach the verifier`);
  const ticks = statistic.columns.map((values, at) => sumBy(nearestTicks(values, scales[at]), regions));
  return (region) => {
    const sums = Float64Array.from(ticks, (byRegion, at) => byRegion[region] / scales[at]);
    return adequacyFrom(custom(sums), label) >= 1;
  };
};
