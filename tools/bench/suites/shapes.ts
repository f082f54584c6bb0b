// Shapes, target sizes and centres.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Summary } from '../../../engine/pipeline/publish/summary.js';
import { quantile, sortedFinite } from '../../../engine/report/quantiles.js';
import type { Bench } from '../bench.js';
import { filesIn, TRACT_MAPS, tractPolygons } from '../problems.js';
import { RunFailure } from '../process.js';
import { DATA } from '../shared.js';
import {
  type Goal,
  median,
  medianOf,
  number,
  percent,
  row,
  seconds,
  type Suite,
  usageCells,
  verdictCells,
} from '../table.js';

const LOUISIANA = join(DATA, 'published/nci_louisiana');
const OKLAHOMA = join(DATA, 'published/moi_ok_tract');
/** In millions of people × km²: a linear program that may split tracts, and need not connect them. */
const OKLAHOMA_BOUND = 14_902;
const IN_COUNTIES = ['--derive', 'county=left(GEOID,5)', '--nest', 'county'];

const STATES = [
  { case: 'Georgia, in counties', code: '13', floor: 50_000, flags: IN_COUNTIES },
  { case: 'Ohio', code: '39', floor: 20_000, flags: [] },
  { case: 'Maryland', code: '24', floor: 150_000, flags: [] },
  { case: 'California', code: '06', floor: 2_000_000, flags: [] },
];

/** Runs a command for each seed, and reads what it wrote. */
function runSeeds(bench: Bench, args: string[]) {
  return bench.seeds.map((seed) => {
    const folder = bench.newFolder();
    const out = join(folder, 'out');
    const usage = bench.time(
      [...args, ...bench.options.extraFlags, '--seed', String(seed), '--no-report', '--quiet', '--out', out],
      folder,
    );
    const { p, ssd }: Summary = JSON.parse(readFileSync(join(out, 'summary.json'), 'utf8'));
    const { header, rows } = bench.tools.readCsv(join(out, 'regions.csv'));
    const column = (name: string) => rows.map((cells) => Number(cells[header.indexOf(name)]));
    const at = (name: string, share: number) => quantile(sortedFinite(column(name)), share);
    const scores = {
      nmi: at('compactness_nmi', 0.5),
      lowNmi: at('compactness_nmi', 0.1),
      polsbyPopper: at('compactness', 0.5),
    };
    bench.log({ args, seed, p, ratio: ssd.ratio, ...scores, ...usage });
    return { ...usage, ...scores, p, ratio: ssd.ratio, column, assignments: join(out, 'assignments.csv') };
  });
}

type Runs = ReturnType<typeof runSeeds>;

const shapeCells = (runs: Runs) => ({
  p: number(medianOf(runs, 'p')),
  'Areas in a region': number(median(runs[0].column('areas'))),
  'SSD ratio': medianOf(runs, 'ratio').toFixed(3),
  'Median NMI': medianOf(runs, 'nmi').toFixed(3),
  'Tenth percentile': medianOf(runs, 'lowNmi').toFixed(3),
  'Median Polsby-Popper': medianOf(runs, 'polsbyPopper').toFixed(3),
  ...usageCells(runs),
});

const louisianaGoals = (runs: Runs): Goal[] => [
  ['78 zones', medianOf(runs, 'p') >= 78],
  ['NMI 0.78', medianOf(runs, 'nmi') >= 0.78],
  ['tenth 0.48', medianOf(runs, 'lowNmi') >= 0.48],
  ['Polsby-Popper 0.375', medianOf(runs, 'polsbyPopper') >= 0.375],
  ['ratio ≤ 0.53', medianOf(runs, 'ratio') <= 0.53],
];

const zonesOf = (map: string, floor: number, weight: number): string[] => [
  ...['run', map, '--min', `population=${floor}`, '--compactness', String(weight)],
  ...'--id GEOID --attrs fraction_poverty --islands link'.split(' '),
];

export const shapes: Suite = {
  name: 'shapes',
  about:
    'Tracts alike in poverty, without and with `--compactness 1`. Louisiana has a floor of 50,000, in parishes.',
  seeds: 3,
  rows: (bench) =>
    bench
      .pick([{ case: 'Louisiana', code: '', floor: 50_000, flags: IN_COUNTIES }, ...STATES])
      .flatMap(({ case: name, code, floor, flags }) =>
        [0, 1].map((weight) =>
          row(bench, { Case: name, Floor: number(floor), Weight: String(weight) }, () => {
            const map = code
              ? bench.tools.mapFile('us_tracts', 'us_tracts.geojson')
              : join(LOUISIANA, 'tracts.geojson.gz');
            const state = code ? ['--derive', 'state=left(GEOID,2)', '--keep', `state=${code}`] : [];
            const runs = runSeeds(bench, [...zonesOf(map, floor, weight), ...flags, ...state]);
            return { ...shapeCells(runs), ...verdictCells(!code && weight ? louisianaGoals(runs) : []) };
          }),
        ),
      ),
};

