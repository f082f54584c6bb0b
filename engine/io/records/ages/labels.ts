// What a column's age labels mean. The set decides, and not each alone: 85 is one year among others, and 85+ at their top.
import { NoData } from '../../values/no-data.js';
import { valueKey } from '../../values/choice.js';
import { type Age, areDottedBands, type Band, readAge, withoutSharedEnds } from './bands.js';

/** `years`, or the ages of each numbered group by its code. */
export type AgeCoding = 'years' | ReadonlyMap<string, Age>;

/** No coding has more groups. */
const LAST_GROUP = 23;
const UNKNOWN_GROUP = /^9[89]$/;
/** By then, single years end in an open band. */
const OLD = 85;

export interface AgeContext {
  /** Every age has its rows, as people's do and cases' need not. */
  isComplete: boolean;
  /** The sum for each label. */
  sizes?: number[];
  coding?: AgeCoding;
  noData?: readonly (string | number)[];
}

const isBand = (age: Age | undefined): age is Band => typeof age === 'object';
const isYear = ({ from, to }: Band): boolean => from === to;

/** Whether the labels are all small whole numbers, as those of numbered groups are. */
export function mayBeNumbered(labels: string[]): boolean {
  const codes = labels.filter((label) => isBand(readAge(label, false)) && !UNKNOWN_GROUP.test(label));
  return (
    codes.length > 0 && codes.every((code) => /^\d+$/.test(valueKey(code)) && Number(code) <= LAST_GROUP)
  );
}

/** 0, 1, 5, 10 … name bands by their first year. */
function byFirstYear(bands: Band[], isComplete: boolean): ((band: Band) => Band) | undefined {
  const starts = [...new Set(bands.map(({ from }) => from))].sort((a, b) => a - b);
  const closed = bands.filter(({ to }) => to < Infinity);
  const round = starts.filter((start) => start !== 1);
  if (!closed.every(isYear) || round.length < (isComplete ? 2 : 8)) return undefined;
  const steps = round.slice(1).map((start, at) => start - round[at]);
  const areRound = round.every((start) => start % 5 === 0);
  if (!areRound && !(isComplete && starts[0] === 0 && steps.every((step) => step > 1) && starts.length > 2))
    return undefined;
  const step = Math.min(...steps);
  return ({ from, to }) => {
    const next = starts.find((start) => start > from) ?? (isComplete || from >= OLD ? Infinity : from + step);
    const end = isComplete || next === Infinity ? next : Math.min(next, from === 1 ? step : from + step);
    return { from, to: Math.max(to, end - 1) };
  };
}

/** The last label is open if it is very old, follows a band, or has far more than the year before it. */
function isOpen(top: Band, bands: Band[], sizeOf: (band: Band) => number, isComplete: boolean): boolean {
  if (!isYear(top)) return top.to >= 99;
  const before = bands.filter(({ to }) => to === top.from - 1);
  if (isComplete && before.length > 0 && (top.from >= OLD || !before.some(isYear))) return true;
  const [size, sizeBefore] = [[top], before].map((own) => own.reduce((sum, band) => sum + sizeOf(band), 0));
  return top.from >= 65 && top.from % 5 === 0 && size >= 20 && size > 2 * sizeBefore;
}

/** Undefined for a label that is no age. One without a digit is an unknown age, in whatever language. */
export function readAges(
  labels: string[],
  { isComplete, sizes, coding, noData }: AgeContext,
): (Age | undefined)[] {
  const missing = new NoData(noData);
  const dotted = areDottedBands(labels);
  let ages = labels.map((label) =>
    missing.hasText(label) || missing.hasText(valueKey(label))
      ? 'unknown'
      : (readAge(label, dotted) ?? (/\d/.test(label) ? undefined : 'unknown')),
  );
  const change = (how: (band: Band) => Band) => (ages = ages.map((age) => (isBand(age) ? how(age) : age)));
  if (coding === 'years' && mayBeNumbered(labels)) return ages;
  if (typeof coding === 'object') {
    const coded = labels.map(
      (label, at) => coding.get(valueKey(label)) ?? (isBand(ages[at]) ? undefined : ages[at]),
    );
    if (!coded.includes(undefined)) {
      ages = coded;
      const hasLater = ages.some((age) => isBand(age) && age.from > OLD);
      return change((band) => (band.from === OLD && !hasLater ? { ...band, to: Infinity } : band));
    }
  }
  const written = ages.filter(isBand);
  const unshared = withoutSharedEnds(written);
  change((band) => unshared[written.indexOf(band)]);
  // CDC WONDER's code for "under 1 year" is 1, beside 1-4.
  const hasFromOne = written.some(({ from, to }) => from === 1 && to > 1);
  if (hasFromOne && !written.some(({ from }) => from === 0))
    change((band) => (band.to === 1 ? { from: 0, to: 0 } : band));
  change(byFirstYear(ages.filter(isBand), isComplete) ?? ((band) => band));
  const bands = ages.filter(isBand);
  const top = bands.find(({ from, to }) => bands.every((other) => other.from <= from && other.to <= to));
  const sizeOf = (band: Band) => sizes?.[ages.indexOf(band)] ?? 0;
  if (!top || !isOpen(top, bands, sizeOf, isComplete)) return ages;
  return change((band) => (band.from === top.from ? { ...band, to: Infinity } : band));
}
