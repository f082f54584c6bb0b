/**
 * Finds where each cell of delimited text starts, and no more: four bytes a cell, where an array of strings
 * takes about ten times that. A cell becomes a string when it is asked for.
 */
import { InputError } from '../../../messages/errors.js';
import * as ref from '../../../messages/ref.js';
import { say } from '../../../messages/text.js';
import { checkLimit, LIMITS } from '../../limits.js';
import { unguard } from '../../write/csv.js';
import type { Grid } from './grid-rows.js';
import { IntList } from '../int-list.js';

const [LF, CR, SPACE, QUOTE, ZERO] = [10, 13, 32, 34, 48];

/** The position after the quote that closes the one at `open`, or -1. */
function afterQuoted(text: string, open: number): number {
  let at = text.indexOf('"', open + 1);
  while (at >= 0 && text.charCodeAt(at + 1) === QUOTE) at = text.indexOf('"', at + 2);
  return at < 0 ? -1 : at + 1;
}

const lineAt = (text: string, position: number): number =>
  (text.slice(0, position).match(/\r\n?|\n/g)?.length ?? 0) + 1;

function decode(raw: string): string {
  let text = raw.trim();
  if (text[0] === '"' && afterQuoted(text, 0) === text.length) text = text.slice(1, -1).replaceAll('""', '"');
  // ="01001" is how exports keep Excel from dropping the zero.
  if (text[0] === '=' && /^="[^"]*"$/.test(text)) return text.slice(2, -1);
  return unguard(text);
}

/** Up to 15 digits are exact, and dividing by an exact power of ten rounds as Number() does. */
function plainNumber(text: string, start: number, end: number, allowPoint: boolean): number {
  if (end === start || end - start > 15) return NaN;
  let digits = 0;
  let divisor = 0;
  for (let at = start; at < end; at++) {
    const digit = text.charCodeAt(at) - ZERO;
    if (digit >= 0 && digit <= 9) {
      digits = 10 * digits + digit;
      divisor *= 10;
    } else if (text[at] === '.' && allowPoint && divisor === 0 && at > start) divisor = 1;
    else return NaN;
  }
  return digits / (divisor || 1);
}

/** Scans a file's text, whole or in pieces that end at line breaks. */
export class CsvScanner {
  private linesBefore = 0;
  /** The start of a row whose quotes the last piece left open. */
  private rest = '';

  constructor(
    readonly delimiter: string,
    private readonly file: string,
  ) {}

  scan(piece: string, isLast = true): Grid {
    const { delimiter, file, linesBefore } = this;
    checkLimit(file, this.rest.length + piece.length, LIMITS.textBytes, 'bytes in one row');
    const text = this.rest + piece;
    const { grid, rest } = scanRows(text, {
      separator: delimiter.charCodeAt(0),
      file,
      linesBefore,
      mayGoOn: !isLast,
    });
    if (!isLast) this.linesBefore += lineAt(text, text.length - rest.length) - 1;
    this.rest = rest;
    return grid;
  }
}

interface Source {
  separator: number;
  file: string;
  linesBefore: number;
  /** More text follows, which may close a quote. The row that opens it is then left as the rest. */
  mayGoOn?: boolean;
}

function scanRows(text: string, source: Source): { grid: Grid; rest: string } {
  const { separator, file, linesBefore, mayGoOn } = source;
  // Each row has the start of each of its cells, and then one past its end.
  const starts = new IntList();
  const rowStarts = new IntList(0);
  let at = 0;
  let rest = '';
  rows: while (at < text.length) {
    const rowStart = at;
    let code: number;
    do {
      starts.push(at);
      while (text.charCodeAt(at) === SPACE && separator !== SPACE) at++;
      if (text.charCodeAt(at) === QUOTE) {
        if (mayGoOn && afterQuoted(text, at) < 0) {
          rest = text.slice(rowStart);
          break rows;
        }
        at = skipQuoted(text, at, source);
      }
      code = text.charCodeAt(at);
      while (at < text.length && code !== separator && code !== LF && code !== CR)
        code = text.charCodeAt(++at);
      at++;
      if (starts.length - rowStarts.last() > LIMITS.columns)
        checkLimit(file, Infinity, LIMITS.columns, 'columns');
    } while (code === separator);
    starts.push(at);
    rowStarts.push(starts.length);
    if (code === CR && text.charCodeAt(at) === LF) at++;
    checkLimit(file, rowStarts.length - 2, LIMITS.rows, 'rows');
    checkLimit(file, starts.length, LIMITS.cells, 'cells');
  }
  const cells = starts.view();
  const rows = rowStarts.view();
  const grid: Grid = {
    rowCount: rows.length - 1,
    width: (row) => rows[row + 1] - rows[row] - 1,
    cell(row, column) {
      const cell = rows[row] + column;
      return cell + 1 < rows[row + 1] ? decode(text.slice(cells[cell], cells[cell + 1] - 1)) : null;
    },
    plainNumber(row, column, allowPoint) {
      const cell = rows[row] + column;
      return cell + 1 < rows[row + 1] ? plainNumber(text, cells[cell], cells[cell + 1] - 1, allowPoint) : NaN;
    },
    place: (row) => `line ${linesBefore + lineAt(text, cells[rows[row]])}`,
  };
  return { grid, rest };
}

function skipQuoted(text: string, open: number, { separator, file, linesBefore }: Source): number {
  let at = afterQuoted(text, open);
  if (at >= 0) {
    while (text.charCodeAt(at) === SPACE && separator !== SPACE) at++;
    const next = text.charCodeAt(at);
    if (at === text.length || next === separator || next === LF || next === CR) return at;
    // Quotes within unquoted text, as in: "Old" Town
    if (!/[\r\n]/.test(text.slice(open, at))) return at;
  }
  throw new InputError(
    'damaged-file',
    say`The quote that opens on line ${linesBefore + lineAt(text, open)} of ${ref.file(file)} is not closed.
      Close it or, if the file is cut short, export it again.`,
  );
}
