import readSheets from 'read-excel-file/universal';
import { InputError } from '../../../messages/errors.js';
import { utf8Text } from '../../bytes.js';
import { checkLimit, LIMITS } from '../../limits.js';
import * as ref from '../../../messages/ref.js';
import { say } from '../../../messages/text.js';
import type { Reading } from '../../sources.js';
import { type Table, toCell } from '../../table.js';
import { tableFromGrid } from './grid.js';
import type { Zip } from '../archives/zip.js';

/** The library holds every sheet as a full rectangle of objects. */
const MOST_CELLS = 50_000_000;
const ROW_OR_CELL = /<(?:[\w.-]+:)?(c|row)(\s[^<>]*)?>/g;
const ADDRESS = /\sr\s*=\s*["']([A-Z]{0,3})(\d+)["']/;
/** A formula whose result is empty text has the type `str`. */
const UNSAVED_FORMULA = /<c (?![^<>]*t="str")[^<>]*><f[^<]*<\/f>(<v ?\/>|<v><\/v>)?<\/c>/;
const FORMULA_RESULT = /(?:<\/f>|<f [^<>]*\/>)<v>([^<]*)<\/v>/g;

/** Programs that write formulas without calculating them store 0 for each, and ask a spreadsheet to do the rest. */
function hasOnlyZeroResults(xml: string): boolean {
  let hasAny = false;
  for (const [, result] of xml.matchAll(FORMULA_RESULT)) {
    if (result !== '0') return false;
    hasAny = true;
  }
  return hasAny;
}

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

/** Unpacks and measures every part first, since the library checks neither sizes nor checksums. */
async function inspect(zip: Zip, { name, log }: Reading): Promise<void> {
  let cells = 0;
  let [asksToCalculate, hasZeros] = [false, false];
  for (const part of zip.names.filter((path) => /\.(xml|rels)$/i.test(path))) {
    const bytes = (await zip.read(part)) ?? new Uint8Array();
    checkLimit(name, bytes.length, LIMITS.textBytes, 'bytes in one sheet');
    const xml = utf8Text(bytes);
    asksToCalculate ||= /\bfullCalcOnLoad="(1|true)"/.test(xml);
    if (!xml.includes('sheetData')) continue;
    hasZeros ||= hasOnlyZeroResults(xml);
    checkLimit(name, (cells += extent(xml, name)), MOST_CELLS, 'cells');
    if (UNSAVED_FORMULA.test(xml)) {
      log.warn(
        'unsaved-formulas',
        say`${ref.file(name)} has formulas without saved results, which are read as missing. Open it in a
          spreadsheet and save it.`,
      );
    }
  }
  if (asksToCalculate && hasZeros) {
    log.warn(
      'unsaved-formulas',
      say`${ref.file(name)} has formulas that were never calculated, which are read as 0. Open it in a
        spreadsheet, recalculate it and save it.`,
    );
  }
}

export async function readXlsx(bytes: Uint8Array, zip: Zip, reading: Reading): Promise<Table> {
  await inspect(zip, reading);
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
  const grid = {
    rowCount: data.length,
    width: (row: number) => data[row].length,
    cell: (row: number, column: number) => toCell(data[row][column]),
    place: (row: number) => `row ${row + 1}`,
  };
  return { ...tableFromGrid(grid, reading).table, isSheet: true };
}
