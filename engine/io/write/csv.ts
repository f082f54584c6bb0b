import { concatBytes, utf8Bytes } from '../bytes.js';

// A spreadsheet runs a cell that starts with one of these signs, unless an apostrophe comes first. Text that
// already has apostrophes there gets one more, so that reading can always take exactly one off.
const FORMULA = /^['\s]*[=+\-@]/;
const NUMBER = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;

/** Without it, Excel reads a file in the system's old code page. */
const BYTE_ORDER_MARK = utf8Bytes('\uFEFF');

export const unguard = (text: string): string =>
  text[0] === "'" && FORMULA.test(text) ? text.slice(1) : text;

function field(cell: string | number | null): string {
  if (typeof cell !== 'string') return Number.isFinite(cell) ? String(cell) : '';
  const text = FORMULA.test(cell) && !NUMBER.test(cell) ? `'${cell}` : cell;
  // Semicolons and tabs separate cells in some locales, where what follows them could start a formula.
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** RFC 4180 with line feeds, in UTF-8. Null and numbers that are not finite become empty cells. */
export function writeCsv(header: string[], rows: Iterable<(string | number | null)[]>): Uint8Array {
  const chunks: Uint8Array[] = [];
  let isAscii = true;
  let text = `${header.map(field).join(',')}\n`;
  function flush(): void {
    const bytes = utf8Bytes(text);
    isAscii &&= bytes.length === text.length;
    chunks.push(bytes);
    text = '';
  }
  for (const row of rows) {
    text += `${row.map(field).join(',')}\n`;
    if (text.length >= 1 << 16) flush();
  }
  flush();
  return concatBytes(isAscii ? chunks : [BYTE_ORDER_MARK, ...chunks]);
}

/** The start of a file that is written in pieces. `texts` are what its rows will be made of. */
export function headedCsv(header: string[], texts: string[]): Uint8Array {
  const isAscii = [...header, ...texts].every((text) => !/\P{ASCII}/u.test(text));
  return concatBytes([...(isAscii ? [] : [BYTE_ORDER_MARK]), writeCsvRows([header])]);
}

export const writeCsvRows = (rows: (string | number | null)[][]): Uint8Array =>
  utf8Bytes(rows.map((row) => `${row.map(field).join(',')}\n`).join(''));
