import type { Job } from '../../job/job.js';
import type { Sources } from '../../io/sources.js';
import { logged } from '../logged.js';
import { beforeRecords, readData } from './input.js';
import { usesAsNumbers } from '../../job/number-columns.js';
import { readSums } from './records.js';
import { tableIdsOf } from '../../job/table-ids.js';
import { writeSums } from '../../io/records/index.js';

/** The same job on files of sums, one for each column in use, so that no record has to leave this machine. */
export async function withoutRecords(job: Job, sources: Sources): Promise<{ job: Job; files: Sources }> {
  if (job.records.length === 0) return { job, files: sources };
  return logged(job, {}, async (log) => {
    const bare = { ...beforeRecords(job), census: undefined, coords: [] };
    const { dataset, renumbering } = await readData(bare, sources, { log });
    const summing = { sources, log, after: dataset, isUsed: usesAsNumbers(job), renumbering };
    const sums = await readSums({ ...job, tableId: tableIdsOf(job, log) }, dataset, summing);
    const bytesByName = new Map(
      sums.map((column, at) => [
        `maxp-sums/${at + 1}-${column.name.replace(/[^\w-]+/g, '_').slice(0, 50)}.csv`,
        writeSums(column, dataset.ids, job.strata),
      ]),
    );
    const strata = sums.some((column) => column.strata) ? job.strata : undefined;
    const read = async (name: string) => bytesByName.get(name) ?? sources.read(name);
    return {
      job: { ...job, records: [...bytesByName.keys()], strata },
      files: { ...sources, stream: undefined, read },
    };
  });
}
