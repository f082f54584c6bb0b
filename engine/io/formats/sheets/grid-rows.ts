/** The cells of a CSV file or a sheet, before it is known which rows are the table. */
import { type Cell, cellText } from '../../table.js';
import type { Log } from '../../../messages/log.js';
import { IntList } from '../int-list.js';
import type { Reading } from '../../sources.js';

export interface Grid {
  rowCount: number;
  width(row: number): number;
  /** Null past the end of the row. */
  cell(row: number, column: number): Cell;
  plainNumber?: (row: number, column: number, allowPoint: boolean) => number;
  /** As `Column.check`, for the cells in these rows. */
  check?: (column: number, rows: Int32Array, name: string, log: Log) => void;
  /** How a user finds the row: `line 12`. */
  place(row: number): string;
}

export const ROWS_SAMPLED = 200;

export const textsOf = (grid: Grid, row: number): string[] =>
  Array.from({ length: grid.width(row) }, (_, column) => cellText(grid.cell(row, column)));

export const nonEmptyCells = (grid: Grid, row: number): string[] =>
  textsOf(grid, row).filter((text) => text !== '');

/** Such a row is neither blank, a comment nor a header, and telling so makes no string. */
export const startsWithNumber = (grid: Grid, row: number): boolean =>
  (grid.plainNumber?.(row, 0, true) ?? NaN) >= 0;

export function nonEmptyRows(grid: Grid): Int32Array {
  const rows = new IntList();
  for (let row = 0; row < grid.rowCount; row++) {
    if (startsWithNumber(grid, row)) {
      rows.push(row);
      continue;
    }
    let column = 0;
    while (column < grid.width(row) && cellText(grid.cell(row, column)) === '') column++;
    if (column < grid.width(row)) rows.push(row);
  }
  return rows.view();
}

export const opensWithId = (grid: Grid, row: number, { ids }: Reading): boolean =>
  ids?.has(nonEmptyCells(grid, row)[0]) ?? false;
