import { InputError } from '../../messages/errors.js';
import type { Log } from '../../messages/log.js';
import { decimalMark } from './decimal-mark.js';
import { findCodes, NoData, replaceCensusCodes } from './no-data.js';
import { type DecimalMark, isNumberText, parseNumber } from './number-text.js';
import { counted, printable } from '../../messages/phrases.js';
import * as ref from '../../messages/ref.js';
import { joined, type Origin, say, type Text } from '../../messages/text.js';
import { cellText, type Column, columnText, originOf, type Table } from '../table.js';
import { isHiddenMark, withoutFlags } from './value-marks.js';

const PLAIN = /^-?\d{1,30}(\.\d+)?$/;
/** With a currency, brackets are an accountant's minus beyond doubt; with ±, they hold a margin. */
const BRACKETED = /^\([\d.,\s%]+\)$/;

/** A column, the table that it is from, and the rows of it that the areas take (-1 for none; all by default). */
export interface NumberSource {
  table: Table;
  column: Column;
  rowByArea?: Int32Array;
}

interface NumberOptions {
  /** How many values there are to read, and how a message names some of them. */
  rows: number;
  describe(rows: number[], origin: Origin): Text;
  margin: boolean;
  degrees?: boolean;
  /** The table is one block of a file, so a count of its rows would mislead. */
  isBlock?: boolean;
  noData?: readonly (string | number)[];
  log: Log;
}

/** The areas whose cells are more than a plain number, by what they hold. */
type Oddities = Record<
  'unreadable' | 'hidden' | 'flagged' | 'bracketed' | 'endingInMinus' | 'percents',
  number[]
>;

function readCells({ table, column, rowByArea }: NumberSource, options: NumberOptions) {
  const values = new Float64Array(options.rows);
  const odd: Oddities = {
    unreadable: [],
    hidden: [],
    flagged: [],
    bracketed: [],
    endingInMinus: [],
    percents: [],
  };
  const noData = new NoData(options.noData);
  let mark: DecimalMark | undefined;

  function readText(text: string, area: number): number {
    if (noData.hasText(text)) return NaN;
    if (mark === undefined && /[.,]/.test(text)) mark = decimalMark(table, column, options);
    if (mark !== ',' && PLAIN.test(text)) return Number(text);
    if (isHiddenMark(text) && parseNumber(text, '.') === undefined) {
      odd.hidden.push(area);
      return NaN;
    }
    const bare = withoutFlags(text);
    const value = parseNumber(bare, mark ?? '.') ?? Infinity;
    if (bare !== text) odd.flagged.push(area);
    if (value && bare.includes('%')) odd.percents.push(area);
    if (value && bare.endsWith('-')) odd.endingInMinus.push(area);
    if (value && BRACKETED.test(bare)) odd.bracketed.push(area);
    return value;
  }

  for (let area = 0; area < values.length; area++) {
    const row = rowByArea ? rowByArea[area] : area;
    values[area] = row < 0 ? NaN : (column.plainNumber?.(row, mark === '.') ?? NaN);
    if (row < 0 || !Number.isNaN(values[area])) continue;
    const cell = column.cell(row);
    values[area] = typeof cell === 'string' ? readText(cell.trim(), area) : (cell ?? NaN);
    if (Math.abs(values[area]) === Infinity) odd.unreadable.push(area);
  }
  const isText =
    odd.hidden.length > 0 &&
    !values.some(Number.isFinite) &&
    !columnText(column, table.rowCount).some(isNumberText);
  if (isText) odd.unreadable = [...odd.unreadable, ...odd.hidden].sort((a, b) => a - b);
  noData.clear(values);
  return { values, odd };
}

const inRows = (rows: number, { isBlock }: NumberOptions): string =>
  isBlock ? 'in some rows' : `in ${counted(rows, 'row')}`;

