/** Finds the header of a sheet laid out for people: under titles and settings, in one row or several. */
import { InputError } from '../../../messages/errors.js';
import * as ref from '../../../messages/ref.js';
import { say } from '../../../messages/text.js';
import type { Reading } from '../../sources.js';
import { isNumberText, parseNumber } from '../../values/number-text.js';
import { nameKey } from '../../table.js';
import { isHiddenMark, withoutFlags } from '../../values/value-marks.js';
import { type ColumnName, nameColumns } from './grid-names.js';
import { nonEmptyRows, type Grid, opensWithId, ROWS_SAMPLED, textsOf } from './grid-rows.js';

const MOST_HEADER_ROWS = 4;
const ROWS_COMPARED = 20;
/** Such as P20_POP. */
const VARIABLE = /^[a-z]\w*(_|\d)\w*$/i;
const CENSORED = /^[<>] ?\d+$/;

/** A table's rows of names. */
export interface Header {
  columns: ColumnName[];
  /** The main row, and each row as it is written, to know them when they are repeated. */
  cells: string[];
  texts: string[];
  place: string;
}

const isNumber = (text = ''): boolean => isNumberText(withoutFlags(text));
const isYear = (text: string): boolean => /^(19|20)\d\d$/.test(text);
/** A lone letter, such as `N` or `x`, is as likely a name. */
const isGap = (text = ''): boolean =>
  !/^[a-z]$/i.test(text) && (Number.isNaN(parseNumber(text, '.')) || isHiddenMark(text));
const nonEmpty = (texts: string[]): string[] => texts.filter(Boolean);
const shapeOf = (text = ''): string => text.replace(/\d/g, '0');

/** A row without numbers is still data if it has a code like the next row's, or only gaps over that row's numbers. */
function isData(texts: string[], below: string[]): boolean {
  const isCodeLike = (text: string, at: number) =>
    /\d/.test(text) && !isYear(text) && shapeOf(text) === shapeOf(below[at]);
  const overNumbers = below.flatMap((text, at) => (isNumber(text) ? [texts[at] ?? ''] : []));
  // No two columns are called `x`.
  const isOneMark = overNumbers.length > 1 && new Set(overNumbers).size === 1 && isHiddenMark(overNumbers[0]);
  return (
    texts.some(isCodeLike) || isOneMark || overNumbers.every((text) => isGap(text) || CENSORED.test(text))
  );
}

/** The first row that spans the table, unless a row of names follows that is fuller or stands apart. */
function findHeader(top: string[][], rows: Int32Array): number {
  const counts = top.map((texts) => nonEmpty(texts).length);
  const usual = counts.toSorted((a, b) => a - b)[Math.floor(top.length * 0.75)];
  const isComment = (at: number) => /^#\s/.test(nonEmpty(top[at])[0]) && counts[at] !== usual;
  // A lone name heads a table of two columns if the other is an unnamed index.
  const headsIndex = (at: number) => usual === 2 && top[at].length === 2 && top[at][0] === '';
  let header = Math.max(
    0,
    counts.findIndex((count, at) => (count > usual / 2 || headsIndex(at)) && !isComment(at)),
  );
  // Settings such as `Units:,Persons` come in a run, and few of them are numbers.
  let numbers = 0;
  for (let next = header + 1; next + 1 < top.length; next++) {
    const isApart = rows[next] > rows[next - 1] + 1;
    const isFuller = counts[next] > counts[header];
    const followsSetting = top[next - 1][0].endsWith(':') && !top[next][0].endsWith(':');
    const mayHaveYears = isApart && top[header][0] !== '' && (isFuller || followsSetting);
    const isNames =
      !top[next].some((text) => isNumber(text) && !(mayHaveYears && isYear(text))) &&
      !isData(top[next], top[next + 1]);
    // A title with commas has more cells than the table.
    const isAsWide = counts[next] === counts[header] || (next === header + 1 && counts[next] === usual);
    const standsOut = isFuller || ((isApart || followsSetting) && isAsWide);
    const endsSettings =
      counts[next] <= usual && (isFuller || followsSetting || numbers <= (next - header - 1) / 2);
    if (isNames && standsOut && (next === header + 1 || endsSettings)) header = next;
    else if (counts[next] > 2 || counts[header] > 2 || top[header][0] === '') break;
    else if (top[next].some(isNumber)) numbers++;
  }
  return header;
}

/** data.census.gov puts a row of labels under the names. */
const isCensusLabels = (names: string[], texts: string[]): boolean =>
  names.some((name, at) => /^GEO[_.]ID$/i.test(name) && /^(geography|id)$/i.test(texts[at]));

/** A row such as `,(people),%`: it has no id and no number, only brackets or text over the next row's numbers. */
function isUnits(texts: string[], below: string[]): boolean {
  const isBracketed = (text: string) => /^(\(.*\)|\[.*\])$/.test(text);
  if (texts.some(isNumber) || (texts[0] !== '' && !isBracketed(texts[0]))) return false;
  return texts.every((text, at) => text === '' || isBracketed(text) || !below[at] || isNumber(below[at]));
}

