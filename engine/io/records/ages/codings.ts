// What numbered age groups mean, as `--ages` says.
import { InputError } from '../../../messages/errors.js';
import * as ref from '../../../messages/ref.js';
import { say } from '../../../messages/text.js';
import { valueKey } from '../../values/choice.js';
import type { Age, Band } from './bands.js';
import { type AgeCoding, readAges } from './labels.js';

const fiveYearly = (group: number, isLast: boolean): Band => ({
  from: 5 * group,
  to: isLast ? Infinity : 5 * group + 4,
});
const coding = (ages: Age[]): Map<string, Age> => new Map(ages.map((age, code) => [String(code), age]));

export const CODINGS = {
  years: 'years',
  /** AGEGRP, in the Census Bureau's county estimates. */
  census: coding(['total', ...Array.from({ length: 18 }, (_, at) => fiveYearly(at, at === 17))]),
  /** SEER's 20 groups. In its 19 groups, 18 is the last, and so is open. */
  seer: coding([
    { from: 0, to: 0 },
    { from: 1, to: 4 },
    ...Array.from({ length: 18 }, (_, at) => fiveYearly(at + 1, at === 17)),
  ]).set('99', 'unknown'),
} satisfies Record<string, AgeCoding>;

/** `name` is one of `CODINGS`, or a file with a code and a band on each row, under a header or none. */
export async function readCoding(
  name: string,
  readRows: (file: string) => Promise<string[][]>,
): Promise<AgeCoding> {
  if (Object.hasOwn(CODINGS, name)) return CODINGS[name as keyof typeof CODINGS];
  const all = await readRows(name);
  const rows = all.filter((cells, row) => row > 0 || cells.some((cell) => /\d/.test(cell)));
  const ages = readAges(
    rows.map(([, band = '']) => band),
    { isComplete: true },
  );
  const byCode = new Map(rows.map(([code], row) => [valueKey(code), ages[row] ?? 'unknown']));
  const isSound = all[0]?.length === 2 && byCode.size === rows.length && !ages.includes(undefined);
  if (isSound && ages.some((age) => typeof age === 'object')) return byCode;
  throw new InputError(
    'bad-ages',
    say`${ref.option('ages')} ${ref.file(name)} must have two columns: each code once, and then its band, as in
      0-4 or 85+.`,
  );
}
