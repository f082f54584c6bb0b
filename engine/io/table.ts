import { InputError } from '../messages/errors.js';
import type { LineLayer, Shapes } from '../geometry/shapes.js';
import { checkTableSize } from './limits.js';
import type { Log } from '../messages/log.js';
import { sample } from '../messages/phrases.js';
import { nearestName } from '../messages/suggest.js';
import * as ref from '../messages/ref.js';
import { type Origin, type Part, say, type Text } from '../messages/text.js';

export type Cell = number | string | null;

/** Cells are decoded on demand, so a column that the job does not use costs nothing. */
export interface Column {
  name: string;
  /** Its other headings, where the header has several rows. One that spans columns is an alias of each. */
  aliases?: string[];
  /** What the file says that it holds, in a row of labels or of units. */
  label?: string;
  cell: (row: number) => Cell;
  /** Raises any doubt that the reader had about its cells. It is called when they are read as numbers. */
  check?: (log: Log) => void;
  /** A shortcut: the cell's value if it is only digits, with one decimal point where that is allowed; else NaN. */
  plainNumber?: (row: number, allowPoint: boolean) => number;
}

/** What every format is read into. */
export interface Table {
  /** The file's name, for messages. */
  name: string;
  rowCount: number;
  columns: Column[];
  /** Of a delimited file: a hint at how it writes numbers. */
  delimiter?: string;
  /** From a spreadsheet, where numbers that are stored as text follow their author's locale. */
  isSheet?: boolean;
  featureIds?: Cell[];
  /** What their owner calls them, such as `row labels`. */
  featureIdsAre?: string;
  shapes?: Shapes;
  /** Of a layer of points: each row's x and y, or NaN. */
  points?: Pick<Shapes, 'xy' | 'crs'>;
  /** Of a layer of lines. */
  lines?: LineLayer;
  /** The caller has said what the ids are, so no column is taken for them unasked. */
  givenIds?: Column | 'row numbers';
}

export const cellText = (cell: Cell): string =>
  typeof cell === 'string' ? cell.trim() : cell === null || Number.isNaN(cell) ? '' : String(cell);

export function columnText(column: Column, rowCount: number): string[] {
  const texts = new Array<string>(rowCount);
  for (let row = 0; row < rowCount; row++) texts[row] = cellText(column.cell(row));
  return texts;
}

export function toCell(value: unknown): Cell {
  if (typeof value === 'number' || typeof value === 'string') return value;
  if (value === null || value === undefined || ArrayBuffer.isView(value)) return null;
  if (typeof value === 'bigint' || typeof value === 'boolean') return String(value);
  if (value instanceof Date) return value.toJSON()?.replace('T00:00:00.000Z', '') ?? null;
  return JSON.stringify(value, (_, part: unknown) => (typeof part === 'bigint' ? String(part) : part));
}

export const arrayColumn = (name: string, values: ArrayLike<unknown>): Column => ({
  name,
  cell: (row) => toCell(values[row]),
});

/** Turns records, which need not share their keys, into columns. */
export class RecordCollector {
  rowCount = 0;
  private readonly valuesByName = new Map<string, unknown[]>();

  constructor(private readonly file: string) {}

  add(record: unknown): void {
    if (typeof record === 'object' && record !== null) {
      for (const name of Object.keys(record)) {
        let values = this.valuesByName.get(name);
        if (!values) this.valuesByName.set(name, (values = []));
        values[this.rowCount] = (record as Record<string, unknown>)[name];
      }
    }
    checkTableSize(this.file, ++this.rowCount, this.valuesByName.size);
  }

  table(): Table {
    const columns = [...this.valuesByName].map(([name, values]) => arrayColumn(name, values));
    return { name: this.file, rowCount: this.rowCount, columns };
  }
}

/** Names that differ only in letter case, spacing or how accents are encoded are the same name. */
export const nameKey = (name: string): string =>
  name
    .normalize('NFC')
    .replace(/[\s_]+/g, ' ')
    .trim()
    .toLowerCase();

/** The columns that go by a name: those spelt exactly so, else those spelt alike, else those with such an alias. */
export function columnsNamed<Named extends Pick<Column, 'name' | 'aliases'>>(
  columns: Named[],
  name: string,
): Named[] {
  const exact = columns.filter((column) => column.name === name);
  if (exact.length > 0) return exact;
  const key = nameKey(name);
  const alike = columns.filter((column) => nameKey(column.name) === key);
  return alike.length > 0
    ? alike
    : columns.filter(({ aliases }) => aliases?.some((alias) => nameKey(alias) === key));
}

const areNamesakes = (columns: Column[]): boolean =>
  new Set(columns.map(({ name }) => nameKey(name))).size === 1;

/** A column's own name. A heading over several stays as it is, for `requireColumn` to refuse. */
export function realName(columns: Column[], name: string): string | undefined {
  const named = columnsNamed(columns, name);
  return named.length > 1 && !areNamesakes(named) ? name : named.at(0)?.name;
}

/** A column as its file's header names it, or else by its position. */
export function headingOf({ name: file, columns }: Pick<Table, 'name' | 'columns'>, name: string): Part {
  const position = columns.findIndex((column) => column.name === name) + 1;
  return position === 0
    ? ref.column(name)
    : ref.secret({ file, isHeader: true }, ref.column(name), `#${position}`);
}

/** `Column "people" of tracts.csv`. */
export const columnIn = (table: Table, { name }: Column): Text =>
  say`Column ${headingOf(table, name)} of ${ref.file(table.name)}`;

export const originOf = (table: Table, column: Column): Origin => ({
  file: table.name,
  columns: [column.name],
});

export function requireColumn<Named extends Column>(
  table: { name: string; rowCount: number; columns: Named[] },
  name: string,
): Named {
  const [column, ...namesakes] = columnsNamed(table.columns, name);
  const [wanted, file] = [ref.column(name), ref.file(table.name)];
  const fromHeader = (text: Text) => ref.secret({ file: table.name, isHeader: true }, text);
  if (!column) {
    const names = table.columns.map((other) => other.name);
    const nearest = nearestName(name, names);
    const hint = nearest === undefined ? '' : say` Did you mean ${ref.column(nearest)}?`;
    const help =
      names.length > 0
        ? fromHeader(say`${hint} The columns are ${sample(names, 12)}.`)
        : say` Join a table with ${ref.option('table')}.`;
    throw new InputError('no-such-column', say`There is no column ${wanted} in ${file}.${help}`);
  }
  if (!areNamesakes([column, ...namesakes])) {
    const names = [column, ...namesakes].map((other) => ref.column(other.name));
    throw new InputError(
      'ambiguous-column',
      say`${wanted} heads ${names.length} columns of ${file}. Name one of
        them${fromHeader([': ', ref.some(names, 12)])}.`,
    );
  }
  for (const other of namesakes) {
    for (let row = 0; row < table.rowCount; row++) {
      if (cellText(other.cell(row)) === cellText(column.cell(row))) continue;
      throw new InputError(
        'ambiguous-column',
        say`${file} has ${namesakes.length + 1} columns named ${wanted}, and they differ. Rename all but
          one.`,
      );
    }
  }
  return column;
}
