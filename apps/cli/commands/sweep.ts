import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Command } from 'commander';
import {
  assignmentsListedIn,
  assignmentsName,
  InfeasibleError,
  InputError,
  type Job,
  sweep,
  SWEEP_NAMES,
  sweepFigures,
  type SweepRow,
  withAddedLinks,
  writeSweep,
} from '../../../engine/index.js';
import { WorkerPool } from '../../node/threads.js';
import { aligned, rounded } from '../columns.js';
import { diskFiles } from '../../node/disk.js';
import { type Invocation, requireOut, takesJob } from '../job-command.js';
import { recoverFolder, writeAll } from '../../node/output-folder.js';
import { checkOutputs } from '../save-results.js';
import { parseVary } from './vary.js';

const EXAMPLES = [
  'maxp sweep --job examples/georgia.json --vary min:population=100000,200000,400000 --out sweep',
  'maxp sweep --job examples/georgia.json --vary max-regions=5:20:5 --out sweep',
  'maxp sweep --job examples/georgia.json --vary compactness=0,0.5,1 --out sweep',
  'maxp sweep --job examples/georgia.json --vary seed=1:4:1 --effort quick --out sweep',
];

/** Only what the earlier table lists is ours to remove. */
function earlierFiles(folder: string): string[] {
  try {
    return [...SWEEP_NAMES, ...assignmentsListedIn(readFileSync(join(folder, 'sweep.csv'), 'utf8'))];
  } catch {
    return [];
  }
}

function describeRows(job: Job, parameter: string, rows: SweepRow[]): string {
  const figures = [...sweepFigures(job), ['differing', 'differing'] as const];
  const table = aligned([
    [parameter, ...figures.map(([title]) => title)],
    ...rows.map((row) => [String(row.value), ...figures.map(([, key]) => rounded(row[key] ?? null))]),
  ]);
  return rows.some((row) => row.boundAssumesLinks)
    ? `${table}\n\nThe bound holds only${withAddedLinks(true)}.`
    : table;
}

async function runSweep({ job, command, flags, terminal, reading }: Invocation): Promise<void> {
  const [vary, another] = flags.vary as string[];
  if (another !== undefined) throw new InputError('usage', 'Give --vary once: a sweep varies one option.');
  const { parameter, variants } = parseVary(vary, job);
  const out = requireOut(command.out, 'sweep');
  recoverFolder(out);
  checkOutputs(job, flags, out, [
    ...SWEEP_NAMES,
    ...variants.map(({ value }) => assignmentsName(value)),
    ...earlierFiles(out),
  ]);

  const { log } = terminal;
  const pool = new WorkerPool(command.threads);
  const onProgress = (fraction: number, value: number) => terminal.show(fraction, `${parameter} ${value}`);
  const { trials, input } = await sweep(variants, diskFiles, pool, { ...reading, onProgress }).finally(() =>
    pool.close(),
  );
  if (!trials.some(({ solved }) => solved)) {
    const { value, failure } = trials[0].row;
    throw new InfeasibleError('sweep-failure', `No value gave a partition. At ${value}: ${failure}`, {
      proved: false,
    });
  }
  for (const { row } of trials)
    if (row.failure) log.warn('sweep-failure', `At ${parameter} ${row.value}: ${row.failure}`);

  const { rows, reference, files } = await writeSweep({ job, parameter, vary }, trials, input);
  await writeAll(out, files, () => earlierFiles(out));
  const names = [...SWEEP_NAMES.filter((name) => files.has(name)), 'assignments-*.csv'];
  const closing = aligned([
    ['Differing', `areas grouped otherwise than at ${parameter} ${reference}, the most typical run`],
    ['Files', `${out}: ${names.join(', ')}`],
  ]);
  terminal.result(`${describeRows(job, parameter, rows)}\n\n${closing}`, { parameter, reference, rows });
}

export function registerSweep(program: Command): void {
  const command = program
    .command('sweep')
    .description('Compare results over floors, region caps, weights or seeds')
    .requiredOption(
      '--vary <option=values>',
      'A numeric option, such as compactness or min:COL, with V,V,V or FROM:TO:STEP',
      (text, earlier: string[] = []) => [...earlier, text],
    )
    .option('--out <dir>', "Folder for the table, the page and each row's assignments");
  takesJob(command, EXAMPLES, runSweep);
}
