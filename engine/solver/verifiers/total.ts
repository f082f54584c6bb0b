import { signOf } from '../constraints/limit.js';
import { sumBy } from '../statistics/grouping.js';
import { tolerances, type Verifier } from '../verify.js';

export const verifyTotal: Verifier = (limit, regions) => {
  const [values] = limit.statistic.columns;
  const totals = sumBy(values, regions);
  const tolerance = tolerances(limit, values.map(Math.abs), regions);
  return (region) => signOf(limit) * (totals[region] - limit.value) >= -tolerance[region];
};
