import { Command } from 'commander';
import { VERSION } from '../../engine/index.js';
import { registerCheck } from './commands/check.js';
import { registerCloudCommands } from './cloud/index.js';
import { warnOfRepeats } from './flags.js';
import { registerInspect } from './commands/inspect.js';
import { examplesHelp } from './job-command.js';
import { registerNeighbors } from './commands/neighbors.js';
import { registerPublish } from './commands/publish.js';
import { registerRun } from './commands/run.js';
import { registerStudio } from './commands/studio.js';
import { registerSweep } from './commands/sweep.js';
import { printError } from '../node/stderr.js';

const EXAMPLES = [
  'maxp inspect examples/georgia.geojson',
  'maxp run examples/georgia.geojson --id fips --min population=200000 --attrs pct_poverty,pct_rural --out out',
  'maxp run --help',
];
const EXIT_CODES = 'Exit codes: 0 solved, 2 bad input or usage, 3 no feasible partition, 1 a bug.';

/** Gives one of commander's usage errors the form of our own: a sentence for the cause, and one for the fix. */
function reword(text: string): string {
  const [, cause, suggestion] = /^(?:error: )?(.*?)\.?(?:\n\((.*)\))?\s*$/s.exec(text)!;
  const fix = cause.startsWith('too many arguments')
    ? 'Put no spaces in a list or around "=", and quote a name that has one.'
    : 'See --help for examples.';
  return `Error: ${cause[0].toUpperCase()}${cause.slice(1)}. ${suggestion ?? fix}`;
}

export function createProgram(): Command {
  const program = new Command('maxp')
    .description('Group small areas into as many connected, homogeneous regions as your constraints allow.')
    .version(VERSION)
    .exitOverride()
    .configureOutput({ outputError: (text) => printError(reword(text)) })
    .addHelpText('after', `${examplesHelp(EXAMPLES)}\n\n${EXIT_CODES}`);
  for (const register of [
    registerRun,
    registerInspect,
    registerNeighbors,
    registerCheck,
    registerPublish,
    registerSweep,
    registerStudio,
  ]) {
    register(program);
  }
  registerCloudCommands(program);
  program.commands.forEach(warnOfRepeats);
  return program;
}
