import readSheets from 'read-excel-file/universal';
import { InputError } from '../../../messages/errors.js';
import { utf8Text } from '../../bytes.js';
import { checkLimit, LIMITS } from '../../limits.js';
import * as ref from '../../../messages/ref.js';
import { say } from '../../../messages/text.js';
import type { Reading } from '../../sources.js';
import { type Table, toCell } from '../../table.js';
import type { Grid } from './grid-rows.js';
import { tableFromGrid } from './grid.js';
import type { Zip } from '../archives/zip.js';

/** The library holds every sheet as a full rectangle of objects. */
const MOST_CELLS = 50_000_000;
const ROW_OR_CELL = /<(?:[\w.-]+:)?(c|row)(\s[^<>]*)?>/g;
const ADDRESS = /\sr\s*=\s*["']([A-Z]{0,3})(\d+)["']/;
/** A cell's column, and the result that is stored for its formula. One that is empty text has the type `str`. */
const FORMULA =
  /<c (?![^<>]*t="str")[^<>]*?\br="([A-Z]+)[^<>]*><f(?:[^<>]*\/>|[^<]*<\/f>)(?:<v ?\/>|<v>([^<]*)<\/v>)?<\/c>/g;

const columnNumber = (letters: string): number =>
  [...letters].reduce((number, letter) => 26 * number + letter.charCodeAt(0) - 64, 0);

/** The cells of the rectangle that holds a sheet's values. Formatting often reaches far beyond it. */
function extent(xml: string, file: string): number {
  let [row, rows, columns] = [0, 0, 0];
  for (const { 0: tag, 1: kind, index } of xml.matchAll(ROW_OR_CELL)) {
    const [, letters, digits] = ADDRESS.exec(tag) ?? [];
    row = Math.max(row, Number(digits ?? 0));
    checkLimit(file, row, LIMITS.rows, 'rows');
    if (kind === 'row' || tag.endsWith('/>') || xml.startsWith('</', index + tag.length)) continue;
    if (!letters)
      throw new InputError(
        'damaged-file',
        say`${ref.file(file)} has cells without an address. Open it in a spreadsheet and save it.`,
      );
    rows = row;
    columns = Math.max(columns, columnNumber(letters));
  }
  return rows * columns;
}

/**
 * Unpacks and measures every part first, since the library checks neither sizes nor checksums. Returns the columns, of
 * any sheet, whose formulas were never calculated, with what their cells read as.
 */
async function inspect(zip: Zip, { name }: Reading): Promise<Map<number, 0 | null>> {
  let cells = 0;
  let asksToCalculate = false;
  const [unsaved, zeros] = [new Set<number>(), new Set<number>()];
  for (const part of zip.names.filter((path) => /\.(xml|rels)$/i.test(path))) {
    const bytes = (await zip.read(part)) ?? new Uint8Array();
    checkLimit(name, bytes.length, LIMITS.textBytes, 'bytes in one sheet');
    const xml = utf8Text(bytes);
    asksToCalculate ||= /\bfullCalcOnLoad="(1|true)"/.test(xml);
    if (!xml.includes('sheetData')) continue;
    checkLimit(name, (cells += extent(xml, name)), MOST_CELLS, 'cells');
    const withZeros = new Set<number>();
    let hasResults = false;
    for (const [, letters, result] of xml.matchAll(FORMULA)) {
      if (result && result !== '0') hasResults = true;
      else (result ? withZeros : unsaved).add(columnNumber(letters) - 1);
    }
    // Programs that write formulas without calculating them store 0 for each, and ask a spreadsheet to do the rest.
    if (!hasResults) for (const column of withZeros) zeros.add(column);
  }
  return new Map<number, 0 | null>([
    ...[...unsaved].map((column) => [column, null] as const),
    ...[...(asksToCalculate ? zeros : [])].map((column) => [column, 0] as const),
  ]);
}

export async function readXlsx(bytes: Uint8Array, zip: Zip, reading: Reading): Promise<Table> {
  const uncalculated = await inspect(zip, reading);
  // A chart on a sheet of its own comes without data.
  const sheets = (await readSheets(new Uint8Array(bytes).buffer, { trim: false })).map(
    ({ sheet, data = [] }) => ({
      name: sheet,
      data,
      tableRows: data.filter((row) => row.filter((cell) => cell !== null).length > 1).length,
    }),
  );
  if (sheets.every(({ data }) => data.length === 0))
    throw new InputError('empty-file', say`${ref.file(reading.name)} is empty.`);
  // A cover page or a sheet of notes is much shorter than the data.
  const longest = Math.max(...sheets.map(({ tableRows }) => tableRows));
  const { name, data } = reading.layers.pick(
    reading.name,
    'sheet',
    sheets.map((sheet) => ({ ...sheet, likely: sheet.data.length > 0 && sheet.tableRows >= longest / 2 })),
  );
  if (sheets.length > 1)
    reading.log.note(
      'sheet',
      say`Reading sheet ${ref.value(name)} of ${ref.file(reading.name)}; ${ref.option('layer')} names
        another.`,
    );
  const grid: Grid = {
    rowCount: data.length,
    width: (row: number) => data[row].length,
    cell: (row: number, column: number) => toCell(data[row][column]),
    place: (row: number) => `row ${row + 1}`,
    check(column, rows, heading, log) {
      const stored = uncalculated.get(column);
      if (stored === undefined || !rows.some((row) => grid.cell(row, column) === stored)) return;
      log.doubt('unsaved-formulas', heading, {
        finding: say`Column ${ref.column(heading)} of ${ref.file(reading.name)} has formulas that were never
          calculated.`,
        remedy: 'Open the file in a spreadsheet, recalculate it and save it.',
        reading: `read them as ${stored ?? 'missing'}`,
      });
    },
  };
  return { ...tableFromGrid(grid, reading).table, isSheet: true };
}
