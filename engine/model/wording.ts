import type { Limit } from '../solver/constraints/limit.js';
import { isLimitedByCv, statisticType } from '../solver/statistics/index.js';
import type { Dataset } from '../io/dataset.js';
import * as ref from '../messages/ref.js';
import { joined, type OptionPart, type Origin, say, type Text } from '../messages/text.js';

const DIGITS_SHOWN = 6;

/** What is said of a limit's values is as secret as its columns. */
export const originOfLimits = (...limits: Limit[]): Origin => ({
  columns: limits.flatMap(({ statistic }) => statistic.names),
});

/** `value` in few digits, rounded so that a limit on that `side` still lets it pass. */
export function passingValue(value: number, side: 'min' | 'max'): number {
  const typed = Number(value.toPrecision(15));
  if (Number(typed.toPrecision(12)) === typed) return typed;
  const rounded = Number(typed.toPrecision(DIGITS_SHOWN));
  if (side === 'min' ? rounded <= typed : rounded >= typed) return rounded;
  const step = Number(`1e${Number(typed.toExponential().split('e')[1]) - DIGITS_SHOWN + 1}`);
  return Number((side === 'min' ? rounded - step : rounded + step).toPrecision(DIGITS_SHOWN));
}

/** No option gives a region another number of centres. */
export const canRelax = ({ statistic }: Limit): boolean => statistic.kind !== 'centers';

/** The option that would set `limit` to `value`, or to the nearest short number beyond it. */
export function optionFor({ statistic, side, equal }: Limit, value: number): OptionPart {
  if (statisticType(statistic).limitedBy === 'areas')
    return ref.option(`${side}Areas`, side === 'min' ? Math.floor(value) : Math.ceil(value));
  // No share is above 1, so a size over twice the mean needs fewer regions.
  if (equal && value > 2 * equal.mean)
    return ref.option('maxRegions', Math.floor((equal.regions * equal.mean * (1 + equal.share)) / value));
  if (equal)
    return ref.setting('equal', statistic.label, passingValue(Math.abs(value / equal.mean - 1), 'max'));
  return ref.setting(isLimitedByCv(statistic) ? 'maxCv' : side, statistic.label, passingValue(value, side));
}

/** What a limit measures, as in `CV of poor:poor_moe`. */
export const measureName = ({ statistic }: Pick<Limit, 'statistic'>): string =>
  isLimitedByCv(statistic) ? `CV of ${statistic.label}` : statistic.label;

export const groupDigits = (value: number): string =>
  String(value).replace(/^-?\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));

/** Where a column may have come from. */
export function tablesOf({ name, joins = [], recordFiles = [] }: Dataset): Text {
  const others = [...joins.map(({ table }) => table), ...recordFiles].map(ref.file);
  return others.length === 0 ? ref.file(name) : say`${ref.file(name)} joined with ${joined(others, ' and ')}`;
}
