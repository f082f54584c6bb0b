// Sums one file of records in one pass. Messages give counts, positions and row numbers, and never a cell.
import { InputError } from '../../../messages/errors.js';
import { count, counted, sample } from '../../../messages/phrases.js';
import * as ref from '../../../messages/ref.js';
import { say } from '../../../messages/text.js';
import type { Dataset } from '../../dataset.js';
import { checkHidden } from '../../values/hidden.js';
import { readNumbers } from '../../values/numbers.js';
import { cellText, columnText, nameKey, originOf, requireColumn, type Table } from '../../table.js';
import { OWN_ID } from '../../ids/ids.js';
import { ageColumnsOf } from '../ages/across.js';
import { keyColumn } from './by-id.js';
import type { NumbersOf } from './by-point.js';
import { type About, aboutIn, ABOUT } from '../own-sums.js';
import type { RecordOptions, RecordSource, Sheet } from '../types.js';
import { datesIn, withYearsOf } from './dates.js';
import { unpacked } from './formats.js';
import { refuseHeaderless } from './header.js';
import { type Layout, layoutOf } from './layout.js';
import type { Block } from './plan.js';
import { SheetReader } from './sheet-reader.js';

const ROWS_COMPARED = 500;

export interface SummedFile {
  name: string;
  count?: string;
  /** Its column names, in no order. */
  header: string;
  /** Tells a copy of the file from another with the same columns. */
  fingerprint: string;
  /** One, and one more for each column that has ages across columns. */
  sheets: Sheet[];
  /** Of sums that maxp wrote, in which nothing is left to settle. */
  about?: About;
}

function numbersIn(table: Table, rowsBefore: number, { noData, fill, log }: RecordOptions): NumbersOf {
  const describe = ([row]: number[]) => `row ${count(rowsBefore + row + 1)} of its data`;
  const options = { rows: table.rowCount, describe, margin: false, isBlock: true, noData, log };
  // Sums that maxp wrote have no codes left in them.
  if (keyColumn(table, OWN_ID))
    return (name) =>
      Float64Array.from(columnText(requireColumn(table, name), table.rowCount), (text) =>
        Number(text || NaN),
      );
  return (name) => {
    const column = requireColumn(table, name);
    const values = readNumbers({ table, column }, options);
    const filler = Object.entries(fill).find(([filled]) => nameKey(filled) === nameKey(name))?.[1];
    if (filler === undefined) return values;
    checkHidden(
      { name, value: filler, values },
      (row) => cellText(column.cell(row)),
      originOf(table, column),
      log,
    );
    return values.map((value) => (Number.isNaN(value) ? filler : value));
  };
}

async function blockOf(table: Table, { key, locator }: Layout, rowsBefore: number, options: RecordOptions) {
  const numbersOf = numbersIn(table, rowsBefore, options);
  const areas = new Int32Array(table.rowCount).fill(-1);
  const ids = key && (key.columnIn?.(table) ?? keyColumn(table, key.name));
  let last: unknown;
  for (let row = 0; ids && row < areas.length; row++) {
    const cell = ids.cell(row);
    areas[row] = cell === last ? areas[row - 1] : key.find(cellText(cell));
    last = cell;
  }
  const placed = locator && areas.includes(-1) ? await locator.place(areas, numbersOf) : areas;
  return { table, areas: placed, ids, numbersOf, rowsBefore };
}

function readersOf(
  first: Block,
  layout: Layout,
  source: RecordSource,
  dataset: Dataset,
  options: RecordOptions,
) {
  const { summed, key } = layout;
  const across = ageColumnsOf(first, summed, source.count, options);
  const taken = [key?.name, ABOUT, ...summed, ...across.flatMap(({ columns }) => columns)];
  const spare = first.table.columns.filter(
    ({ name }, at, all) => !taken.includes(name) && all.findIndex((other) => other.name === name) === at,
  );
  const plan = {
    file: source.name,
    areaCount: dataset.ids.length,
    spare,
    idColumn: key?.name,
    isOwn: key?.name === OWN_ID,
  };
  const isPlain = (name?: string) => name !== undefined && !across.some((own) => own.name === name);
  const plain = { summed: summed.filter(isPlain), counter: isPlain(source.count) ? source.count : undefined };
  return [
    ...(across.length === 0 || plain.summed.length > 0 || plain.counter ? [plain] : []),
    ...across.map((own) => ({ summed: [own.name], across: own })),
  ].map((own) => new SheetReader(first, { ...plan, ...own }, options));
}

function noMatch(file: string, rows: number, { key, how }: Layout, dataset: Dataset): InputError {
  const check = 'Check that both are for the same places and census year';
  const fix = key
    ? say`The map's ids are like ${sample(dataset.ids, 3)}. ${check}, or name another column with
      ${ref.option('tableId')}`
    : `${check}, and that x and y are not swapped`;
  return new InputError(
    'no-match',
    say`None of the ${counted(rows, 'row')} of ${ref.file(file)} finds an area of ${ref.file(dataset.name)}
      ${how}. ${fix}.`,
  );
}

export async function sumFile(
  source: RecordSource,
  dataset: Dataset,
  options: RecordOptions,
): Promise<SummedFile> {
  const { name } = source;
  let [rows, found] = [0, 0];
  let layout: Layout | undefined;
  let dates: string | undefined;
  let readers: SheetReader[] | undefined;
  let start: Pick<SummedFile, 'header' | 'fingerprint' | 'about'> | undefined;
  for await (const table of unpacked(source.blocks)) {
    if (!layout) refuseHeaderless(table, dataset, source.idColumn);
    if (table.rowCount === 0) continue;
    layout ??= layoutOf(table, source, dataset, options);
    if (!start) dates = datesIn(table, layout, options);
    start ??= {
      header: table.columns
        .map((column) => nameKey(column.name))
        .sort()
        .join(),
      fingerprint: table.columns
        .map((column) => columnText(column, Math.min(table.rowCount, ROWS_COMPARED)))
        .join(),
      about: aboutIn(table),
    };
    const block = await blockOf(dates ? withYearsOf(table, dates) : table, layout, rows, options);
    const own = block.areas.reduce((sum, area) => sum + Number(area >= 0), 0);
    // A long file may open with the rows of another state, which show nothing of its axes.
    const sampled = own > 0 ? block : { ...block, areas: new Int32Array(table.rowCount) };
    readers ??= readersOf(sampled, layout, source, dataset, options);
    for (const reader of readers) reader.add(block);
    rows += table.rowCount;
    found += own;
  }
  if (!layout || !readers || !start)
    throw new InputError('empty-file', say`${ref.file(name)} has no rows of data.`);
  if (found === 0) throw noMatch(name, rows, layout, dataset);
  const rest = found < rows ? `, and found no area for ${count(rows - found)} more` : '';
  options.log.note('summed', say`Summed ${counted(found, 'row')} of ${ref.file(name)} ${layout.how}${rest}.`);
  const sheets = readers.map((reader) => reader.finish());
  return {
    ...start,
    name,
    count: source.count,
    fingerprint: `${rows} ${found} ${start.fingerprint}`,
    sheets,
  };
}
