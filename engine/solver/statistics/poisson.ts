import { type Figure, precisionOf } from './figure.js';
import loadJstat from './load-jstat.cjs';

const TAIL = 0.025;

/** The point with 2.5% of a gamma distribution, of this mean and variance, beyond it on that `side`. */
export function gammaLimit(side: 'lower' | 'upper', mean: number, variance: number): number {
  if (!(mean > 0)) return mean === 0 ? 0 : NaN;
  const scale = variance / mean;
  return loadJstat().gamma.inv(side === 'lower' ? TAIL : 1 - TAIL, mean / scale, scale);
}

/** Exact 95% limits (Garwood's). NaN for a count that is missing or negative. */
export function poissonLimits(count: number): { lower: number; upper: number } {
  if (!(count >= 0)) return { lower: NaN, upper: NaN };
  return { lower: gammaLimit('lower', count, count), upper: gammaLimit('upper', count + 1, count + 1) };
}

/** The limits of a figure that `fromCounts` makes of each region's count. */
export function poissonFigures(
  of: Figure,
  counts: Float64Array,
  fromCounts: (counts: Float64Array) => Float64Array,
): Figure[] {
  const limitsByCount = new Map([...new Set(counts)].map((count) => [count, poissonLimits(count)]));
  return (['lower', 'upper'] as const).map((side) =>
    precisionOf(of, side, fromCounts(counts.map((count) => limitsByCount.get(count)?.[side] ?? NaN))),
  );
}
