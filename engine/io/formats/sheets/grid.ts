/** Finds the table in a sheet laid out for people: under titles, over footnotes, with blank rows between. */
import { InputError } from '../../../messages/errors.js';
import { counted } from '../../../messages/phrases.js';
import * as ref from '../../../messages/ref.js';
import { say } from '../../../messages/text.js';
import type { Reading } from '../../sources.js';
import { cellText, type Column, type Table } from '../../table.js';
import { aboveFoot, withoutSubtotals } from './grid-foot.js';
import { nonEmptyRows, type Grid, opensWithId, startsWithNumber, textsOf } from './grid-rows.js';
import { type Header, readTop } from './grid-top.js';
import { checkShortRows } from './short-rows.js';

export type { Header };

/**
 * The table, and the rows of the grid that end before the last named column. A grid that continues another is given
 * that one's `header`.
 */
export function tableFromGrid(
  grid: Grid,
  reading: Reading,
  part: { header?: Header; isLast: boolean } = { isLast: true },
): { table: Table; header: Header; shortRows: number[] } {
  const { name } = reading;
  const { header, rows: below } = part.header
    ? { header: part.header, rows: nonEmptyRows(grid) }
    : readTop(grid, reading);
  const names = header.columns.map((column) => column.name);
  const namedWidth = names.findLastIndex((text) => text !== '') + 1;
  const firstNamed = names.findIndex((text) => text !== '');
  let rows = part.isLast ? aboveFoot(grid, below, namedWidth - firstNamed, reading) : below;
  if (/^notes?$/i.test(names[0])) rows = withoutSubtotals(grid, rows, reading);

  const shortRows: number[] = [];
  rows = rows.filter((row) => {
    if (grid.width(row) === names.length && startsWithNumber(grid, row)) return true;
    const first = cellText(grid.cell(row, firstNamed));
    // Files that were pasted together repeat their header.
    const mayRepeat = first === header.cells[firstNamed] || header.texts.length > 1;
    if (namedWidth > 1 && mayRepeat && header.texts.includes(textsOf(grid, row).join())) return false;
    if (grid.width(row) < namedWidth) {
      if (/^#\s/.test(first) && !opensWithId(grid, row, reading)) return false;
      shortRows.push(row);
    }
    if (grid.width(row) > names.length && textsOf(grid, row).slice(names.length).some(Boolean)) {
      throw new InputError(
        'damaged-file',
        say`${ref.file(name)} has ${counted(grid.width(row), 'cell')} on ${grid.place(row)}, but
          ${counted(names.length, 'column name')} on ${header.place}. Put quotes around values that contain
          the separator, or name every column.`,
      );
    }
    return true;
  });

  checkShortRows(grid, shortRows, rows, namedWidth, reading);

  const columns = names.flatMap((text, at): Column[] => {
    const cell = (row: number) => grid.cell(rows[row], at);
    const plainNumber = (row: number, allowPoint: boolean) =>
      grid.plainNumber?.(rows[row], at, allowPoint) ?? NaN;
    const check: Column['check'] = grid.check && ((log) => grid.check?.(at, rows, text, log));
    if (text !== '') return [{ ...header.columns[at], cell, plainNumber, check }];
    return rows.some((_, row) => cellText(cell(row)) !== '') ? [{ name: `column${at + 1}`, cell }] : [];
  });
  return { table: { name, rowCount: rows.length, columns }, header, shortRows };
}
