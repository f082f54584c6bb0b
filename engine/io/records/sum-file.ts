// Sums one file of records. Messages give counts, column names and row numbers, and never a record's cells.
import { InputError } from '../../messages/errors.js';
import { count, counted, sample } from '../../messages/phrases.js';
import * as ref from '../../messages/ref.js';
import { joined, say } from '../../messages/text.js';
import type { Dataset } from '../dataset.js';
import { readNumbers } from '../values/numbers.js';
import { cellText, columnText, nameKey, requireColumn, type Table } from '../table.js';
import { OWN_ID } from '../ids/ids.js';
import { bandName, coarsest } from './age-bands.js';
import { keyColumn } from './by-id.js';
import type { NumbersOf } from './by-point.js';
import { type Layout, layoutOf, type RecordOptions, type RecordSource } from './layout.js';
import { NO_BAND, type Sums, TOTAL_ROW } from './tally.js';

export interface SummedFile {
  name: string;
  count?: string;
  /** Its column names. */
  header: string[];
  sums: Sums[];
}

function numbersIn(block: Table, rowsBefore: number, { noData, log }: RecordOptions): NumbersOf {
  const describe = ([row]: number[]) => `row ${count(rowsBefore + row + 1)} of its data`;
  const options = {
    rows: block.rowCount,
    describe,
    margin: false,

    isBlock: true,
    noData,
    log,
  };
  // Sums that maxp wrote have no codes left in them.
  if (keyColumn(block, OWN_ID))
    return (name) =>
      Float64Array.from(columnText(requireColumn(block, name), block.rowCount), (text) =>
        Number(text || NaN),
      );
  return (name) => readNumbers({ table: block, column: requireColumn(block, name) }, options);
}

async function areasOf(block: Table, { key, locator }: Layout, numbersOf: NumbersOf): Promise<Int32Array> {
  const areas = new Int32Array(block.rowCount).fill(-1);
  const ids = key && keyColumn(block, key.name);
  for (let row = 0; ids && row < areas.length; row++) areas[row] = key.find(cellText(ids.cell(row)));
  return locator && areas.includes(-1) ? locator.place(areas, numbersOf) : areas;
}

const NO_ROWS = { all: 0, astray: 0, totals: 0, ageless: 0 };

async function addBlock(
  block: Table,
  layout: Layout,
  rows: typeof NO_ROWS,
  options: RecordOptions,
): Promise<void> {
  const { fill } = options;
  const numbersOf = numbersIn(block, rows.all, options);
  const areas = await areasOf(block, layout, numbersOf);
  const { strata } = layout;
  const slots =
    strata?.slots.slotsOf(requireColumn(block, strata.name), areas, rows.all) ?? new Int32Array(areas.length);
  layout.counter?.add(areas, slots);
  for (const tally of layout.summed) {
    const [, filler = NaN] =
      Object.entries(fill).find(([name]) => nameKey(name) === nameKey(tally.name)) ?? [];
    tally.add(
      areas,
      slots,
      numbersOf(tally.name).map((value) => (Number.isNaN(value) ? filler : value)),
    );
  }
  rows.all += areas.length;
  for (let row = 0; row < areas.length; row++) {
    if (areas[row] < 0) rows.astray++;
    else if (slots[row] === TOTAL_ROW) rows.totals++;
    else if (strata && slots[row] === NO_BAND) rows.ageless++;
  }
}

function report(
  file: string,
  { keyHeading, locator, summed }: Layout,
  rows: typeof NO_ROWS,
  dataset: Dataset,
  { log }: RecordOptions,
): void {
  const how = say`by its ${joined(
    [keyHeading, locator?.name].filter((text) => text !== undefined),
    ', or else its ',
  )}`;

  const check = 'Check that both are for the same places and census year';
  if (rows.astray === rows.all && rows.all > 0) {
    const fix = keyHeading
      ? say`The map's ids are like ${sample(dataset.ids, 3)}. ${check}, or name another column with
        ${ref.option('tableId')}`
      : `${check}, and that x and y are not swapped`;
    throw new InputError(
      'no-match',
      say`None of the ${counted(rows.all, 'row')} of ${ref.file(file)} finds an area of
        ${ref.file(dataset.name)} ${how}. ${fix}.`,
    );
  }
  log.note(
    'summed',
    say`Summed ${counted(rows.all - rows.astray - rows.totals, 'row')} of ${ref.file(file)} ${how}.`,
  );
  if (rows.astray > 0)
    log.warn(
      'records-without-area',
      say`${ref.file(file)} has no area of the map for ${count(rows.astray)} of its
        ${counted(rows.all, 'row')}, which are left out. ${check}.`,
    );
  if (rows.totals > 0)
    log.warn(
      'age-totals',
      say`${ref.file(file)} has totals of all ages in ${counted(rows.totals, 'row')}, which are left out so
        that nobody counts twice.`,
    );
  if (rows.ageless > 0)
    log.warn(
      'records-without-age',
      say`${ref.file(file)} has no age for ${counted(rows.ageless, 'row')}. They count in totals and crude
        rates, but not in adjusted() or expected().`,
    );
  for (const { name, negatives } of summed.filter((tally) => tally.negatives > 0))
    log.warn(
      'negative-records',
      say`Column ${ref.column(name)} of ${ref.file(file)} is negative in ${counted(negatives, 'row')}, which
        are summed with the rest. If that is a code, name it with ${ref.option('noData')}.`,
    );
}

/** In a table of sums, a band within another is a subtotal, whose people would count twice. */
function refuseSubtotals({ strata }: Sums, file: string): void {
  const bands = strata?.bands ?? [];
  const outer = coarsest(bands, ref.file(file));
  const inner = bands.filter((band) => !outer.includes(band));
  if (inner.length === 0) return;
  throw new InputError(
    'age-bands',
    say`${ref.file(file)} has ${counted(inner.length, 'age band')} within others
      (${sample(inner.map(bandName))}), so the same people would count twice. Take out the subtotals.`,
  );
}

export async function sumFile(
  source: RecordSource,
  dataset: Dataset,
  options: RecordOptions,
): Promise<SummedFile> {
  const rows = { ...NO_ROWS };
  let layout: Layout | undefined;
  for await (const block of source.blocks) {
    if (block.rowCount === 0) continue;
    layout ??= layoutOf(block, source, dataset, options);
    await addBlock(block, layout, rows, options);
  }
  if (!layout) throw new InputError('empty-file', say`${ref.file(source.name)} has no rows of data.`);
  report(source.name, layout, rows, dataset, options);
  const { header, strata, summed, counter } = layout;
  const sums = summed.map((tally) => tally.finish(strata?.slots));
  if (sums.length > 0) refuseSubtotals(sums[0], source.name);
  return {
    name: source.name,
    count: source.count,
    header,
    sums: counter ? [counter.finish(strata?.slots), ...sums] : sums,
  };
}
