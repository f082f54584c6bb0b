// Finds a file's column of years, and tells people, who are the mean of the years, from cases, which add up.
import type { Log } from '../../../messages/log.js';
import { counted } from '../../../messages/phrases.js';
import * as ref from '../../../messages/ref.js';
import { say } from '../../../messages/text.js';
import { cellText, type Column } from '../../table.js';
import { valueKey } from '../../values/choice.js';
import { isKept } from '../rules.js';
import type { Measure, Sheet } from '../types.js';
import * as words from '../words.js';
import { Margins } from './margins.js';
import { labelsIn } from './sample.js';

const YEARS = /(?<!\d)(?:19|20)\d\d(?!\d)/g;
const UNKNOWN = '9999';
/** Years of birth spread wider. */
export const LONGEST_PERIOD = 40;

export const isPlainYear = (label: string): boolean => /^(19|20)\d\d$/.test(label);

/** A quick look, which spares reading the whole of most columns. */
export const isYearLike = ({ name, cell }: Column): boolean =>
  words.mentionsTime(name) ||
  isPlainYear(valueKey(cellText(cell(0)))) ||
  words.yearOfDate(cellText(cell(0)), name) !== undefined;

/** `rows` is the number of rows that have these labels, where that is known. */
export function mayBeYears(
  name: string,
  all: string[] | undefined,
  isCounted: boolean,
  rows = Infinity,
): boolean {
  const labels = all?.filter((label) => /\d/.test(label) && label !== UNKNOWN).map(valueKey) ?? [];
  if (labels.length === 0 || words.mentionsBirth(name) || words.mentionsAge(name)) return false;
  if (words.namesYear(name) && !/s$/i.test(name)) return true;
  if (!labels.every(isPlainYear)) {
    const dated = all?.map((label) => words.yearOfDate(label, name)) ?? [];
    const isYearly = dated.length > 1 && dated.every(Boolean) && new Set(dated).size === dated.length;
    const isNamed = words.mentionsTime(name) && labels.every((label) => label.match(YEARS));
    return !isCounted && (isNamed || (isYearly && labels.length <= rows / 2));
  }
  const years = labels.map(Number);
  const isPeriod = Math.max(...years) - Math.min(...years) < LONGEST_PERIOD && labels.length <= rows / 2;
  return words.mentionsTime(name) || isPeriod;
}

export interface Years {
  /** -1 if there is none. */
  axis: number;
  /** By label: its year, '' if that is unknown, and undefined for a total of several years. */
  byLabel: (string | undefined)[];
  /** Those that the file covers and the job keeps. */
  covered: string[];
}

export function yearsOf(sheet: Sheet): Years {
  const rank = ({ rules, name }: Sheet['axes'][number]) =>
    2 * Number(rules.length > 0) + Number(words.namesYear(name));
  const [own] = sheet.axes.filter(({ mayBeYears }) => mayBeYears).sort((a, b) => rank(b) - rank(a));
  if (!own) return { axis: -1, byLabel: [], covered: [] };
  const found = own.labels.map((label) => label.match(YEARS) ?? []);
  const singles = found.filter(({ length }) => length === 1).flat();
  const isYearly = singles.length > 0 && new Set(singles).size === singles.length;
  const byLabel = own.labels.map((label, at) => {
    const isSpan = found[at].length === 2 && found[at].every((year) => singles.includes(year));
    if (isSpan || words.isTotalWord(label, own.name)) return undefined;
    if (isYearly && found[at].length === 1) return found[at][0];
    return /\d/.test(label) && label !== UNKNOWN && (found[at].length > 0 || !isYearly)
      ? valueKey(label)
      : '';
  });
  const covered = byLabel.filter(
    (year, at): year is string => Boolean(year) && isKept(own.rules, own.labels[at]),
  );
  return { axis: sheet.axes.indexOf(own), byLabel, covered: sortedYears(covered) };
}

export const sortedYears = (years: string[]): string[] =>
  [...new Set(years)].sort((a, b) => a.length - b.length || (a < b ? -1 : 1));

export const countsPeople = ({ name, use, isCounter }: Measure): boolean =>
  use === 'people' ||
  (use === 'sum' && !isCounter && words.mentionsPeople(name) && !words.mentionsEvents(name));

export const countsEvents = ({ name, use, isCounter }: Measure): boolean =>
  use === 'cases' || (use !== 'people' && (isCounter || words.mentionsEvents(name)));

/** A sum that is neither a rate's nor named for what it counts, but barely changes from year to year as people do. */
export function isSteady(sample: Sheet, measure: number, { axis, byLabel }: Years, log: Log): boolean {
  const labels = labelsIn(sample, axis).filter((label) => byLabel[label]);
  const { name, twins } = sample.measures[measure];
  if (labels.length < 2 || twins === 'different') return false;
  const margins = new Margins(sample, axis, -1);
  const steps = labels.slice(1).map((label, at) => margins.compare(label, [labels[at]], measure));
  const sum = (of: 'whole' | 'above' | 'below') => steps.reduce((total, step) => total + step[of], 0);
  if (sum('whole') === 0 || sum('above') + sum('below') > sum('whole') / 20) return false;
  log.doubt('people-or-events', name, {
    finding: say`${ref.file(sample.file)} gives ${ref.column(name)} for ${counted(labels.length, 'year')}, and
      it barely changes. People are the mean of the years, but events add up.`,
    remedy: say`Choose one year with ${ref.option('keep')}, or name it as the cases or the people of a rate in
      ${ref.option('stat')}.`,
    reading: 'take the mean',
  });
  return true;
}