/** Whether a row tells apart columns that have no name of their own in the row above. */
const divides = (above: string[], texts: string[]): boolean =>
  texts.some((text, at) => at > 0 && text !== '' && (!above[at] || above[at] === above[at - 1]));

/** Whether the row under a row of names is one too: sub-headings, or the codes or labels of the same columns. */
function isMoreNames(above: string[], texts: string[], data: string[][]): boolean {
  const mostly = (at: number, test: (text: string) => boolean) =>
    data.filter((row) => test(row[at] ?? '')).length > data.length / 2;
  const isBlank = (at: number) => texts[at] === '' || nameKey(texts[at]) === nameKey(above[at] ?? '');
  const lacksId = isBlank(0) && mostly(0, (text) => text !== '' && text !== texts[0]);
  const overNumbers = texts.filter((_, at) => mostly(at, isNumber));
  const words = overNumbers.filter((text) => !isGap(text));
  if (words.length === 0) return false;
  // Sub-headings may be years or ages, if the row names no place.
  const namesNoPlace = texts.every((_, at) => isBlank(at) || mostly(at, isNumber));
  if (lacksId && divides(above, texts)) return namesNoPlace || !texts.some(isNumber);
  if (texts.some(isNumber) || isUnits(texts, data[0]) || isData(texts, data[0])) return false;
  if (words.length < overNumbers.length || words.every((word) => word.length === 1)) return false;
  const hasNoCode = texts[0] !== '' && !/\d/.test(texts[0]) && data.every((row) => /\d/.test(row[0]));
  const areNames =
    new Set(words).size === words.length && (words.length > 2 || words.some((word) => VARIABLE.test(word)));
  return lacksId || hasNoCode || areNames;
}

/** The rows around the main one that belong to the header. */
function headerRows(top: string[][], rows: Int32Array, main: number, isArea: (at: number) => boolean) {
  let [first, last] = [main, main];
  // A title has the first cell alone.
  const isHeadings = (at: number) =>
    rows[at] + 1 === rows[at + 1] && top[at].slice(1).some(Boolean) && !/^#|:$/.test(top[at][0]);
  while (first > 0 && main - first + 1 < MOST_HEADER_ROWS && isHeadings(first - 1)) first--;
  while (last - main + 1 < MOST_HEADER_ROWS && last + 2 < top.length && !isArea(last + 1)) {
    const below = top.slice(last + 2, last + 2 + ROWS_COMPARED);
    const data = below.filter((texts) => texts.some(isNumber));
    if (isCensusLabels(top[main], top[last + 1]) || data.length === 0) break;
    if (!isMoreNames(top[last], top[last + 1], data)) break;
    last++;
  }
  return { first, last };
}

/** The header, and the rows below it and below any labels or units. */
export function readTop(grid: Grid, reading: Reading): { header: Header; rows: Int32Array } {
  const { name, log } = reading;
  const rows = nonEmptyRows(grid);
  if (rows.length === 0) throw new InputError('empty-file', say`${ref.file(name)} is empty.`);
  const top = Array.from(rows.subarray(0, ROWS_SAMPLED), (row) => textsOf(grid, row));
  // A spreadsheet that overlooks a byte-order mark keeps it in the first name, with that name's quotes.
  top[0][0] = top[0][0].replace(/^(?:ï»¿)?"(.*)"$|^ï»¿/, '$1');
  const isArea = (at: number) => opensWithId(grid, rows[at], reading);
  const main = findHeader(top, rows);
  const { first, last } = headerRows(top, rows, main, isArea);
  const place = grid.place(rows[main]);
  if (last > first)
    log.note(
      'header-rows',
      say`The column names of ${ref.file(name)} are on ${grid.place(rows[first])} to
        ${grid.place(rows[last])}.`,
    );
  else if (main > 0)
    log.note(
      'header-rows',
      say`The column names of ${ref.file(name)} are on ${place}; what is above is skipped.`,
    );
  const written = top.slice(first, last + 1);
  const levels = written.map((texts) => texts.map((text) => text.replace(/\s+/g, ' ')));

  let start = last + 1;
  let labels: string[] = [];
  if (start < top.length && isCensusLabels(top[main], top[start])) labels = top[start++];
  if (start + 1 < top.length && !isArea(start) && isUnits(top[start], top[start + 1])) {
    labels = top[start];
    log.note('header-rows', say`The units on ${grid.place(rows[start++])} of ${ref.file(name)} are skipped.`);
  }
  const columns = nameColumns(levels, main - first).map((column, at) =>
    labels[at] ? { ...column, label: labels[at] } : column,
  );
  const texts = written.map((cells) => cells.join());
  return {
    header: { columns, cells: top[main], texts, place },
    rows: rows.subarray(start),
  };
}