function replaceCodes(
  values: Float64Array,
  where: Text,
  { table, column }: NumberSource,
  options: NumberOptions,
): void {
  const { log } = options;
  const origin = originOf(table, column);
  replaceCensusCodes(values, options.margin);
  const { sure, doubtful } = findCodes(values);
  const found = (codes: number[]) => inRows(values.filter((value) => codes.includes(value)).length, options);
  if (doubtful.length > 0) {
    const flags = ref.secret(
      origin,
      joined(
        doubtful.map((code) => ref.option('noData', code)),
        ' ',
      ),
      ref.option('noData'),
    );
    log.doubt('possible-code', column.name, {
      finding: say`${where} has ${ref.secret(origin, doubtful.join(' and '), 'what may be a code')}
        ${found(doubtful)}, far from its other values.`,
      remedy: say`If it stands for a hidden or missing value, say so with ${flags}.`,
      reading: 'use it as a number',
    });
  }
  if (sure.length === 0) return;
  log.warn(
    'no-data-code',
    say`${where} has ${ref.secret(origin, sure.join(' and '), 'a run of nines')} ${found(sure)}, far from
      its other values, so that is read as missing.`,
  );
  for (let area = 0; area < values.length; area++) if (sure.includes(values[area])) values[area] = NaN;
}

/** The Census Bureau's `2,500-` is the lowest value of its column. Accounting software means -2500 by it. */
function notBottomCodes(values: Float64Array, areas: number[]): number[] {
  if (areas.length === 0) return [];
  const lowest = values.reduce((low, value) => (value < low ? value : low), Infinity);
  return areas.filter((area) => values[area] > lowest);
}

/** Beside 12%, a bare 15 is a percentage too, but 0.15 may be either. */
function mayMixScales(values: Float64Array, percents: number[]): boolean {
  const hasSign = new Set(percents);
  const bare = hasSign.size > 0 ? values.filter((value, area) => value && !hasSign.has(area)) : [];
  return bare.length > 0 && bare.every((value) => Math.abs(value) <= 1);
}

const isMoney = (table: Table, column: Column): boolean =>
  columnText(column, table.rowCount).some((text) => /\p{Sc}/u.test(text));

/** A number for each area, with NaN where it is missing. */
export function readNumbers(source: NumberSource, options: NumberOptions): Float64Array {
  const { table, column, rowByArea } = source;
  const { log } = options;
  const origin = originOf(table, column);
  column.check?.(log);
  const { values, odd } = readCells(source, options);
  const where = say`Column ${ref.column(column.name)} of ${ref.file(table.name)}`;
  const firstOf = ([area]: number[]) => cellText(column.cell(rowByArea?.[area] ?? area));
  const suchAs = (areas: number[]) => [
    inRows(areas.length, options),
    ref.secret(origin, say`, such as ${ref.value(firstOf(areas))}`),
  ];
  if (odd.unreadable.length > 0) {
    const first = firstOf(odd.unreadable);
    const example = ref.secret(origin, say` The first has ${ref.value(first)}.`);
    const option = ref.secret(origin, ref.option('noData', printable(first)), ref.option('noData'));
    throw new InputError(
      'not-a-number',
      say`${where} is not a number for ${options.describe(odd.unreadable, origin)}.${example} Correct those
        cells or, if the value is missing, say so with ${option}.`,
    );
  }
  replaceCodes(values, where, source, options);
  const signed = notBottomCodes(values, odd.endingInMinus);
  if (signed.length > 0) {
    throw new InputError(
      'trailing-minus',
      say`${where} has a minus sign after the number for ${options.describe(signed, origin)}. If it means a
        negative value, put it in front.`,
    );
  }
  if (mayMixScales(values, odd.percents))
    log.doubt('mixed-percents', column.name, {
      finding: say`${where} has a % sign on only some values, and the others may be fractions.`,
      remedy: 'Write them all in one way.',
      reading: 'read 0.5 as 0.5%',
    });
  if (odd.flagged.length > 0)
    log.warn(
      'flagged-numbers',
      say`${where} has a flag after the number ${suchAs(odd.flagged)}. The number is used, and the flag
        ignored.`,
    );
  if (odd.bracketed.length > 0 && !isMoney(table, column))
    log.doubt('bracketed-numbers', column.name, {
      finding: say`${where} has a number in brackets ${suchAs(odd.bracketed)}.`,
      remedy: 'If the brackets mean that it is uncertain, take them out.',
      reading: 'read it as negative',
    });
  return values;
}
