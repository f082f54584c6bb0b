import { Command } from 'commander';
import { addJobOptions } from '../../../../apps/cli/flags.js';
import { resolveCommand } from '../../../../apps/cli/job-options.js';
import { runOn } from '../../pipeline/in-memory.js';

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
