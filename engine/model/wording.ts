import type { Limit } from '../solver/constraints/limit.js';
import { isLimitedByCv, statisticType } from '../solver/statistics/index.js';
import type { Dataset } from '../io/dataset.js';
import { count, counted, printable } from '../messages/phrases.js';

const IDS_SHOWN = 20;
const DIGITS_SHOWN = 6;

export function listIds(ids: string[], rows: ArrayLike<number>, shown = IDS_SHOWN): string {
  const names = Array.from({ length: Math.min(rows.length, shown) }, (_, at) =>
    printable(ids[rows[at]]),
  ).join(', ');
  return rows.length > shown ? `${names} and ${count(rows.length - shown)} more` : names;
}

/** Such as `2 areas (a, b)`. */
export const describeAreas = (ids: string[], rows: ArrayLike<number>, shown?: number): string =>
  `${counted(rows.length, 'area')} (${listIds(ids, rows, shown)})`;

/** For areas that are picked out by their values: where those are secret, only how many they are. */
export const describeUnlessSecret = (
  isTold: boolean,
  ids: string[],
  rows: ArrayLike<number>,
  shown?: number,
): string => (isTold ? describeAreas(ids, rows, shown) : `${counted(rows.length, 'area')} (ids withheld)`);

/** `value` in few digits, rounded so that a limit on that `side` still lets it pass. */
export function passingValue(value: number, side: 'min' | 'max'): number {
  const typed = Number(value.toPrecision(15));
  if (Number(typed.toPrecision(12)) === typed) return typed;
  const rounded = Number(typed.toPrecision(DIGITS_SHOWN));
  if (side === 'min' ? rounded <= typed : rounded >= typed) return rounded;
  const step = Number(`1e${Number(typed.toExponential().split('e')[1]) - DIGITS_SHOWN + 1}`);
  return Number((side === 'min' ? rounded - step : rounded + step).toPrecision(DIGITS_SHOWN));
}

/** The flag that would set `limit` to `value`, or to the nearest short number beyond it. */
export function flagFor({ statistic, side, equal }: Limit, value: number): string {
  if (statisticType(statistic).limitedBy === 'areas')
    return `--${side}-areas ${side === 'min' ? Math.floor(value) : Math.ceil(value)}`;
  const setting = `${statistic.label}=${equal ? passingValue(Math.abs(value / equal.mean - 1), 'max') : passingValue(value, side)}`;
  const quoted = /^[\w.:,=+-]+$/.test(setting) ? setting : `'${setting.replaceAll("'", `'\\''`)}'`;
  if (equal) return `--equal ${quoted}`;
  return `${isLimitedByCv(statistic) ? '--max-cv' : `--${side}`} ${quoted}`;
}

/** What a limit measures, as in `CV of poor:poor_moe`. */
export const measureName = ({ statistic }: Pick<Limit, 'statistic'>): string =>
  isLimitedByCv(statistic) ? `CV of ${statistic.label}` : statistic.label;

export const groupDigits = (value: number): string =>
  String(value).replace(/^-?\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));

/** Where a column may have come from. */
export function tablesOf({ name, joins = [], recordFiles = [] }: Dataset): string {
  const others = [...joins.map(({ table }) => table), ...recordFiles];
  return others.length === 0 ? name : `${name} joined with ${others.join(' and ')}`;
}
