// What the start of a table tells, however long the table is.
import { columnText, isNumberText, LayerChoice, readBlocks, type Table } from '../../../engine/data.js';
import { InputError, type Job, ref, say, SILENT, splitNamedFile } from '../../../engine/index.js';
import type { Overview, Settings, Source } from '../types.js';
import { filesIn, sourceNamed } from './files.js';
import { memo } from './memo.js';

const BLOCK_BYTES = 1 << 18;
export const ROWS_SAMPLED = 5000;

export const blocksOf = (name: string, sources: Source[], layer?: string): AsyncIterable<Table> =>
  readBlocks({ name, files: filesIn(sources), layers: new LayerChoice(layer), log: SILENT }, BLOCK_BYTES);

export async function firstBlockOf(name: string, sources: Source[], layer?: string): Promise<Table> {
  for await (const block of blocksOf(name, sources, layer)) return block;
  throw new InputError('empty-file', say`${ref.file(name)} is empty.`);
}

type Columns = Overview['recordColumns'];

const headers = memo<Columns>(50);

const columnsOf = ({ columns, rowCount }: Table): Columns =>
  columns.map((column) => {
    const cells = columnText(column, Math.min(rowCount, ROWS_SAMPLED)).filter(Boolean);
    return { name: column.name, isNumber: 2 * cells.filter(isNumberText).length >= cells.length };
  });

export const headerOf = (file: string, sources: Source[], layer?: string): Promise<Columns> =>
  headers([file, sourceNamed(sources, file)?.stamp, layer], async () =>
    columnsOf(await firstBlockOf(file, sources, layer)),
  );

/** A table that cannot be read has none, and the join says why. */
export async function tableColumnsOf({ table = [], layer }: Settings, sources: Source[]): Promise<string[]> {
  const found = await Promise.all(table.map((file) => headerOf(file, sources, layer?.[0]).catch(() => [])));
  return found.flat().map(({ name }) => name);
}

export async function recordColumnsOf({ records, layer }: Job, sources: Source[]): Promise<Columns> {
  const found: Columns = [];
  for (const { name, file } of records.map(splitNamedFile)) {
    if (name !== undefined) found.push({ name, isNumber: true });
    found.push(...(await headerOf(file, sources, layer)));
  }
  return found.filter(({ name }, at) => found.findIndex((other) => other.name === name) === at);
}
