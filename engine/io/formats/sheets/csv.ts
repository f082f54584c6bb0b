import { InputError } from '../../../messages/errors.js';
import * as ref from '../../../messages/ref.js';
import { say } from '../../../messages/text.js';
import type { Reading } from '../../sources.js';
import type { Table } from '../../table.js';
import { CsvScanner } from './csv-scanner.js';
import { toText } from '../encoding.js';
import { type Header, tableFromGrid } from './grid.js';

/** On a tie the earlier wins: commas also turn up in decimals and names, tabs and semicolons seldom do. */
const DELIMITERS = ['\t', ';', '|', ','];

/** The delimiter that splits most of the first lines into one same number of cells. */
function findDelimiter(text: string): string {
  const lines = text
    .slice(0, 1 << 20)
    .replace(/"[^"]*"/g, 'q')
    .split(/[\r\n]+/, 200)
    .filter((line) => line.trim() !== '');
  let best = { delimiter: ',', score: 0 };
  for (const delimiter of DELIMITERS) {
    const widths = lines.map((line) => line.split(delimiter).length).filter((width) => width > 1);
    // Rows may lack their empty last cells, so the lines that have it at all count too.
    const regular = Math.max(0, ...widths.map((width) => widths.filter((other) => other === width).length));
    const score = regular + widths.length;
    if (widths.length >= Math.min(2, lines.length) && score > best.score) best = { delimiter, score };
  }
  return best.delimiter;
}

/** Reads a file whole, or in blocks that end at line breaks, each of which becomes a table of the same columns. */
export class CsvReader {
  private scanner?: CsvScanner;
  private header?: Header;
  private readonly short = { rows: 0, first: '' };

  constructor(private readonly reading: Reading) {}

  read(utf8: Uint8Array, isLast = true): Table {
    const { reading, short } = this;
    let text = toText(utf8, reading.name);
    if (!this.scanner) {
      // Excel's own way to name the delimiter. The line stays, empty, so that line numbers hold.
      const declared = /^"?sep=(.)"?(?=[\r\n])/i.exec(text);
      if (declared) text = text.slice(declared[0].length);
      this.scanner = new CsvScanner(declared?.[1] ?? findDelimiter(text), reading.name);
    }
    const grid = this.scanner.scan(text, isLast);
    const { table, header, shortRows } = tableFromGrid(grid, reading, { header: this.header, isLast });
    this.header = header;
    short.rows += shortRows.length;
    if (shortRows.length > 0) short.first ||= grid.place(shortRows[0]);

    if (short.rows === 1 && shortRows[0] === grid.rowCount - 1 && !/[\r\n]/.test(text.slice(-1))) {
      throw new InputError(
        'damaged-file',
        say`${ref.file(reading.name)} ends in the middle of ${short.first}, so it looks cut short. Export it
          again, or complete that line.`,
      );
    }
    if (isLast && short.rows > 0) {
      reading.log.warn(
        'short-rows',
        say`${ref.file(reading.name)} has fewer cells than column names in ${short.rows} of its rows, first
          on ${short.first}. Their last columns are read as missing.`,
      );
    }
    return { ...table, delimiter: this.scanner.delimiter };
  }
}

export const readCsv = (utf8: Uint8Array, reading: Reading): Table => new CsvReader(reading).read(utf8);
