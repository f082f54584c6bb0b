// Points at scale, and inertia against the proved best plans of Validi, Buchanan & Lykhovyd.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Random } from '../../../engine/solver/random.js';
import type { Bench } from '../bench.js';
import { filesIn, findNeighbors, type Problem } from '../problems.js';
import { RunFailure } from '../process.js';
import { ceiling, floor } from '../rules.js';
import { DATA } from '../shared.js';
import { medianOf, number, row, type Suite, usageCells, verdictCells, within } from '../table.js';

const POINTS = 100_000;
const TOWNS = 200;
const LAYERS = ['gpkg', 'parquet', 'shp.zip'].flatMap((ending) => [`regions.${ending}`, `areas.${ending}`]);
const OUTPUTS = ['regions.csv', 'regions.geojson', 'report.html', 'map.svg', ...LAYERS];
const MOST_EXCESS = 0.002;

/** Half lie in towns and half anywhere, and one in twenty shares the spot of the one before. */
function writePoints(path: string, count: number): void {
  const random = new Random(1);
  const share = () => random.below(1e6) / 1e6;
  const anywhere = () => [-100 + 15 * share(), 32 + 10 * share()];
  const towns = Array.from({ length: TOWNS }, anywhere);
  const inTown = () => towns[random.below(TOWNS)].map((middle) => middle + 0.1 * (share() - share()));
  let spot = anywhere();
  const lines = Array.from({ length: count }, (_, id) => {
    if (id % 20 > 0) spot = id % 2 ? inTown() : anywhere();
    return [id, ...spot.map((degrees) => degrees.toFixed(6)), 1 + random.below(99), spot[1] + share()].join();
  });
  writeFileSync(path, `id,lon,lat,pop,value\n${lines.join('\n')}\n`);
}

/** The assignments' path, with the run's usage. */
function runOnce(bench: Bench, args: string[], seed: number) {
  const out = join(bench.newFolder(), 'out');
  const usage = bench.time([
    'run',
    ...args,
    ...bench.options.extraFlags,
    '--seed',
    String(seed),
    '--quiet',
    '--out',
    out,
  ]);
  return { ...usage, out, assignments: join(out, 'assignments.csv') };
}

export const points: Suite = {
  name: 'points',
  about:
    'From a table of longitudes and latitudes to every output, with all three GIS formats. Regions are checked on the links of `maxp neighbors`.',
  seeds: 1,
  rows(bench) {
    const count = Math.round(POINTS / bench.options.shrink);
    return [
      row(bench, { Points: number(count) }, () => {
        const table = join(bench.newFolder(), 'points.csv');
        writePoints(table, count);
        const rules = [floor('pop', 2000)];
        const problem = {
          name: 'points',
          table,
          gal: findNeighbors(bench, table, 'id').gal,
          id: 'id',
          attrs: ['value'],
          rules,
        };
        const args = [
          table,
          '--id',
          'id',
          '--attrs',
          'value',
          ...rules[0].flags,
          '--format',
          'gpkg,parquet,shp',
        ];
        const runs = bench.seeds.map((seed) => {
          const run = runOnce(bench, args, seed);
          const lacking = OUTPUTS.find((name) => !existsSync(join(run.out, name)));
          if (lacking) throw new RunFailure(`invalid: there is no ${lacking}`);
          return { ...run, ...bench.judge(problem, run.assignments) };
        });
        bench.log({ case: problem.name, runs });
        return { p: number(medianOf(runs, 'p')), ...usageCells(runs), ...verdictCells([within(runs, 60)]) };
      }),
    ];
  },
};

/** In millions of people × km²: about each region's centroid, and about its best member, as published. */
function inertiaOf({ tools }: Bench, table: string, assignments: string) {
  const { header, rows } = tools.readCsv(table);
  const placeById = new Map(
    rows.map((cells) => [cells[0], ['pop', 'x', 'y'].map((name) => Number(cells[header.indexOf(name)]))]),
  );
  const sums = { centroid: 0, member: 0 };
  for (const ids of tools.groups(tools.readAssignments(assignments)).values()) {
    const places = ids.map((id) => placeById.get(id) ?? []);
    const sum = (term: (place: number[]) => number) =>
      places.reduce((total, place) => total + place[0] * term(place), 0);
    const about = (x0: number, y0: number) => sum(([, x, y]) => (x - x0) ** 2 + (y - y0) ** 2) / 1e6;
    const people = sum(() => 1);
    sums.centroid += about(sum(([, x]) => x) / people, sum(([, , y]) => y) / people);
    sums.member += Math.min(...places.map(([, x, y]) => about(x, y)));
  }
  return sums;
}

function inertiaRow(bench: Bench, name: string) {
  const folder = join(DATA, 'published', name);
  const reference: { constraints: Record<string, number> } = JSON.parse(
    readFileSync(join(folder, 'reference.json'), 'utf8'),
  );
  const { regions, minPop, maxPop } = reference.constraints;
  const rules = [floor('pop', minPop), ceiling('pop', maxPop)];
  const problem: Problem = { name, ...filesIn(folder), id: 'id', attrs: [], rules };
  const args = [
    ...[problem.table, '--neighbors', problem.gal, ...rules.flatMap(({ flags }) => flags)],
    ...`--id id --coords x,y --max-regions ${regions} --weight-by pop --criterion inertia=1 --effort thorough --no-report`.split(
      ' ',
    ),
  ];
  const best = inertiaOf(bench, problem.table, join(folder, 'published.csv'));
  const runs = bench.seeds.map((seed) => {
    const run = runOnce(bench, args, seed);
    const { p } = bench.judge(problem, run.assignments);
    if (p !== regions) throw new RunFailure(`${p} regions, not ${regions}`);
    return { ...run, ...inertiaOf(bench, problem.table, run.assignments) };
  });
  bench.log({ case: name, best, runs });
  const worst = (key: keyof typeof best) => Math.max(...runs.map((run) => run[key])) / best[key] - 1;
  return {
    'Published, centroid': number(best.centroid),
    'Ours, centroid': number(medianOf(runs, 'centroid')),
    'Worst excess': `${(100 * worst('centroid')).toFixed(2)}%`,
    'Published, member': number(best.member),
    'Ours, member': number(medianOf(runs, 'member')),
    'Worst excess, member': `${(100 * worst('member')).toFixed(2)}%`,
    ...usageCells(runs),
    ...verdictCells([['within 0.2% about the centroid', worst('centroid') <= MOST_EXCESS]]),
  };
}

export const inertia: Suite = {
  name: 'inertia',
  about:
    "`--weight-by pop --criterion inertia=1 --effort thorough`, against plans that are proved best when a region's centre is one of its members. " +
    'Both are recounted from the table, in millions of people × km².',
  seeds: 3,
  rows: (bench) =>
    bench
      .pick([{ case: 'moi_ia_county' }, { case: 'moi_ok_tract' }])
      .map(({ case: name }) => row(bench, { Case: name }, () => inertiaRow(bench, name))),
};
