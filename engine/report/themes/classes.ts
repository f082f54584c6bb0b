import { formatNumber } from '../text/format.js';
import { RAMP } from './palette.js';
import { quantile, sortedFinite } from '../quantiles.js';

export interface Classes {
  /** Where each class but the first begins. */
  breaks: number[];
  colors: string[];
  /** The least and the greatest value. */
  ends: [number, number];
}

/** The size of the sample that is taken from each set of values. */
const SAMPLE = 1000;

/** The number with fewest digits that is close to `value`, judged by the gap to the next break. */
function tidy(value: number, gap: number): number {
  for (let digits = 2; digits < 8; digits++) {
    const rounded = Number(value.toPrecision(digits));
    if (Math.abs(rounded - value) <= gap / 5) return rounded;
  }
  return value;
}

/** Classes of about equal count, with breaks that read well. Fewer where the values repeat. */
export function classify(values: ArrayLike<number>): Classes {
  const sorted = sortedFinite(values);
  const ends: Classes['ends'] = [quantile(sorted, 0), quantile(sorted, 1)];
  const shares = RAMP.slice(1).map((_, at) => (at + 1) / RAMP.length);
  // Taken among the values above the least if that one fills a class, or a mostly zero column would get one colour.
  const firstAbove = sorted.findIndex((value) => value > sorted[0]);
  if (firstAbove < 0) return { breaks: [], colors: [RAMP[2]], ends };
  const isHeaped = firstAbove > sorted.length / RAMP.length;
  const rest = isHeaped ? sorted.subarray(firstAbove) : sorted;
  const exact = shares.map((share, at) => quantile(rest, isHeaped ? at / shares.length : share));
  const isWhole = sorted.every(Number.isInteger);
  const rounded = exact.map((value, at) => {
    const gaps = [value - (exact[at - 1] ?? sorted[0]), (exact[at + 1] ?? Infinity) - value].filter(
      (gap) => gap > 0,
    );
    return tidy(isWhole ? Math.ceil(value) : value, Math.min(...gaps));
  });
  const breaks = rounded.filter(
    (value, at) =>
      value > ends[0] &&
      value <= ends[1] &&
      (at === 0 || formatNumber(value) !== formatNumber(rounded[at - 1])),
  );
  const colors = [0, ...breaks].map(
    (_, at) => RAMP[Math.round((at * (RAMP.length - 1)) / (breaks.length || 1))],
  );
  return { breaks, colors, ends };
}

/** Each set of values gets an equal share of the classes, however many values it has. */
export function classifyTogether(sets: ArrayLike<number>[]): Classes {
  const sorted = sets.map((values) => sortedFinite(values)).filter(({ length }) => length > 0);
  if (sorted.length < 2) return classify(sorted[0] ?? []);
  const sample = (values: Float64Array) =>
    Array.from({ length: SAMPLE }, (_, at) => values[Math.floor((at * values.length) / SAMPLE)]);
  return classify(sorted.flatMap((values) => [...sample(values), values[values.length - 1]]));
}

export function classOf({ breaks }: Classes, value: number): number {
  let index = 0;
  while (index < breaks.length && value >= breaks[index]) index++;
  return index;
}
