import { type RoundedLimit, signOf } from '../constraints/limit.js';
import { type Grouping, sumBy } from '../statistics/grouping.js';
import { NOISE } from '../statistics/grid.js';
import { tolerances, type Verdict, type Verifier } from '../verify.js';

function judge(limit: RoundedLimit, regions: Grouping, tops: Float64Array, bottoms: Float64Array): Verdict {
  const top = sumBy(tops, regions);
  const bottom = sumBy(bottoms, regions);
  const bottomSize = sumBy(bottoms.map(Math.abs), regions);
  const sizes = tops.map((value, area) => Math.abs(value) + Math.abs(limit.value * bottoms[area]));
  const tolerance = tolerances(limit, sizes, regions);
  return (region) => {
    // A denominator such as 0.1 + 0.2 − 0.3 is zero.
    if (Math.abs(bottom[region]) <= (NOISE / 4) * bottomSize[region]) return false;
    const sign = signOf(limit) * Math.sign(bottom[region]);
    return sign * (top[region] - limit.value * bottom[region]) >= -tolerance[region];
  };
}

export const verifyRatio: Verifier = (limit, regions) => {
  const [tops, bottoms] = limit.statistic.columns;
  return judge(limit, regions, tops, bottoms);
};

export const verifyMean: Verifier = (limit, regions) => {
  const [values, weights = values.map(() => 1)] = limit.statistic.columns;
  const tops = weights.map((weight, area) => weight * values[area]);
  return judge(limit, regions, tops, weights);
};
