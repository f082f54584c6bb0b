import { signOf } from '../constraints/limit.js';
import { extremeBy } from '../statistics/grouping.js';
import { NOISE } from '../statistics/grid.js';
import type { Verifier } from '../verify.js';

const verifyEnd =
  (end: 'min' | 'max'): Verifier =>
  (limit, regions) => {
    const extremes = extremeBy(limit.statistic.columns[0], end, regions);
    return (region) => signOf(limit) * (extremes[region] - limit.value) >= -NOISE * Math.abs(limit.value);
  };

export const verifyMin = verifyEnd('min');
export const verifyMax = verifyEnd('max');

export const verifyRange: Verifier = (limit, regions) => {
  const lows = extremeBy(limit.statistic.columns[0], 'min', regions);
  const highs = extremeBy(limit.statistic.columns[0], 'max', regions);
  return (region) => {
    const range = highs[region] - lows[region];
    const tolerance =
      range === 0 && limit.side === 'min' ? 0 : Math.abs(lows[region]) + Math.abs(highs[region]);
    return signOf(limit) * (range - limit.value) >= -NOISE * tolerance;
  };
};
