import { InputError } from '../../../messages/errors.js';
import * as ref from '../../../messages/ref.js';
import { say } from '../../../messages/text.js';
import type { Reading } from '../../sources.js';
import { checkTableSize } from '../../limits.js';
import { cellText, type Column, type Table, toCell } from '../../table.js';
import type { JsonCursor } from './json-cursor.js';

/** Reads the Census Data API's format, a list of rows with the names first. The cursor is at the first row. */
export function readJsonRows(json: JsonCursor, { name }: Reading): Table {
  const names = (json.value() as unknown[]).map((value) => cellText(toCell(value)));
  const rows: unknown[][] = [];
  while (json.more()) {
    const row = json.value();
    if (!Array.isArray(row) || row.length !== names.length) {
      throw new InputError(
        'damaged-file',
        say`Row ${rows.length + 2} of ${ref.file(name)} does not have ${names.length} values, as its first
          row does. Download it again.`,
      );
    }
    checkTableSize(name, rows.push(row), names.length);
  }
  if (json.peek() >= 0) throw json.fault('the end of the file is expected');

  const positionByName = new Map(names.map((column, at) => [column, at]));
  const columns = names.map((column, at): Column => {
    // An annotation, such as B19013_001EA, overrides the number of its variable.
    const annotation = /_\d+P?[EM]$/.test(column) ? positionByName.get(`${column}A`) : undefined;
    return {
      name: column,
      cell: (row) => toCell((annotation !== undefined && rows[row][annotation]) || rows[row][at]),
    };
  });
  return { name, rowCount: rows.length, columns };
}
