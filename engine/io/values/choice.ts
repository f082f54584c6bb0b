// The values that a rule chooses: `Lung,Breast` or `2016..2020`. Letter case and spacing make no difference.
import { nameKey } from '../table.js';

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const SEXES: [string, RegExp][] = [
  ['female', /^(f|females?|women|woman)$/],
  ['male', /^(m|males?|men|man)$/],
];
/** A value may itself hold commas, as `Lung, bronchus` does. */
const MOST_COMMAS = 8;

/** What the spellings of one value share: `01` and `1.0`, `F` and `Female`. */
export function valueKey(text: string): string {
  const key = nameKey(text);
  return NUMBER.test(key) ? String(Number(key)) : (SEXES.find(([, words]) => words.test(key))?.[0] ?? key);
}

/** A cell such as `2: Female` also answers to its code and to its words. */
export const keysOf = (cell: string): string[] =>
  [cell, ...(/^([^\s:]+): ?(\D.*)$/.exec(cell)?.slice(1) ?? [])].map(valueKey);

/** The numbers that a cell spans: 2016 to 2020 for `2016-2020`, and 2023 alone for `2023 (provisional)`. */
function spanOf(cell: string): number[] | undefined {
  if (NUMBER.test(cell)) return [Number(cell), Number(cell)];
  const numbers = /^(\d+) ?[-–] ?(\d+)$/.exec(cell)?.slice(1).map(Number);
  if (numbers && numbers[0] <= numbers[1]) return numbers;
  const year = /(?<!\d)(19|20)\d\d(?!\d)/.exec(cell)?.[0];
  return year === undefined ? undefined : [Number(year), Number(year)];
}

/** Whether `choice`, a value or a range `A..B`, holds the cell. A range of codes holds those that start so: C34.1 is in C33..C34. */
export function isChosen(cell: string, choice: string): boolean {
  if (keysOf(cell).includes(valueKey(choice))) return true;
  const [from, to, extra] = choice.split('..').map(nameKey);
  if (to === undefined || extra !== undefined || cell === '' || from + to === '') return false;
  if (![from, to].every((end) => end === '' || NUMBER.test(end)))
    return nameKey(cell) >= from && nameKey(cell).slice(0, to.length) <= to;
  const [least, most] = spanOf(cell) ?? [NaN, NaN];
  return least >= Number(from || -Infinity) && most <= Number(to || Infinity);
}

/** Cuts a list at its commas, but not within a value that some of the `cells` have. */
export function splitChoices(list: string, cells: readonly string[]): string[] {
  const keys = new Set(cells.flatMap(keysOf));
  const parts = list.split(',');
  const choices: string[] = [];
  for (let start = 0; start < parts.length;) {
    let end = Math.min(parts.length, start + MOST_COMMAS + 1);
    while (end > start + 1 && !keys.has(valueKey(parts.slice(start, end).join()))) end--;
    choices.push(parts.slice(start, end).join().trim());
    start = end;
  }
  return choices;
}
