import { concatBytes, utf8Bytes } from '../bytes.js';

// A spreadsheet runs a cell that starts with one of these signs, unless an apostrophe comes first. Text that
// already has apostrophes there gets one more, so that reading can always take exactly one off.
const FORMULA = /^['\s]*[=+\-@]/;
const NUMBER = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;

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
  let text = `${header.map(field).join(',')}\n`;
  for (const row of rows) {
    text += `${row.map(field).join(',')}\n`;
    if (text.length < 1 << 16) continue;
    chunks.push(utf8Bytes(text));
    text = '';
  }
  return concatBytes([...chunks, utf8Bytes(text)]);
}
