// Many partitions of one map: how they use the cores, and whether memory grows with their number.
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Bench } from '../bench.js';
import { argumentsOf, tractProblem } from '../problems.js';
import { RunFailure } from '../process.js';
import { number, row, type Suite, usageCells } from '../table.js';

const SWEEPS = [
  { case: 'atlanta', runs: 100, flags: ['--threads', '1'] },
  { case: 'atlanta', runs: 100, flags: [] },
  { case: 'atlanta', runs: 10_000, flags: [] },
  { case: 'us_tracts', runs: 100, flags: [] },
];

function measure(bench: Bench, map: string, runs: number, flags: string[]) {
  const problem = tractProblem(bench, map);
  const out = bench.newFolder();
  const vary = [
    '--vary',
    `seed=1:${runs}:1`,
    '--effort',
    'quick',
    '--stat',
    'mean(fraction_poverty,population)',
  ];
  const usage = bench.time(['sweep', ...argumentsOf(problem), ...vary, ...flags, '--quiet', '--out', out]);
  const { p } = bench.judge(problem, join(out, `assignments-${runs}.csv`));
  const rows = readFileSync(join(out, 'regions.csv'), 'utf8').trim().split('\n').slice(1);
  if (rows.filter((line) => line.startsWith(`${runs},`)).length !== p)
    throw new RunFailure(`invalid: regions.csv does not have the last run's ${p} regions`);
  rmSync(out, { recursive: true });
  return { Rows: number(rows.length), ...usageCells([usage]) };
}

export const sweep: Suite = {
  name: 'sweep',
  about: '`maxp sweep` over seeds at quick effort, on tracts with a floor of 20,000 and one `--stat`.',
  seeds: 1,
  rows: (bench) =>
    bench.pick(SWEEPS).map(({ case: map, runs: all, flags }) => {
      const runs = Math.max(2, Math.round(all / bench.options.shrink));
      const label = { Case: map, Runs: number(runs), Threads: flags.at(1) ?? 'all' };
      return row(bench, label, () => measure(bench, map, runs, flags));
    }),
};
