// How the page and the picture name things and write values.
import type { Classes } from '../themes/classes.js';
import { formatNumber } from './format.js';
import type { Level, Measure, PageData } from '../data/types.js';
import { quantile, sortedFinite } from '../quantiles.js';

type Names = Pick<PageData, 'ids' | 'areaNames' | 'regionIds' | 'regionNames'>;

export const regionName = ({ regionIds, regionNames }: Names, region: number): string =>
  regionNames?.[region] || `Region ${regionIds[region]}`;

/** With the id too, as areas' names need not be unique. */
export const areaName = ({ ids, areaNames }: Names, area: number): string =>
  areaNames?.[area] && areaNames[area] !== ids[area]
    ? `${areaNames[area]} (${ids[area]})`
    : `Area ${ids[area]}`;

/** For a list in which it is plain what is listed. */
export const shortRegionName = ({ regionIds, regionNames }: Names, region: number): string =>
  regionNames?.[region] || String(regionIds[region]);

export const shortAreaName = ({ ids, areaNames }: Names, area: number): string =>
  areaNames?.[area] || ids[area];

/** Writes a value of `measure`. */
export type Format = (value: number) => string;

/** Three digits or all the whole ones, with the same decimals for every value so that they line up. */
export function alignedFormat({ isShare, kind, regions: { values } }: Measure): Format {
  const [factor, suffix] = isShare ? [100, '%'] : [1, ''];
  const sizes = sortedFinite(values, 10_000).map((value) => factor * Math.abs(value));
  const isWhole = kind !== 'rate' && sizes.every(Number.isInteger);
  const typical = quantile(sizes.filter((size) => size > 0).sort(), 0.5) || 1;
  // Rates are published with a decimal.
  const decimals = isWhole ? 0 : Math.max(kind === 'rate' ? 1 : 0, 2 - Math.floor(Math.log10(typical)));
  return (value) => {
    const size = factor * Math.abs(value);
    if (!Number.isFinite(size)) return formatNumber(value);
    const fits = decimals <= 8 && (size === 0 || (size >= 10 ** -decimals && size < 999));
    return (
      (fits ? (factor * value).toFixed(decimals).replace('-', '−') : formatNumber(factor * value)) + suffix
    );
  };
}

/** A legend's numbers, all with the decimals that its breaks need. The two ends are rounded outwards. */
export function ticksOf({ isShare }: Measure, { breaks, ends }: Classes): string[] {
  const [factor, suffix] = isShare ? [100, '%'] : [1, ''];
  const [least, most, ...inner] = [...ends, ...breaks].map((value) => factor * value);
  const decimals = Math.max(0, ...inner.map((value) => formatNumber(value).split('.')[1]?.length ?? 0));
  const isPlain = inner.length > 0 && !inner.some((value) => formatNumber(value).includes('e'));
  const rounded = (value: number, round: (value: number) => number) => {
    const digits = round(Number((value * 10 ** decimals).toPrecision(7))) / 10 ** decimals;
    return isPlain && Math.abs(value) < 1000
      ? digits.toFixed(decimals).replace('-', '−')
      : formatNumber(value);
  };
  const ticks = [
    rounded(least, Math.floor),
    ...inner.map((value) => rounded(value, Math.round)),
    rounded(most, Math.ceil),
  ];
  return ticks.map((tick) => tick + suffix);
}

/** Gives a plain first word a capital. A column's name, such as `pct_poor`, stays as it is. */
export const capitalized = (words: string): string =>
  words.replace(/^\p{Ll}(?=\p{Ll}*(,? |$))/u, (letter) => letter.toUpperCase());

/** A value, and the margin or limits that stand beside it. */
export function valueAt(level: Level, at: number, format: Format): [value: string, precision: string] {
  const { values, suppressed, margin, lower, upper, open } = level;
  if (suppressed?.[at]) return ['suppressed', ''];
  const value = format(values[at]);
  if (Number.isNaN(values[at])) return [value, ''];
  if (open?.[at] === 1) return [value, 'or more'];
  if (margin && !Number.isNaN(margin[at])) return [value, `± ${format(margin[at]).replace('%', ' points')}`];
  const hasLimits = lower && upper && !Number.isNaN(lower[at] + upper[at]);
  return [value, hasLimits ? `(${format(lower[at])} to ${format(upper[at])})` : ''];
}

export const CV_MEANING =
  'A CV (coefficient of variation, or relative standard error) is the standard error over the estimate: ' +
  'at 0.10 the error is a tenth of the estimate. Lower is more reliable.';

/** What a reader must know to read these figures. */
export function explain(measures: Measure[]): string[] {
  const has = (test: (measure: Measure) => unknown) => measures.some(test);
  return [
    has(({ role }) => role === 'attribute') &&
      'A mean of areas averages the areas’ own values: it is not the region’s total or rate.',
    has(({ regions }) => regions.margin) && '± is the 90% margin of error.',
    has(({ regions }) => regions.lower) && 'Brackets hold the 95% confidence limits.',
    has(({ kind }) => kind === 'cv') && CV_MEANING,
  ].filter((sentence) => sentence !== false);
}
