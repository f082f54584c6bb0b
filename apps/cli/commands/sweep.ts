import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Command } from 'commander';
import {
  assignmentsName,
  count,
  InputError,
  type Job,
  parseVary,
  sweep,
  SWEEP_NAMES,
  sweepFigures,
  type SweepRow,
  withAddedLinks,
} from '../../../engine/index.js';
import { WorkerPool } from '../../node/threads.js';
import { aligned, rounded } from '../columns.js';
import { diskFiles } from '../../node/disk.js';
import { type Invocation, requireOut, takesJob } from '../job-command.js';
import { writeInPieces } from '../../node/output-folder.js';
import { checkOutputs } from '../save-results.js';
import { checkSweepFolder, earlierFiles } from '../save-sweep.js';

const EXAMPLES = [
  'maxp sweep --job examples/georgia.json --vary min:population=100000,200000,400000 --out sweep',
  'maxp sweep --job examples/georgia.json --vary max-regions=5:20:5 --out sweep',
  'maxp sweep --job examples/georgia.json --vary compactness=0,0.5,1 --out sweep',
  "maxp sweep --job examples/georgia.json --vary seed=1:4:1 --stat 'mean(pct_poverty,population)' --out sweep",
];

/** A longer table is given by its range. */
const MOST_ROWS_PRINTED = 200;

function describeRows(job: Job, parameter: string, rows: SweepRow[]): string {
  const figures = [...sweepFigures(job), ['differing', 'differing'] as const];
  const solved = rows.filter(({ failure }) => !failure);
  const sorted = figures.map(([, key]) => solved.flatMap((row) => row[key] ?? []).sort((a, b) => a - b));
  const atShare = (share: number) =>
    sorted.map((values) => rounded(values.at(Math.floor(share * (values.length - 1))) ?? null));
  const isLong = rows.length > MOST_ROWS_PRINTED;
  const table = aligned([
    [isLong ? `${count(solved.length)} runs` : parameter, ...figures.map(([title]) => title)],
    ...(isLong
      ? ['lowest', 'median', 'highest'].map((label, at) => [label, ...atShare(at / 2)])
      : rows.map((row) => [String(row.value), ...figures.map(([, key]) => rounded(row[key] ?? null))])),
  ]);
  return rows.some((row) => row.boundAssumesLinks)
    ? `${table}\n\nThe bound holds only${withAddedLinks(true)}.`
    : table;
}

async function runSweep({ job, command, flags, terminal, reading }: Invocation): Promise<void> {
  const [vary, another] = flags.vary as string[];
  if (another !== undefined) throw new InputError('usage', 'Give --vary once: a sweep varies one option.');
  const variation = parseVary(vary, job);
  const { parameter, variants } = variation;
  const out = requireOut(command.out, 'sweep');
  checkSweepFolder(out);
  checkOutputs(job, flags, out, [
    ...SWEEP_NAMES,
    ...(job.by.length > 0 ? ['table.csv'] : []),
    ...variants.map(({ value }) => assignmentsName(value)),
    ...earlierFiles(out),
  ]);

  // Only a flag counts, since a job file also serves other commands.
  const request = { ...variation, job, folder: out, needsStats: flags.stat !== undefined };
  const onProgress = (fraction: number, value: number) => terminal.show(fraction, `${parameter} ${value}`);
  const swept = await writeInPieces(
    out,
    (append) =>
      sweep(request, diskFiles, new WorkerPool(command.threads), { ...reading, onProgress, append }),
    () => earlierFiles(out),
  );
  const names = [...SWEEP_NAMES, 'table.csv'].filter(
    (name) => earlierFiles(out).includes(name) && existsSync(join(out, name)),
  );
  const closing = aligned([
    ['Differing', `areas grouped otherwise than at ${parameter} ${swept.reference}, the most typical run`],
    ['Files', `${out}: ${names.join(', ')}, assignments-*.csv`],
  ]);
  terminal.result(`${describeRows(job, parameter, swept.rows)}\n\n${closing}`, swept);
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
    .option('--out <dir>', "Folder for the tables, the page and each run's assignments");
  takesJob(command, EXAMPLES, runSweep);
}
