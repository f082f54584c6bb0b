import type { Command } from 'commander';
import { publishPartition } from '../../../engine/index.js';
import { faultsError } from './check.js';
import { describeRun } from '../closing.js';
import { diskFiles } from '../../node/disk.js';
import { type Invocation, requireOut, takesJob } from '../job-command.js';
import { checkResultFolder, saveResults } from '../save-results.js';

const EXAMPLES = [
  'maxp publish --job examples/georgia.json --assignments out/assignments.csv --out edited',
  'maxp publish --job examples/georgia.json --assignments out/assignments.csv --public --format gpkg --out shared',
  "maxp publish examples/georgia.geojson --id fips --assignments out/assignments.csv --stat 'mean(pct_poverty,population)' --out carried",
];
const NEEDS_RESULT = 'First make a partition: maxp run --job examples/georgia.json --out out';

async function publish({ job, flags, terminal, reading }: Invocation): Promise<void> {
  // A job file's `out` holds the search's result, which this must not replace unasked.
  const out = requireOut(flags.out, 'published');
  const name = String(flags.assignments);
  checkResultFolder(job, out, flags);
  const { summary, files } = await publishPartition(job, diskFiles, name, reading);
  await saveResults(out, files);
  terminal.result(describeRun(summary, out), summary);
  if (!summary.valid)
    throw faultsError(name, summary.faults, `The files in ${out} are written, and mark them.`);
}

export function registerPublish(program: Command): void {
  const command = program
    .command('publish')
    .description(
      'Write every output for given regions, or carry other figures onto them; exit 3 if they break a rule',
    )
    .requiredOption('--assignments <file>', 'A table of area ids and their regions')
    .option('--out <dir>', 'Folder for the results');
  takesJob(command, EXAMPLES, publish).addHelpText('after', NEEDS_RESULT);
}
