// Sums a job's records into its dataset, from files or from the library's arrays.
import type { Dataset, InputFiles } from '../../io/index.js';
import { LayerChoice } from '../../io/layers.js';
import { readBlocks } from '../../io/records/blocks.js';
import { type RecordSource, sumRecords, type Sums, withSums, writeSums } from '../../io/records/index.js';
import type { Job } from '../../job/job.js';
import { usesAsNumbers } from '../../job/number-columns.js';
import { splitNamedFile } from '../../job/values.js';
import { InputError } from '../../messages/errors.js';
import { collecting, type Warn } from '../../messages/warnings.js';
import { tableIdsOf } from '../../job/table-ids.js';
import { listOf } from '../../job/values.js';

interface Summing {
  warn: Warn;
  note?: Warn;
  renumbered?: [string, string][];
  /** Columns that are used, though the job does not name them. */
  alsoUsed?: string[];
}

/** Each block of a file may give the same message. */
const onceEach = ({ warn, note }: Summing) => ({ warn: collecting([], warn), note: collecting([], note) });

export const recordFiles = (job: Job, files: InputFiles, options: Summing): RecordSource[] =>
  job.records.map((entry, at) => {
    const { name: count, file: name } = splitNamedFile(entry);
    const blocks = readBlocks({ name, files, layers: new LayerChoice(job.layer), ...onceEach(options) });
    const ids = tableIdsOf(job);
    return { name, count, idColumn: ids[listOf(job.table).length + at] ?? ids[0], blocks };
  });

function sumsOf(job: Job, sources: RecordSource[], dataset: Dataset, options: Summing): Promise<Sums[]> {
  const { strata, fill } = job;
  const isUsed = usesAsNumbers(job, options.alsoUsed);
  return sumRecords(sources, dataset, {
    isUsed,
    strata,
    fill,
    noData: listOf(job.noData),
    renumbered: options.renumbered,
    ...onceEach(options),
  });
}

export async function withRecords(
  job: Job,
  sources: RecordSource[],
  dataset: Dataset,
  options: Summing,
): Promise<Dataset> {
  if (sources.length > 0) {
    const summed = withSums(dataset, await sumsOf(job, sources, dataset, options), options.warn);
    return { ...summed, recordFiles: sources.map(({ name }) => name) };
  }
  if (job.strata === undefined) return dataset;
  throw new InputError(
    `--strata ${job.strata} names a column of --records, and there are none. Give a table by age with --records.`,
  );
}

/** The same job on files of sums, one for each column in use, so that no record has to leave this machine. */
export async function onSums(
  job: Job,
  files: InputFiles,
  dataset: Dataset,
  options: Summing,
): Promise<{ job: Job; files: InputFiles }> {
  const sums = await sumsOf(job, recordFiles(job, files, options), dataset, options);
  const bytesByName = new Map(
    sums.map((column, at) => [
      `maxp-sums/${at + 1}-${column.name.replace(/[^\w-]+/g, '_').slice(0, 50)}.csv`,
      writeSums(column, dataset.ids, job.strata),
    ]),
  );
  const strata = sums.some((column) => column.strata) ? job.strata : undefined;
  return {
    job: { ...job, records: [...bytesByName.keys()], strata },
    files: { ...files, stream: undefined, read: async (name) => bytesByName.get(name) ?? files.read(name) },
  };
}
