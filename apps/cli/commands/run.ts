import type { Command } from 'commander';
import { runJob } from '../../../engine/index.js';
import { WorkerPool } from '../../node/threads.js';
import { describeRun } from '../closing.js';
import { diskFiles } from '../../node/disk.js';
import { type Invocation, requireOut, takesJob } from '../job-command.js';
import { checkResultFolder, saveResults } from '../save-results.js';

const EXAMPLES = [
  'maxp run examples/georgia.geojson --id fips --min population=200000 --attrs pct_poverty,pct_rural --out out',
  'maxp run --job examples/georgia.json --min population=220000 --previous out/assignments.csv --out next',
  'maxp run examples/georgia.geojson --min population=700000 --max population=900000 --max-regions 8 --out eight',
  'maxp run docs/tracts.geojson --exclude kind=water --max-cv poor:poor_moe=0.15 --out survey',
];

async function run({ job, command, flags, terminal, reading }: Invocation): Promise<void> {
  const out = requireOut(command.out, 'results');
  checkResultFolder(job, out, flags);

  const { summary, files } = await runJob(job, diskFiles, new WorkerPool(command.threads), {
    ...reading,
    onProgress: (progress) =>
      progress.fraction < 1 ? terminal.progress(progress) : terminal.show(1, 'Verifying and writing'),
  });
  await saveResults(out, files);
  terminal.result(describeRun(summary, out), summary);
}

export function registerRun(program: Command): void {
  const command = program
    .command('run')
    .description('Make regions, on this machine')
    .option('--out <dir>', 'Folder for the results');
  takesJob(command, EXAMPLES, run);
}
