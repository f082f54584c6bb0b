// Which file has which column, and the values that a column takes.
import { columnsNamed, columnText, valueKey } from '../../../engine/data.js';
import { splitNamedFile } from '../../../engine/index.js';
import { filesOf } from '../roles.js';
import type { Requests, Work } from '../types.js';
import { datasetFor } from './files.js';
import { jobOf } from './job.js';
import { memo } from './memo.js';
import { blocksOf, headerOf } from './table-preview.js';

const MOST_VALUES = 300;

async function columnsIn({ settings, sources }: Work, file: string): Promise<string[]> {
  const { map, layer, id, accept, records = [] } = settings;
  if (file === map?.[0]) return [...(await datasetFor(jobOf({ map, layer, id, accept }), sources)).columns];
  const counter = records.map(splitNamedFile).find((entry) => entry.file === file)?.name;
  const header = await headerOf(file, sources, layer?.[0]);
  return [...(counter ? [counter] : []), ...header.map(({ name }) => name)];
}

export const columnsOnlyIn: Requests['columnsOnlyIn'] = async (work, names) => {
  const files = (['map', 'table', 'records'] as const).flatMap((role) => filesOf(work.settings, role));
  // A file that cannot be read has no columns.
  const columns = await Promise.all(files.map((file) => columnsIn(work, file).catch(() => [])));
  const kept = new Set(columns.filter((_, at) => !names.includes(files[at])).flat());
  return columns.flat().filter((column) => !kept.has(column));
};

/** One spelling of each value. It stops at one too many. */
async function distinctIn(blocks: AsyncIterable<string[]> | string[][]): Promise<string[]> {
  const cellByKey = new Map<string, string>();
  for await (const cells of blocks) {
    for (const cell of new Set(cells)) if (cell !== '') cellByKey.set(valueKey(cell), cell);
    if (cellByKey.size > MOST_VALUES) break;
  }
  return [...cellByKey.values()];
}

async function* cellsInRecords({ settings, sources }: Work, name: string): AsyncIterable<string[]> {
  for (const file of filesOf(settings, 'records')) {
    for await (const block of blocksOf(file, sources, settings.layer?.[0])) {
      const [column] = columnsNamed(block.columns, name);
      if (!column) break;
      yield columnText(column, block.rowCount);
    }
  }
}

const values = memo<string[]>(50);

export const valuesOf: Requests['valuesOf'] = (work, column) => {
  const { map, table, records, layer } = work.settings;
  return values([column, map, table, records, layer, work.sources.map(({ stamp }) => stamp)], async () => {
    const dataset = await datasetFor(jobOf(work.settings), work.sources);
    const own = dataset.find(column);
    const found = await distinctIn(own === undefined ? cellsInRecords(work, column) : [dataset.text(own)]);
    return found.length > MOST_VALUES ? [] : found.sort(new Intl.Collator('en', { numeric: true }).compare);
  });
};
