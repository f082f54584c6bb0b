import { Command } from 'commander';
import { addJobOptions } from '../../../../apps/cli/flags.js';
import { resolveCommand } from '../../../../apps/cli/job-options.js';
import { packJob } from '../../../../apps/cli/cloud/parcel.js';
import { parseJob } from '../../../../engine/job/job.js';
import { runOn } from '../../pipeline/in-memory.js';
import { filesOf } from '../support.js';

/** The job that these arguments of `maxp run` make. */
export function jobOf(args: string[]) {
  const command = addJobOptions(new Command().argument('<map>')).parse(args, { from: 'user' });
  return resolveCommand(command.args[0], command.opts()).job;
}

/** Runs the arguments on files in memory. `cell` reads regions.csv in the region of an area. */
export async function runArgs(contents: Record<string, string | Uint8Array>, args: string[]) {
  const outcome = await runOn(contents, { ...jobOf(args), effort: 'quick', report: false });
  function cell(area: string, column: string): string {
    const { region } = outcome.csv('assignments.csv').find(({ id }) => id === area)!;
    return outcome.csv('regions.csv').find((row) => row.region === region)![column];
  }
  return { ...outcome, cell };
}

/** The same job as `maxp submit` uploads it. */
export async function runOnSums(contents: Record<string, string | Uint8Array>, fields: object) {
  const { jobFile, files } = await packJob(parseJob({ map: 'm.geojson', ...fields }), filesOf(contents));
  return {
    uploads: files,
    ...(await runOn(Object.fromEntries(files), { ...jobFile, effort: 'quick', report: false })),
  };
}
