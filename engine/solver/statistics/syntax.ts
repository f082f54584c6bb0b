// How a statistic reads itself from the text of an option.
import type { Locations } from './locations.js';
import type { Role, Statistic } from './statistic.js';
import type { SurveyOptions } from './survey.js';

/** Cases and people on the same age bands: a column over all input areas for each band. */
export interface ByAge {
  cases: Float64Array[];
  people: Float64Array[];
}

/** The job's columns and settings. */
export interface Source {
  /** Cuts `text` at each of `separators` in turn, so that every part names a column. Names may hold separators. */
  split(text: string, separators: string): string[] | undefined;
  /** A column's values over all input areas. */
  numbers(name: string, role: Role): Float64Array;
  /** With each band's cases per person: the whole map's, or else the standard's over `years`. */
  byAge(cases: string, people: string, years?: number): ByAge & { rates: number[] };
  /** On bands that the standard population shares, with each band's share of it. */
  byStandardAge(cases: string, people: string): ByAge & { weights: number[]; standard: string };
  /** What makes person-years of the people, given the years that the statistic states. Undefined if nothing tells. */
  years(cases: string, people: string, stated?: number): number | undefined;
  /** Reads a statistic that stands inside another. */
  statistic(text: string): Statistic | undefined;
  /** Where all input areas lie, and the centres in them. */
  locations(): Locations;
  survey: SurveyOptions;
  /** Whether it is being read for a limit, and not for `--stat`. */
  isLimited: boolean;
}

export type Reading<Settings> = Omit<Statistic<Settings>, 'kind'>;

export interface Form<Settings> {
  /** The function's name; none for `EST:MOE`. */
  call?: string;
  usage: string;
  /** `text` is what stands between the parentheses. Undefined if it is not of this form. */
  read(text: string, source: Source): Reading<Settings> | undefined;
}

export const columnsNamed = (names: string[], roles: Role[], source: Source) => ({
  names,
  roles,
  columns: names.map((name, at) => source.numbers(name, roles[at])),
});

/** A form that is only columns. A margin follows its estimate after a colon, and commas part the rest. */
export function formOf<Settings>(
  { call, usage, roles }: { call?: string; usage: string; roles: Role[] },
  settingsOf: (source: Source) => Settings,
): Form<Settings> {
  const separators = roles.slice(1).map((role) => (role === 'margin' ? ':' : ','));
  return {
    call,
    usage,
    read(text, source) {
      const names = source.split(text, separators.join(''));
      if (!names) return undefined;
      const written = names.map((name, at) => name + (separators[at] ?? '')).join('');
      const label = call ? `${call}(${written})` : written;
      return { label, ...columnsNamed(names, roles, source), settings: settingsOf(source) };
    },
  };
}

/** Such as `mean(col,weight)`, from `mean`, `col` and `weight`. */
export const plainForm = (call: string, ...parts: string[]): Form<undefined> =>
  formOf({ call, usage: `${call}(${parts.join()})`, roles: parts.map(() => 'value') }, () => undefined);

/** Reads two columns, and after them up to `most` positive numbers. */
export function pairAndNumbers(
  text: string,
  most: number,
  source: Source,
): { names: string[]; numbers: number[] } | undefined {
  const parts = text.split(',');
  for (let end = parts.length; end >= Math.max(2, parts.length - most); end--) {
    const numbers = parts.slice(end).map(Number);
    if (!numbers.every((number) => number > 0 && number < Infinity)) return undefined;
    const names = source.split(parts.slice(0, end).join(), ',');
    if (names) return { names, numbers };
  }
  return undefined;
}

const MOST_IN_RANGE = 1000;

/** Spells out ranges of numbered names: `B_008E..B_010E` is `B_008E,B_009E,B_010E`. */
export const expandRanges = (text: string): string =>
  text.replace(
    /(?<=^|[,(])\s*([^,()]*?)(\d+)([^\d,()]*)\.\.\1(\d+)\3(?=\s*([,)]|$))/g,
    (whole, stem: string, from: string, ending: string, to: string) => {
      const length = Number(to) - Number(from) + 1;
      if (length < 2 || length > MOST_IN_RANGE) return whole;
      const numbers = Array.from({ length }, (_, at) => String(Number(from) + at).padStart(from.length, '0'));
      return numbers.map((number) => stem + number + ending).join();
    },
  );
