import { readTable, type Sources } from '../../io/index.js';
import { type Job, regionsBeside } from '../../job/job.js';
import { InputError } from '../../messages/errors.js';
import { SILENT } from '../../messages/log.js';

/** The rows of the regions.csv beside `--previous`. The job does not name it, so a fault in it stops nothing. */
export async function readEarlierFigures(
  { previous }: Job,
  sources: Sources,
): Promise<string[][] | undefined> {
  try {
    return previous === undefined ? undefined : await readTable(sources, regionsBeside(previous), SILENT);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
