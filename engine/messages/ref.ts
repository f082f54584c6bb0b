// The references that a message can hold. Import them as `ref`.
import { count, counted, printable } from './phrases.js';
import { joined, type OptionPart, type Origin, type Part, say, type Text } from './text.js';

/** By the option's field in a job, such as `maxRegions`. */
export const option = (field: string, value?: string | number): OptionPart =>
  value === undefined ? { kind: 'option', field } : { kind: 'option', field, value: String(value) };

/** One `NAME=VALUE` of an option. */
export const setting = (field: string, name: string, value: string | number): OptionPart => ({
  ...option(field, value),
  name,
});

export const column = (name: string): Part => ({ kind: 'column', name });

export const file = (name: string): Part => ({ kind: 'file', name });

/** Text to quote. If it is a cell of the user's data, it goes inside `secret`. */
export const value = (text: string): Part => ({ kind: 'value', text });

/** `a, b, c and 12 more`. */
export const ids = (all: readonly string[], most = 5): Part => ({
  kind: 'areas',
  ids: all.slice(0, most).map(printable),
  count: all.length,
});

/** The same for those of `all` that are at `rows`. */
export const idsAt = (all: readonly string[], rows: ArrayLike<number>, most = 20): Part => ({
  kind: 'areas',
  ids: Array.from({ length: Math.min(rows.length, most) }, (_, at) => printable(all[rows[at]])),
  count: rows.length,
});

/** `2 areas (a, b)`. */
export const areas = (all: readonly string[], rows: ArrayLike<number>, most?: number): Text =>
  say`${counted(rows.length, 'area')} (${idsAt(all, rows, most)})`;

export const secret = (origin: Origin, shown: Text, instead: Text = ''): Part => ({
  kind: 'secret',
  origin,
  shown,
  instead,
});

/** Areas that are picked out by their values, which naming them would tell. */
export const areasByValue = (
  origin: Origin,
  all: readonly string[],
  rows: ArrayLike<number>,
  most?: number,
): Text => say`${counted(rows.length, 'area')} (${secret(origin, idsAt(all, rows, most), 'ids withheld')})`;

/** The first few of any texts. */
export const some = (texts: readonly Text[], most = 5): Text => [
  joined(texts.slice(0, most), ', '),
  texts.length > most ? ` and ${count(texts.length - most)} more` : '',
];
