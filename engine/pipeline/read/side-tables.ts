import { type Dataset, type Sources, readTable } from '../../io/index.js';
import type { Job } from '../../job/job.js';
import type { Log } from '../../messages/log.js';
import { listFilesOf } from '../../model/read/exclude.js';
import { standardFileOf } from '../../model/read/standards.js';

const SPACE = 32;

export const isBlank = async (files: Sources, name: string): Promise<boolean> =>
  !files.tables?.has(name) && (await files.read(name))?.every((byte) => byte <= SPACE) === true;

/** Reads the files that the model needs besides the dataset, as it reads none itself. A blank one has no rows. */
export async function readSideTables(
  job: Job,
  dataset: Dataset,
  files: Sources,
  log: Log,
): Promise<Map<string, string[][]>> {
  const tableByFile = new Map<string, string[][]>();
  for (const name of new Set(listFilesOf({ job, dataset }).concat(standardFileOf(job) ?? []))) {
    tableByFile.set(name, (await isBlank(files, name)) ? [] : await readTable(files, name, log, dataset.ids));
  }
  return tableByFile;
}
