// Sums a job's records into its dataset.
import * as ref from '../../messages/ref.js';
import { runStep, type StepContext } from './cache.js';
import type { Renumbering } from '../updates/id-map.js';
import type { Job } from '../../job/job.js';
import type { Dataset } from '../../io/dataset.js';
import { readTable } from '../../io/load.js';
import { readCoding } from '../../io/records/ages/codings.js';
import type { Records } from '../../io/records/cube.js';
import { withSums } from '../../io/records/dataset.js';
import type { RecordOptions } from '../../io/records/types.js';
import { splitNamedFile } from '../../job/values.js';
import { readBlocks } from '../../io/records/read/blocks.js';
import { LayerChoice } from '../../io/layers.js';
import { sumRecords } from '../../io/records/index.js';
import { nameKey } from '../../io/table.js';
import { InputError } from '../../messages/errors.js';
import { say } from '../../messages/text.js';

export interface Summing extends StepContext, Pick<RecordOptions, 'useOf'> {
  /** The step that joined the tables. */
  after: unknown;
  renumbering?: Renumbering;
}

interface Found {
  records: Records;
  /** What the reader was told of each column that it asked about. */
  answerByColumn: Map<string, string>;
}

export async function readSums(job: Job, dataset: Dataset, summing: Summing): Promise<Records> {
  const isOfAreas = (column: string) =>
    dataset.find(column) !== undefined ||
    Object.keys(job.derive).some((name) => nameKey(name) === nameKey(column));
  const answerOf = (column: string) => `${summing.useOf(column)} ${isOfAreas(column)}`;
  const found = await runStep<'records', Found>(
    {
      name: 'records',
      after: [summing.after],
      async read({ records, table, tableId, layer, ages, ...options }, files, log) {
        const sources = records.map((entry, at) => {
          const { name: count, file: name } = splitNamedFile(entry);
          const blocks = readBlocks({ name, files, layers: new LayerChoice(layer), log });
          return { name, count, idColumn: tableId[table.length + at] ?? tableId[0], blocks };
        });
        const answerByColumn = new Map<string, string>();
        const noting =
          <T>(ask: (column: string) => T) =>
          (column: string) => {
            answerByColumn.set(column, answerOf(column));
            return ask(column);
          };
        const summed = await sumRecords(sources, dataset, {
          ...options,
          ages:
            ages === undefined ? undefined : await readCoding(ages, (name) => readTable(files, name, log)),
          useOf: noting(summing.useOf),
          isOfAreas: noting(isOfAreas),
          renumbered: summing.renumbering,
          log,
        });
        return { records: summed, answerByColumn };
      },
      // A limit can change without a new pass over the records, unless it brings in another of their columns.
      stillHolds: ({ answerByColumn }) =>
        [...answerByColumn].every(([column, answer]) => answerOf(column) === answer),
    },
    job,
    summing,
  );
  return found.records;
}

export async function withRecords(job: Job, dataset: Dataset, summing: Summing): Promise<Dataset> {
  if (job.records.length > 0) {
    const summed = withSums(dataset, await readSums(job, dataset, summing), summing.log);
    return { ...summed, recordFiles: job.records.map((entry) => splitNamedFile(entry).file) };
  }
  const field = (['strata', 'by'] as const).find((own) => job[own].length > 0);
  if (!field) return dataset;
  const records = ref.option('records');
  throw new InputError(
    'no-strata',
    say`${ref.option(field, job[field][0])} names a column of ${records}, and there are none. Give a table that
      has it with ${records}.`,
  );
}
