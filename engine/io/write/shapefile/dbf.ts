// The dBASE III table of a shapefile: a header, 32 bytes for each field, then records of fixed width.
import { utf8Bytes, viewOf } from '../../bytes.js';
import type { TypedColumn } from '../columns.js';

export const MOST_TEXT_BYTES = 254;
const MOST_DECIMALS = 15;
/** GDAL's own, for numbers. Readers take the type from these: without decimals a real would be an integer. */
const LAYOUT_BY_TYPE = {
  integer: { width: 9, decimals: 0 },
  real: { width: 24, decimals: MOST_DECIMALS },
  text: { width: MOST_TEXT_BYTES, decimals: 0 },
};
const BLOCK = 32;
const SPACE = 0x20;
const END_OF_HEADER = 0x0d;
const END_OF_FILE = 0x1a;
/** Version 3, and a fixed date, so that a result always has the same bytes. */
const OPENING = [3, 100, 1, 1];

const encoder = new TextEncoder();

export const isTooLong = (cell: unknown): boolean =>
  typeof cell === 'string' && 3 * cell.length > MOST_TEXT_BYTES && utf8Bytes(cell).length > MOST_TEXT_BYTES;

/** The longest numbers are those such as -0.0000012345678901234567, which an exponent makes fit. */
function numberText(value: number): string {
  const text = String(value);
  return text.length > LAYOUT_BY_TYPE.real.width ? value.toExponential() : text;
}

/** A result's own fields are the same in every run, so that layers can be appended and joins and styles kept. */
function layoutOf(column: TypedColumn): { width: number; decimals: number } {
  const usual = LAYOUT_BY_TYPE[column.type];
  if (column.isCopied) return snugLayout(column);
  // Only another tool's region ids can have more than nine digits.
  return column.type === 'integer'
    ? { ...usual, width: Math.max(usual.width, snugLayout(column).width) }
    : usual;
}

function snugLayout({ type, cells }: TypedColumn): { width: number; decimals: number } {
  let width = 1;
  let decimals = 0;
  let wholeDigits = 1;
  for (const cell of cells) {
    if (cell === null) continue;
    const text = String(cell);
    width = Math.max(width, type === 'text' ? utf8Bytes(text).length : text.length);
    if (type !== 'real') continue;
    const [whole, fraction = ''] = text.split('.');
    wholeDigits = Math.max(wholeDigits, whole.length);
    decimals = Math.max(
      decimals,
      text.includes('e') ? MOST_DECIMALS : Math.min(fraction.length, MOST_DECIMALS),
    );
  }
  if (decimals > 0) width = Math.max(width, wholeDigits + 1 + decimals);
  return { width: Math.min(width, MOST_TEXT_BYTES), decimals };
}

/** The columns' names must be those of `fieldNames`. Text is UTF-8, cut between letters where it is too long. */
export function writeDbf(columns: TypedColumn[], rows: number): Uint8Array {
  const layouts = columns.map(layoutOf);
  const headerBytes = BLOCK * (columns.length + 1) + 1;
  // A record opens with a space, which says that it is not deleted.
  const recordBytes = layouts.reduce((sum, { width }) => sum + width, 1);
  const bytes = new Uint8Array(headerBytes + rows * recordBytes + 1).fill(SPACE, headerBytes);
  const view = viewOf(bytes);
  bytes.set(OPENING);
  view.setUint32(4, rows, true);
  view.setUint16(8, headerBytes, true);
  view.setUint16(10, recordBytes, true);
  bytes[headerBytes - 1] = END_OF_HEADER;
  bytes[bytes.length - 1] = END_OF_FILE;

  let offset = headerBytes + 1;
  columns.forEach(({ name, type, cells }, at) => {
    const { width, decimals } = layouts[at];
    const field = BLOCK * (at + 1);
    bytes.set(utf8Bytes(name), field);
    bytes.set(utf8Bytes(type === 'text' ? 'C' : 'N'), field + 11);
    bytes.set([width, decimals], field + 16);
    cells.forEach((cell, row) => {
      if (cell === null) return;
      const start = offset + row * recordBytes;
      encoder.encodeInto(
        type === 'text' ? String(cell) : numberText(cell as number).padStart(width),
        bytes.subarray(start, start + width),
      );
    });
    offset += width;
  });
  return bytes;
}
