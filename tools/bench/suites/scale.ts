// Time at both ends of the range of sizes, and on more threads.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Bench, Run } from '../bench.js';
import { generatedProblem } from '../generate/problem.js';
import { ROOT } from '../options.js';
import { findNeighbors, peerProblem, type Problem } from '../problems.js';
import { timeNode } from '../process.js';
import { floor } from '../rules.js';
import {
  type Goal,
  medianOf,
  number,
  row,
  runCells,
  seconds,
  type Suite,
  underGigabytes,
  verdictCells,
  within,
} from '../table.js';

export const threads: Suite = {
  name: 'threads',
  about: 'One thread against two, reading and writing included.',
  seeds: 5,
  rows: (bench) =>
    bench.pickOr('us_tracts_20k').map((spec) =>
      row(bench, { Case: spec.case }, () => {
        const problem = peerProblem(bench, spec);
        // In turn, so that a machine that slows down for a minute slows both.
        const pairs = bench.seeds.map((seed) =>
          ['1', '2'].map((count) => bench.run(problem, seed, ['--threads', count])),
        );
        const [one, two] = [0, 1].map((at) => pairs.map((pair) => pair[at]));
        const speedUp = medianOf(one, 'wall') / medianOf(two, 'wall');
        return {
          'One thread s': seconds(medianOf(one, 'wall')),
          'Two threads s': seconds(medianOf(two, 'wall')),
          'Faster by': `${speedUp.toFixed(2)}×`,
          ...verdictCells([
            ['1.7×', speedUp >= 1.7],
            ['same assignments', one.every((run, at) => run.assignmentsHash === two[at].assignmentsHash)],
          ]),
        };
      }),
    ),
};

const SIZES = [
  { case: 'table_100k', areas: 100_000 },
  { case: 'table_1m', areas: 1_000_000 },
  { case: 'polygons_250k', areas: 250_000, polygons: true },
];

export const growth: Suite = {
  name: 'growth',
  about:
    'Generated maps at `--effort quick`, from file to every output, with five attributes and a floor of 20,000.',
  seeds: 5,
  rows(bench) {
    const runsOf = (size: (typeof SIZES)[number]) =>
      bench.runSeeds(generatedProblem(bench, size), ['--effort', 'quick']);
    function goalsOf(size: (typeof SIZES)[number], runs: Run[]): Goal[] {
      if (size === SIZES[0]) return [];
      if (size.polygons) return [underGigabytes(runs, 3)];
      const times = medianOf(runs, 'wall') / medianOf(runsOf(SIZES[0]), 'wall');
      return [[`12 times the time (took ${times.toFixed(1)})`, times <= 12], underGigabytes(runs, 2)];
    }
    return bench.pick(SIZES).map((size) =>
      row(bench, { Case: size.case, Areas: number(size.areas / bench.options.shrink) }, () => {
        const runs = runsOf(size);
        return { ...runCells(runs), ...verdictCells(goalsOf(size, runs)) };
      }),
    );
  },
};

function example(bench: Bench): Problem {
  const read = (name: string) => JSON.parse(readFileSync(join(ROOT, 'examples', name), 'utf8'));
  const job: { map: string; id: string; attrs: string[]; min: Record<string, number>; criterion: object } =
    read('georgia.json');
  const features: { properties: Record<string, unknown> }[] = read(job.map).features;
  const header = [job.id, ...job.attrs, ...Object.keys(job.min)];
  const rows = features.map(({ properties }) => header.map((column) => properties[column]));
  const table = join(bench.newFolder(), 'table.csv');
  writeFileSync(table, [header, ...rows].join('\n'));
  const map = join(ROOT, 'examples', job.map);
  const rules = Object.entries(job.min).map(([column, value]) => floor(column, value));
  const { gal } = findNeighbors(bench, map, job.id);
  const flags = Object.entries(job.criterion).flatMap((pair) => ['--criterion', pair.join('=')]);
  return { name: 'georgia', map, table, gal, id: job.id, attrs: job.attrs, rules, flags };
}

export const startUp: Suite = {
  name: 'start-up',
  about: 'The example, from polygons to every output. Its job file asks for `quick`.',
  seeds: 5,
  rows: (bench) =>
    ['quick', 'normal'].map((effort) =>
      row(bench, { Case: 'georgia', Effort: effort }, () => {
        const runs = bench.runSeeds(example(bench), ['--effort', effort]);
        const idle = bench.seeds.map(() => timeNode(['--eval', '0'], bench.newFolder(), bench.options.cap));
        return {
          'Node alone s': seconds(medianOf(idle, 'wall')),
          ...runCells(runs),
          ...verdictCells([within(runs, 0.5)]),
        };
      }),
    ),
};
