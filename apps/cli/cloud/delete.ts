import { createInterface } from 'node:readline/promises';
import { isJobName, RESULTS, TOPS_BY_BUCKET } from '../../../functions/cloud/layout.js';
import { counted, InputError } from '../../../engine/index.js';
import { printError } from '../../node/stderr.js';
import { Terminal } from '../terminal.js';
import { stopRuns } from './cancel.js';
import { type Cloud, type StackFlags, withCloud } from './connection.js';
import { requireJob } from './job-status.js';

export interface DeleteFlags extends StackFlags {
  yes?: boolean;
  json?: boolean;
}

/** Inputs go first, so that nothing can start, and results last, so that a delete that broke off can be repeated. */
const foldersOf = (cloud: Cloud, job: string) =>
  (['input', 'scratch', 'results'] as const).flatMap((name) =>
    TOPS_BY_BUCKET[name].toSorted().map((top) => ({ bucket: cloud[name], folder: `${top}${job}/` })),
  );

async function confirm({ results }: Cloud, job: string): Promise<void> {
  const { folders: runs } = await results.list(`${RESULTS}${job}/`);
  printError(
    `This deletes ${job} for good: every version of its inputs, and its ${counted(runs.length, 'run')}.`,
  );
  process.stderr.write("Type the job's name to go on: ");
  for await (const line of createInterface({ input: process.stdin })) {
    if (line.trim() === job) return;
    break;
  }
  throw new InputError('not-confirmed', "Nothing was deleted. Type the job's name, or give --yes.");
}

export function deleteJob(job: string, flags: DeleteFlags): Promise<void> {
  return withCloud(flags, async (cloud) => {
    const folders = foldersOf(cloud, job);
    // A job whose files have all expired is no longer listed, but may have old versions.
    const listings = isJobName(job)
      ? await Promise.all(folders.map(({ bucket, folder }) => bucket.listVersions(folder)))
      : [];
    if (listings.flat().length === 0) await requireJob(cloud, job);
    if (!flags.yes) await confirm(cloud, job);
    await stopRuns(cloud, job);
    let versions = 0;
    for (const { bucket, folder } of folders) versions += await bucket.erase(folder);
    new Terminal(flags).result(`Deleted ${job}: ${counted(versions, 'object version')}.`, { job, versions });
  });
}