export const shapesCost: Suite = {
  name: 'shapes-cost',
  about:
    'The whole run from the polygon file, at a floor of 20,000 people, without and with `--compactness 1`.',
  seeds: 3,
  rows: (bench) =>
    bench.pick(TRACT_MAPS).flatMap(({ case: name }) =>
      ['quick', 'normal'].map((effort) =>
        row(bench, { Case: name, Effort: effort }, () => {
          const problem = tractPolygons(bench, name);
          const [plain, tidy] = [[], ['--compactness', '1']].map((flags) =>
            medianOf(bench.runSeeds(problem, ['--effort', effort, ...flags]), 'wall'),
          );
          return {
            'Without s': seconds(plain),
            'With s': seconds(tidy),
            Times: (tidy / plain).toFixed(2),
            ...verdictCells([['1.5 times', tidy <= 1.5 * plain]]),
          };
        }),
      ),
    ),
};

export const target: Suite = {
  name: 'target',
  about:
    "Atlanta's tracts, alike in poverty, under `--target`. The share within 10% is that of the worst seed.",
  seeds: 3,
  rows: (bench) =>
    [150_000, 20_000].flatMap((size) =>
      [0, 1].map((weight) =>
        row(bench, { Size: number(size), Compactness: String(weight) }, () => {
          const map = bench.tools.mapFile('atlanta', 'atlanta.geojson');
          const runs = runSeeds(bench, [
            'run',
            map,
            ...`--id GEOID --attrs fraction_poverty --target population=${size} --compactness ${weight}`.split(
              ' ',
            ),
          ]);
          const near = Math.min(
            ...runs.map(
              ({ column, p }) =>
                column('population').filter((people) => Math.abs(people / size - 1) <= 0.1).length / p,
            ),
          );
          return {
            'Within 10%': percent(near),
            ...shapeCells(runs),
            ...verdictCells(size === 150_000 ? [['nine in ten', near >= 0.9]] : []),
          };
        }),
      ),
    ),
};

/** The people × km² to the offices, in millions, recounted from the table. Each office lies at a tract's point. */
function travelOf({ tools }: Bench, assignments: string): number {
  const { table, gal } = filesIn(OKLAHOMA);
  const { rows } = tools.readCsv(table);
  const offices = new Set(
    tools.readCsv(join(OKLAHOMA, 'offices.csv')).rows.map(([, lon, lat]) => `${lon},${lat}`),
  );
  const tractById = new Map(
    rows.map(([id, pop, lon, lat, x, y]) => [
      id,
      { pop: +pop, x: +x, y: +y, isOffice: offices.has(`${lon},${lat}`) },
    ]),
  );
  const mean = rows.reduce((sum, [, pop]) => sum + Number(pop), 0) / offices.size;
  const neighbors = tools.readGal(gal);
  let travel = 0;
  for (const ids of tools.groups(tools.readAssignments(assignments)).values()) {
    const tracts = ids.flatMap((id) => tractById.get(id) ?? []);
    const [office, second] = tracts.filter(({ isOffice }) => isOffice);
    const people = tracts.reduce((sum, { pop }) => sum + pop, 0);
    if (!office || second || Math.abs(people / mean - 1) > 0.05 || tools.pieces(ids, neighbors).length > 1)
      throw new RunFailure(`invalid: the region of ${ids[0]}`);
    for (const { pop, x, y } of tracts) travel += (pop * ((x - office.x) ** 2 + (y - office.y) ** 2)) / 1e6;
  }
  return travel;
}

export const centers: Suite = {
  name: 'centers',
  about:
    "Oklahoma's tracts round eight invented offices, within 5% of equal, against a lower bound on people × km² to the office.",
  seeds: 3,
  rows: (bench) =>
    ['quick', 'normal'].map((effort) =>
      row(bench, { Effort: effort }, () => {
        const { table, gal } = filesIn(OKLAHOMA);
        const flags = `--id id --equal pop=0.05 --weight-by pop --effort ${effort}`.split(' ');
        const runs = runSeeds(bench, [
          'run',
          table,
          '--neighbors',
          gal,
          '--centers',
          join(OKLAHOMA, 'offices.csv'),
          ...flags,
        ]);
        const excess =
          Math.max(...runs.map(({ assignments }) => travelOf(bench, assignments))) / OKLAHOMA_BOUND - 1;
        return {
          'Worst excess': percent(excess),
          ...usageCells(runs),
          ...verdictCells([['within 3%', excess <= 0.03]]),
        };
      }),
    ),
};
