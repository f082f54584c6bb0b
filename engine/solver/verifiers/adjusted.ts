import {
  type AdjustedSettings,
  bandColumns,
  relativeErrors,
  standardize,
} from '../statistics/standardize.js';
import { nearestTicks, TIE } from '../statistics/grid.js';
import type { Verifier } from '../verify.js';

/** A band with very few people outweighs the rest, so the values are taken to the rule's precision. */
export const verifyRse: Verifier<AdjustedSettings> = ({ statistic, value, rounding }, regions) => {
  const [scale] = rounding.scales;
  const columns = bandColumns(statistic.columns).map((values) =>
    nearestTicks(values, scale).map((ticks) => ticks / scale),
  );
  const errors = relativeErrors(standardize(columns, statistic.settings.weights, regions));
  return (region) => errors[region] <= value * (1 + TIE);
};
