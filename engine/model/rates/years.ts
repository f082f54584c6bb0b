// People are the mean of their years, and a rate divides by the person-years of the years that its cases cover.
import { isPlainYear } from '../../io/records/settle/years.js';
import { InputError } from '../../messages/errors.js';
import { counted } from '../../messages/phrases.js';
import type { Log } from '../../messages/log.js';
import * as ref from '../../messages/ref.js';
import { say, type Text } from '../../messages/text.js';
import type { RateParts } from '../../solver/statistics/statistic-type.js';
import type { Columns } from '../columns/columns.js';

/** Those of the records that a column is made from. */
export const yearsOf = (name: string, columns: Columns): string[] =>
  columns.cubesIn(name).find(({ years }) => years.length > 0)?.years ?? [];

const isWithin = (years: string[], others: string[]): boolean => years.every((year) => others.includes(year));

/** What the people are multiplied by. Undefined if neither the statistic nor the files tell of years. */
export function personYears(
  { columns, whole = columns }: { columns: Columns; whole?: Columns },
  cases: string,
  people: string,
  stated?: number,
): number | undefined {
  if (stated === undefined) return yearsOf(people, columns).length || undefined;
  // A group of `--by` has its share of the stated years.
  const covering = isWithin(yearsOf(cases, whole), yearsOf(people, whole)) ? people : cases;
  const [own, all] = [columns, whole].map((each) => yearsOf(covering, each).length);
  return own === all || yearsOf(cases, whole).length === 0 ? stated : (stated * own) / all;
}

const spanOf = (years: string[]): number => Number(years.at(-1)) - Number(years[0]) + 1;

const described = (name: string, years: string[]): Text =>
  say`${ref.column(name)} ${years.length === 0 ? 'has no years' : `is for ${counted(years.length, 'year')}`}`;

/** Stops where the person-years are in doubt. Without `needsYears`, any multiple of the people gives the same figures. */
export function checkYears(
  { cases, people, years: stated }: RateParts,
  label: string,
  needsYears: boolean,
  columns: Columns,
  log: Log,
): void {
  const [ofCases, ofPeople] = [cases, people].map((name) => yearsOf(name, columns));
  const finding = say`${label}: ${described(cases, ofCases)}, and ${described(people, ofPeople)}${ofCases.length === ofPeople.length ? ' but not the same' : ''}.`;
  const keeping = say`Choose the same years in both with ${ref.option('keep', 'year=FIRST..LAST')}`;
  const stating =
    'give the statistic its YEARS, the number that the cases cover, as in rate(cases,people,100000,5)';
  const areSame = ofCases.length === ofPeople.length && isWithin(ofCases, ofPeople);
  if (!areSame && ofCases.length > 0 && ofPeople.length > 1 && !(stated && isWithin(ofPeople, ofCases))) {
    if (!isWithin(ofCases, ofPeople)) throw new InputError('years-differ', say`${finding} ${keeping}.`);
    if (stated !== ofPeople.length)
      log.doubt('years-differ', cases, {
        finding,
        remedy: [keeping, '.'],
        reading: 'use the people of all their years',
      });
    return;
  }
  if (!needsYears) return;
  if (stated === undefined) {
    if (areSame || ofCases.length + ofPeople.length <= 1) return;
    const hasBoth = ofCases.length > 0 && ofPeople.length > 0;
    throw new InputError('years-differ', say`${finding} ${hasBoth ? [keeping, ', or'] : 'So'} ${stating}.`);
  }
  const fits = stated === ofCases.length || stated === spanOf(ofCases);
  if (ofCases.length > 0 && ofCases.every(isPlainYear) && !fits)
    log.doubt('years-stated', cases, {
      finding: say`${label} states ${counted(stated, 'year')}, but ${described(cases, ofCases)}.`,
      remedy: say`Correct the number, or choose the years with ${ref.option('keep')}.`,
      reading: 'use the number as it is stated',
    });
}
