import type { Job } from '../../job/job.js';
import type { Sources } from '../../io/sources.js';
import { OWN_ID } from '../../io/ids/ids.js';
import { logged } from '../logged.js';
import { beforeRecords, readData } from './input.js';
import { usesOfColumns } from '../../job/number-columns.js';
import { readSums } from './records.js';
import { tableIdsOf } from '../../job/table-ids.js';
import { writeSums } from '../../io/records/own-sums.js';

/** The same job on files of sums, one for each column in use, so that no record has to leave this machine. */
export async function withoutRecords(job: Job, sources: Sources): Promise<{ job: Job; files: Sources }> {
  if (job.records.length === 0) return { job, files: sources };
  return logged(job, {}, async (log, messages) => {
    const bare = { ...beforeRecords(job), census: undefined, coords: [] };
    const { dataset, renumbering } = await readData(bare, sources, { log });
    const before = messages.length;
    const summing = { sources, log, after: dataset, useOf: usesOfColumns(job), renumbering };
    const records = await readSums({ ...job, tableId: tableIdsOf(job, log) }, dataset, summing);
    const accepted = messages.slice(before).flatMap(({ accept }) => accept ?? []);
    const bytesByName = new Map(
      records.cubes.map((cube, at) => [
        `maxp-sums/${at + 1}-${cube.name.replace(/[^\w-]+/g, '_').slice(0, 50)}.csv`,
        writeSums(cube, records, dataset.ids, accepted),
      ]),
    );
    const ofTables = beforeRecords(job).tableId;
    const sumsIds = ofTables.length > 1 ? [...ofTables, ...records.cubes.map(() => OWN_ID)] : ofTables;
    const read = async (name: string) => bytesByName.get(name) ?? sources.read(name);
    return {
      job: { ...job, records: [...bytesByName.keys()], ages: undefined, tableId: sumsIds },
      files: { ...sources, stream: undefined, read },
    };
  });
}
