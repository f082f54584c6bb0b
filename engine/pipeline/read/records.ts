// Sums a job's records into its dataset.
import * as ref from '../../messages/ref.js';
import { runStep, type StepContext } from './cache.js';
import type { Renumbering } from '../updates/id-map.js';
import type { Job } from '../../job/job.js';
import type { Dataset } from '../../io/dataset.js';
import type { Sums } from '../../io/records/tally.js';
import { splitNamedFile } from '../../job/values.js';
import { readBlocks } from '../../io/records/blocks.js';
import { LayerChoice } from '../../io/layers.js';
import { sumRecords, withSums } from '../../io/records/index.js';
import { InputError } from '../../messages/errors.js';
import { say } from '../../messages/text.js';

export interface Summing extends StepContext {
  /** The step that joined the tables. */
  after: unknown;
  isUsed(column: string): boolean;
  renumbering?: Renumbering;
}

export async function readSums(job: Job, dataset: Dataset, summing: Summing): Promise<Sums[]> {
  const found = await runStep(
    {
      name: 'records',
      after: [summing.after],
      async read({ records, table, tableId, layer, ...options }, files, log) {
        const sources = records.map((entry, at) => {
          const { name: count, file: name } = splitNamedFile(entry);
          const blocks = readBlocks({ name, files, layers: new LayerChoice(layer), log });
          return { name, count, idColumn: tableId[table.length + at] ?? tableId[0], blocks };
        });
        const usedByColumn = new Map<string, boolean>();
        const isUsed = (column: string) => usedByColumn.set(column, summing.isUsed(column)).get(column)!;
        const sums = await sumRecords(sources, dataset, {
          ...options,
          isUsed,
          renumbered: summing.renumbering,
          log,
        });
        return { sums, usedByColumn };
      },
      // A limit can change without a new pass over the records, unless it brings in another of their columns.
      stillHolds: ({ usedByColumn }: { sums: Sums[]; usedByColumn: Map<string, boolean> }) =>
        [...usedByColumn].every(([column, isUsed]) => summing.isUsed(column) === isUsed),
    },
    job,
    summing,
  );
  return found.sums;
}

export async function withRecords(job: Job, dataset: Dataset, summing: Summing): Promise<Dataset> {
  if (job.records.length > 0) {
    const summed = withSums(dataset, await readSums(job, dataset, summing), summing.log);
    return { ...summed, recordFiles: job.records.map((entry) => splitNamedFile(entry).file) };
  }
  if (job.strata === undefined) return dataset;
  const records = ref.option('records');
  throw new InputError(
    'no-strata',
    say`${ref.option('strata', job.strata)} names a column of ${records}, and there are none. Give a table
      by age with ${records}.`,
  );
}
