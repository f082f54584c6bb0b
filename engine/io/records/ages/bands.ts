// Age bands as people write them, and how the bands of several sources fit together.
import { InputError } from '../../../messages/errors.js';
import { counted, sample } from '../../../messages/phrases.js';
import { say, type Text } from '../../../messages/text.js';
import { isTotalWord, isUnknownWord } from '../words.js';

/** Whole years, both ends included. An open band ends at Infinity. */
export interface Band {
  from: number;
  to: number;
}

/** A row that is no band: one of unknown age, or the total of the others. */
export type Age = Band | 'unknown' | 'total';

const OLDEST = 130;
/** Registries write 999 for an unknown age. Another such number is more likely a year of birth. */
const UNKNOWN_CODE = /^(9{2,}[5-9]|8{3,})$/;
const DOTTED = /^(\d+)\.(\d+)$/;

const band = (from: number, to: number): Band => ({ from, to });

/** Tried in order, on text that `bare` has left. */
const SPELLINGS: [RegExp, (a: number, b: number) => Band][] = [
  [/^(\d+)(?:[.,]\d*)?$/, (age) => band(age, age)],
  [/^(\d+) ?(?:-|to|and|through|bis|à|a|\.\.|:| ) ?(\d+)$/, band],
  [
    /^(?:\[(\d+) ?[,;-] ?(\d+) ?[)[]|(\d+) ?(?:-|to|bis|tot) ?(?:<|under|unter|(?<=tot )) ?(\d+))$/,
    (from, to) => band(from, to - 1),
  ],
  [/^\[(\d+) ?[,;-] ?(\d+)\]$/, band],
  [/^\((\d+) ?[,;-] ?(\d+)\]$/, (from, to) => band(from + 1, to)],
  [/^\(-(?:inf|[\d.]+) ?, ?(\d+)\]$/, (age) => band(0, age)],
  [/^(?:<|under|unter|below|less than|younger than|moins de|menos de|lt) ?(\d+)$/, (age) => band(0, age - 1)],
  [/^(?:(?:<=|≤|le|up to) ?(\d+)|(\d+) (?:and|or|&) (?:under|younger|less))$/, (age) => band(0, age)],
  [
    /^(\d+) ?(?:\+|plus|up|ov|(?:and|or|&|und|oder|et|ou|y|o|e|of)? ?(?:over|older|above|more|up|mehr|älter|plus|más|oltre|ouder))$/,
    (age) => band(age, Infinity),
  ],
  [/^(?:(?:>=|≥|ge) ?(\d+)|\[(\d+) ?, ?inf[)\]])$/, (age) => band(age, Infinity)],
  [/^\((\d+) ?, ?inf[)\]]$/, (age) => band(age + 1, Infinity)],
  // "Over 64" and "over 65" both follow a band that ends at 64.
  [/^(?:>|over|above|older than|gt) ?(\d+)$/, (age) => band(age % 5 === 4 ? age + 1 : age, Infinity)],
];

/** Without the words for age and years, and with the dots and underscores of column names as spaces. */
const bare = (label: string): string =>
  label
    .replace(/_|(?<=[a-z])\.|\.(?=[a-z])/g, ' ')
    .replace(/[–—−]/g, '-')
    .replace(/^y ?[a-z]*[\d-]+: ?(?=.)/, '')
    .replace(/(?<=\d)\.0(?!\d)(?=.*[)\]]$)|(?<=^|-)a(?=\d)|^(?:from|de|von) /g, '')
    .replace(/(?<![a-z])(?:jahren?|ans|años|anni|anos|jaar|år)(?![a-z])/g, ' ')
    .replace(/^'|^(?:age[ds]?|[xy])(?![a-z])|(?<![a-z])(?:years?|yrs?|y)(?: old| of age)?(?![a-z])/g, ' ')
    .replace(/\s+/g, ' ')
    .trim();

/** R writes the band 40-59 as `40.59`, which elsewhere is one person's age. Only in bands does the second always exceed the first. */
export const areDottedBands = (labels: Iterable<string>): boolean =>
  [...labels].every((label) => {
    const [, from, to] = DOTTED.exec(bare(label.toLowerCase())) ?? [];
    return from === undefined || (Number(to) > Number(from) && Number(to) <= OLDEST);
  });

/** Undefined if the label is no age. */
export function readAge(label: string, dottedBands: boolean): Age | undefined {
  const lower = label.normalize('NFKC').trim().toLowerCase();
  if (isUnknownWord(lower)) return 'unknown';
  if (isTotalWord(lower, 'age')) return 'total';
  const text = dottedBands ? bare(lower).replace(DOTTED, '$1-$2') : bare(lower);
  for (const [pattern, bandOf] of SPELLINGS) {
    const [a, b] = (pattern.exec(text) ?? []).slice(1).filter(Boolean).map(Number);
    if (a === undefined) continue;
    const { from, to } = bandOf(a, b);
    if (from > to) return undefined;
    if (from > OLDEST) return UNKNOWN_CODE.test(String(from)) ? 'unknown' : undefined;
    return band(from, to >= OLDEST ? Infinity : to);
  }
  return undefined;
}

export const bandName = ({ from, to }: Band): string =>
  to === Infinity ? `${from}+` : from === to ? String(from) : `${from}-${to}`;

export const holds = (outer: Band, inner: Band): boolean => outer.from <= inner.from && inner.to <= outer.to;

export const overlap = (a: Band, b: Band): boolean => a.from <= b.to && b.from <= a.to;

/** The most bands that follow one another from the youngest age to the oldest. Empty if none do. */
export function finestCover(bands: Band[]): Band[] {
  const sorted = bands.toSorted((a, b) => a.from - b.from);
  const coverByNext = new Map<number, Band[]>([[sorted[0]?.from, []]]);
  for (const next of sorted) {
    const before = coverByNext.get(next.from);
    if (before && before.length >= (coverByNext.get(next.to + 1)?.length ?? 0))
      coverByNext.set(next.to + 1, [...before, next]);
  }
  return coverByNext.get(Math.max(...bands.map(({ to }) => to)) + 1) ?? [];
}

/** Reads 0-5, 5-10, 10-15 as 0-4, 5-9, 10-14, where every band ends as another begins. */
export function withoutSharedEnds(bands: Band[]): Band[] {
  const last = Math.max(...bands.map(({ from }) => from));
  const closed = bands.filter(({ from, to }) => from < to && from < last && to < Infinity);
  const isShared = closed.length > 0 && closed.every(({ to }) => bands.some(({ from }) => from === to));
  return isShared ? bands.map(({ from, to }) => band(from, Math.max(from, to - 1))) : bands;
}

/** The bands that no other holds, youngest first. Throws if two of those overlap. `sources` names where they are from. */
export function coarsest(bands: Band[], sources: Text): Band[] {
  const kept: Band[] = [];
  const clashes: string[] = [];
  for (const next of bands.toSorted((a, b) => a.from - b.from || Number(a.to < b.to) - Number(a.to > b.to))) {
    const last = kept.at(-1);
    if (last && holds(last, next)) continue;
    if (last && next.from <= last.to) clashes.push(`${bandName(last)} and ${bandName(next)}`);
    kept.push(next);
  }
  if (clashes.length === 0) return kept;
  throw new InputError(
    'age-bands',
    say`The age bands of ${sources} cannot be reconciled: ${counted(clashes.length, 'pair')} of them partly
      overlap (${sample(clashes, 3)}). Regroup them so that each band lies within one of the others, or give
      single years.`,
  );
}
