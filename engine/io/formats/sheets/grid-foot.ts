/** Finds where the areas of a sheet end, and its totals and footnotes begin. */
import { counted } from '../../../messages/phrases.js';
import * as ref from '../../../messages/ref.js';
import { say } from '../../../messages/text.js';
import type { Reading } from '../../sources.js';
import { isNumberText } from '../../values/number-text.js';
import { cellText } from '../../table.js';
import { isHiddenMark } from '../../values/value-marks.js';
import { nonEmptyCells, type Grid, opensWithId, ROWS_SAMPLED, textsOf } from './grid-rows.js';

const TOTAL = /^(grand |column )?(totals?|sum):?$/i;
const SOURCE = /^(data )?(sources?|notes?|footnotes?):/i;
const NOTE_LABEL = /^(sources?|notes?|footnotes?|last updated?|updated|contact)$/i;
const MARKED = /^([#*†©]|(sources?|notes?|footnotes?)$|\(\d+ rows?\b)/i;
/** Such as `1. Rounded`, `[c] Hidden`, `p = provisional` and `Quelle: Destatis`. */
const KEYED = /^(\d{1,2}[.)]|\(\w{1,2}\)|\[\w{1,2}\]|\S{1,2} =|\p{L}[\p{L} ]{3,}:)\s/u;
const ABOUT_THE_TABLE =
  /\b(office|bureau|department|ministry|institute|statistics|survey|census(?! area)|table|report|data|copyright|prepared|provisional)\b/i;
const RULE = /^(```|-{3,}|_{3,}|={3,})$/;

const VERB =
  /\b(are|is|was|were|has|have|been|may|not|see|due|based|includ\w+|exclud\w+|rounded|figures|values|numbers|counts)\b/i;
const MOST_WORDS_IN_NAME = 8;

/** When in doubt it is an area: one without values stops a run that needs them, whereas a lost one goes unseen. */
function mayBeName(text: string): boolean {
  const words = text.split(/\s+/);
  const hasCapitals = words.filter((word) => /\p{Lu}/u.test(word)).length >= words.length / 2;
  return (
    /^\p{L}/u.test(text) &&
    !ABOUT_THE_TABLE.test(text) &&
    !/[:=\d]|\.$/.test(text) &&
    (hasCapitals || (words.length <= MOST_WORDS_IN_NAME && !VERB.test(text)))
  );
}

const isWords = (text = ''): boolean => /\p{L}{3}/u.test(text) && !isHiddenMark(text);

/** How many of the rows are data, before the footnotes. An id whose values are all missing is still data. */
function countBeforeNotes(grid: Grid, rows: Int32Array, width: number): number {
  if (width < 2) return rows.length;
  let end = rows.length;
  const isSparse = (row: number) => {
    const cells = nonEmptyCells(grid, row);
    return cells.length <= Math.max(1, width / 2) || SOURCE.test(cells[0]);
  };
  const numberColumns = (end > 0 ? textsOf(grid, rows[0]) : []).flatMap((text, at) =>
    at > 0 && isNumberText(text) ? [at] : [],
  );
  const hasWordsForNumbers = (row: number) => {
    const [first, ...rest] = textsOf(grid, row);
    const isWordy = numberColumns.some((at) => isWords(rest[at - 1]));
    return isWordy && first !== '' && !rest.some((text) => /^[-\d]/.test(text) && !isWords(text));
  };
  while (end > 0 && (isSparse(rows[end - 1]) || hasWordsForNumbers(rows[end - 1]))) end--;
  if (end === 0) return rows.length;
  const firsts = Array.from(
    rows.subarray(Math.max(0, end - ROWS_SAMPLED), end),
    (row) => nonEmptyCells(grid, row)[0],
  );
  const longest = Math.max(...firsts.map((text) => text.length));
  const haveSpaces = firsts.some((text) => /\s/.test(text));
  const haveKeys = firsts.some((text) => KEYED.test(text));
  const areNames = !firsts.some((text) => /\d/.test(text));
  const areCodes = !haveSpaces && firsts.every((text) => /\d/.test(text));
  // Some files have a blank line after every row.
  const spacing = end > 1 ? rows[end - 1] - rows[end - 2] : 1;
  const step = end > 2 && rows[end - 2] - rows[end - 3] === spacing ? spacing : 1;
  for (; end < rows.length; end++) {
    const [first, second] = nonEmptyCells(grid, rows[end]);
    const isApart = rows[end] > rows[end - 1] + step;
    const isLong = first.length > Math.max(2 * longest, 20);
    const isPhrase = /\s/.test(first);
    if ((RULE.test(first) && second === undefined) || SOURCE.test(first)) break;
    const lacksNumbers = !nonEmptyCells(grid, rows[end]).slice(1).some(isNumberText);
    if (lacksNumbers && NOTE_LABEL.test(first)) break;
    if (!isApart && areNames && grid.width(rows[end]) >= width && !MARKED.test(first) && mayBeName(first))
      continue;
    if (isApart && (MARKED.test(first) || (isPhrase && (isLong || !haveSpaces)))) break;
    if (second === undefined && isPhrase && (isLong || MARKED.test(first))) break;
    if (!lacksNumbers) continue;
    if (isApart && (hasWordsForNumbers(rows[end]) || (areCodes && !/\d/.test(first)))) break;
    if ((KEYED.test(first) && !haveKeys) || (areCodes && isPhrase && ABOUT_THE_TABLE.test(first))) break;
  }
  return end;
}

/** The last of the rows from `first` on that names an area of the map, or -1. */
function lastAreaFrom(first: number, grid: Grid, rows: Int32Array, reading: Reading): number {
  // A footnote's key may be spelt like an id, and then the area has its own row above.
  const isFirstToName = (at: number) =>
    textsOf(grid, rows[at]).some(
      (text, column) =>
        (column === 0 || text.length > 3) &&
        reading.namesArea?.(text) &&
        !rows.subarray(0, at).some((row) => cellText(grid.cell(row, column)) === text),
    );
  for (let at = rows.length - 1; at >= Math.max(0, first); at--) {
    const mayBeDropped = at > first || TOTAL.test(nonEmptyCells(grid, rows[at])[0]);
    if (opensWithId(grid, rows[at], reading) || (mayBeDropped && isFirstToName(at))) return at;
  }
  return -1;
}

/** The rows above any footnotes and total. */
export function aboveFoot(grid: Grid, all: Int32Array, width: number, reading: Reading): Int32Array {
  const { name, log } = reading;
  const beforeNotes = countBeforeNotes(grid, all, width);
  const lastArea = lastAreaFrom(beforeNotes - 1, grid, all, reading);
  const dataRows = Math.max(lastArea + 1, beforeNotes);
  if (dataRows < all.length)
    log.note(
      'footnotes',
      say`The notes from ${grid.place(all[dataRows])} of ${ref.file(name)} on are skipped.`,
    );
  const rows = all.subarray(0, dataRows);
  if (rows.length <= Math.max(1, lastArea + 1) || !TOTAL.test(nonEmptyCells(grid, rows[rows.length - 1])[0]))
    return rows;
  log.warn(
    'total-row',
    say`The total on ${grid.place(rows[rows.length - 1])} of ${ref.file(name)} is skipped, as it is not an
      area.`,
  );
  return rows.subarray(0, -1);
}

/** CDC WONDER marks its subtotals, which lie among the areas, in a first column that is otherwise empty. */
export function withoutSubtotals(grid: Grid, rows: Int32Array, { name, log }: Reading): Int32Array {
  const areas = rows.filter((row) => !TOTAL.test(cellText(grid.cell(row, 0))));
  if (areas.length === rows.length || areas.some((row) => cellText(grid.cell(row, 0)) !== '')) return rows;
  log.warn(
    'total-row',
    say`${ref.file(name)} has totals in ${counted(rows.length - areas.length, 'row')}, which are skipped, as
      they are not areas.`,
  );
  return areas;
}
