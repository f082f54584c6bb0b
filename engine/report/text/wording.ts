// How the page and the picture name things and write values.
import { decimalsFor, rounded } from '../../messages/rounding.js';
import { MOST_DIGITS } from '../data/decimals.js';
import type { Classes } from '../themes/classes.js';
import { formatFixed, formatNumber } from './format.js';
import type { Level, Measure, PageData } from '../data/types.js';
import { quantile, sortedFinite } from '../quantiles.js';

type Names = Pick<PageData, 'ids' | 'areaNames' | 'regionIds' | 'regionNames'>;

export const regionName = ({ regionIds, regionNames }: Names, region: number): string =>
  regionNames?.[region] || `Region ${regionIds[region]}`;

export function fullRegionName(names: Names, region: number): string {
  const [name, id] = [regionName(names, region), names.regionIds[region]];
  return name === `Region ${id}` ? name : `${name} (region ${id})`;
}

/** With the id too, as areas' names need not be unique. */
export const areaName = ({ ids, areaNames }: Names, area: number): string =>
  areaNames?.[area] && areaNames[area] !== ids[area]
    ? `${areaNames[area]} (${ids[area]})`
    : `Area ${ids[area]}`;

/** The name or else the id, for a list that holds only regions. */
export const shortRegionName = ({ regionIds, regionNames }: Names, region: number): string =>
  regionNames?.[region] || String(regionIds[region]);

/** The same for areas. Only the areas that share a name get their ids. */
export function shortAreaNamer(names: Names): (area: number) => string {
  const { ids, areaNames = [] } = names;
  const countByName = new Map<string, number>();
  for (const name of areaNames) countByName.set(name, (countByName.get(name) ?? 0) + 1);
  return (area) => {
    if (!areaNames[area]) return ids[area];
    return countByName.get(areaNames[area]) === 1 ? areaNames[area] : areaName(names, area);
  };
}

/** For -1, 0 and 1. The triangles are those on the map. */
const COMPARISON_WORDS = ['▽ lower', 'similar', '▲ higher'];

/** Writes a value of `measure`. */
export type Format = (value: number) => string;

/**
 * Three significant digits, or the whole part if that is longer. Most figures have the same decimals for every value, so that they line up.
 * Rates and their errors have the digits of a published file, which holds no more.
 */
export function formatFor({ isShare, kind, per, regions, cells, whole }: Measure): Format {
  if (kind === 'compared') return (value) => COMPARISON_WORDS[value + 1] ?? 'not compared';
  const { values } = cells ?? regions;
  const [factor, suffix] = isShare ? [100, '%'] : [1, ''];
  const sizes = sortedFinite(values, 10_000).map((value) => factor * Math.abs(value));
  const isWhole = kind !== 'rate' && kind !== 'cv' && sizes.every(Number.isInteger);
  const typical = quantile(sizes.filter((size) => size > 0).sort(), 0.5) || 1;
  // In an atlas, one group's rates may be far smaller than another's.
  const goesByValue = per !== undefined || kind === 'cv' || (kind === 'rate' && !!(cells ?? whole));
  const fewest = Number(kind === 'rate' && (per ?? 1) <= 100_000);
  return (value) => {
    const size = factor * Math.abs(value);
    if (!Number.isFinite(size)) return formatNumber(value);
    const wanted = isWhole ? 0 : Math.max(fewest, decimalsFor((goesByValue && size) || typical, 3));
    const decimals = Math.min(wanted, decimalsFor(size, MOST_DIGITS));
    const fits = decimals <= 8 && (size === 0 || (size >= 10 ** -decimals && size < 999));
    if (fits || (per !== undefined && size >= 999)) return formatFixed(factor * value, decimals) + suffix;
    return formatNumber(factor * value) + suffix;
  };
}

/** A legend's numbers, all with the decimals that its breaks need. The two ends are rounded outwards. */
export function ticksOf({ isShare }: Measure, { breaks, ends }: Classes): string[] {
  const [factor, suffix] = isShare ? [100, '%'] : [1, ''];
  const [least, most, ...inner] = [...ends, ...breaks].map((value) => factor * value);
  const decimals = Math.max(0, ...inner.map((value) => formatNumber(value).split('.')[1]?.length ?? 0));
  const isPlain = inner.length > 0 && !inner.some((value) => formatNumber(value).includes('e'));
  const tickOf = (value: number, round: (value: number) => number) => {
    if (!isPlain || Math.abs(value) >= 1e15) return formatNumber(value);
    const own = Math.abs(value) < 1000 ? decimals : 0;
    return formatFixed(round(Number((value * 10 ** own).toPrecision(15))) / 10 ** own, own);
  };
  const ticks = [
    tickOf(least, Math.floor),
    ...inner.map((value) => tickOf(value, rounded)),
    tickOf(most, Math.ceil),
  ];
  return ticks.map((tick) => tick + suffix);
}

/** Phrases in a row, without those that are empty. */
export const joined = (...phrases: (string | false | undefined)[]): string =>
  phrases.filter(Boolean).join('. ');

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

export const COMPARISON_MEANING =
  'A region is higher or lower if its 95% confidence limits exclude the whole map’s figure.';
const BY_CHANCE = 'Chance alone does that to about 1 region in 20.';

/** The labels for a list of figures. If only one estimate has an error or a comparison, those get short labels. */
export function labelsOf(measures: Measure[]): string[] {
  const owners = new Set(measures.flatMap(({ of, shortLabel }) => (shortLabel ? [of] : [])));
  return measures.map(
    ({ label, shortLabel, whole }) =>
      (owners.size === 1 && shortLabel) || (whole ? capitalized(label) : label),
  );
}

/** Such as `site, sex and year`. */
export const inWords = (items: string[]): string =>
  [items.slice(0, -1).join(', '), items[items.length - 1]].filter(Boolean).join(' and ');

/** What a reader must know to read these figures. */
export function explain(measures: Measure[]): string[] {
  const has = (test: (measure: Measure) => unknown) => measures.some(test);
  return [
    has(({ role }) => role === 'attribute') &&
      'A mean of areas averages the areas’ own values: it is not the region’s total or rate.',
    has(({ regions }) => regions.margin) && '± is the 90% margin of error.',
    has(({ regions }) => regions.lower) && 'Brackets hold the 95% confidence limits.',
    has(({ kind }) => kind === 'compared') && `${COMPARISON_MEANING} ${BY_CHANCE}`,
    has(({ kind }) => kind === 'cv') && CV_MEANING,
  ].filter((sentence) => sentence !== false);
}
