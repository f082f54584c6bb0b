/** A row with too few cells has lost its empty last ones, or one further left, which puts the rest in wrong columns. */
import * as ref from '../../../messages/ref.js';
import { say } from '../../../messages/text.js';
import type { Reading } from '../../sources.js';
import { isNumberText, parseNumber } from '../../values/number-text.js';
import { isHiddenMark } from '../../values/value-marks.js';
import { type Grid, ROWS_SAMPLED, textsOf } from './grid-rows.js';

/** A number this many times beyond a column's range is none of its own. */
const MARGIN = 3;

const sizeOf = (text: string): number => Math.abs(parseNumber(text, '.') ?? parseNumber(text, ',') ?? NaN);
const isWord = (text: string): boolean =>
  !isNumberText(text) && parseNumber(text, '.') === undefined && !isHiddenMark(text);

/** Whether a cell could be one more of these. */
function testOf(cells: string[]): (text: string) => boolean {
  const sizes = cells.filter(isNumberText).map(sizeOf);
  const hasWords = cells.some(isWord);
  const [least, most] = [Math.min(...sizes) / MARGIN, Math.max(...sizes) * MARGIN];
  return (text) =>
    isNumberText(text) ? sizeOf(text) >= least && sizeOf(text) <= most : hasWords || !isWord(text);
}

export function checkShortRows(
  grid: Grid,
  shortRows: number[],
  rows: Int32Array,
  width: number,
  { name, log }: Reading,
): void {
  if (shortRows.length === 0) return;
  const full = Array.from(rows.filter((row) => grid.width(row) >= width).subarray(0, ROWS_SAMPLED), (row) =>
    textsOf(grid, row),
  );
  if (full.length < 3) return;
  const fits = Array.from({ length: width }, (_, column) => testOf(full.map((texts) => texts[column])));
  const shifted = shortRows.find((row) => {
    const texts = textsOf(grid, row);
    const lacking = width - texts.length;
    // An area with nobody in it has zeros, and no rates after them.
    const first = texts.findIndex((text, column) => column > 0 && sizeOf(text) !== 0 && !fits[column](text));
    return first >= 0 && texts.every((text, column) => column < first || fits[column + lacking](text));
  });
  if (shifted === undefined) return;
  log.doubt('short-rows', name, {
    finding: say`${ref.file(name)} has too few cells on ${grid.place(shifted)}, and its last values look
      like those of later columns.`,
    remedy: 'Put in the cell that is lacking, even if it is empty.',
    reading: 'take the last columns as the empty ones',
  });
}
