// Problems whose answer is known: published optima, and partitions that were planted.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Bench } from '../bench.js';
import { filesIn, peerProblem, type Problem } from '../problems.js';
import { RunFailure } from '../process.js';
import { ceiling, floor, minAreas, ratioCeiling, ratioFloor, type Rule } from '../rules.js';
import { beside, DATA } from '../shared.js';
import {
  leastP,
  median,
  medianOf,
  mostRatio,
  percent,
  type Row,
  row,
  runCells,
  type Suite,
  usageCells,
  verdictCells,
} from '../table.js';

const THOROUGH = ['--effort', 'thorough'];
const PUBLISHED = join(DATA, 'published');

interface Reference {
  constraints: { regions: number; minPop: number; maxPop: number };
  published: number;
}

function cutCells(bench: Bench, name: string): Row {
  const folder = join(PUBLISHED, name);
  const { constraints, published }: Reference = JSON.parse(
    readFileSync(join(folder, 'reference.json'), 'utf8'),
  );
  const rules = [floor('pop', constraints.minPop), ceiling('pop', constraints.maxPop)];
  // The attribute is there for the checker, and has no weight.
  const flags = [
    '--max-regions',
    String(constraints.regions),
    '--criterion',
    'ssd=0',
    '--criterion',
    'cuts=1',
  ];
  const runs = bench.runSeeds({ name, ...filesIn(folder), id: 'id', attrs: ['pop'], rules, flags }, THOROUGH);
  const links = [...bench.tools.readGal(filesIn(folder).gal)].flatMap(([id, list]) =>
    list.map((next) => [id, next]),
  );
  const cuts = runs.map(({ assignments }) => {
    const regionOf = bench.tools.readAssignments(assignments);
    return links.filter(([a, b]) => regionOf.get(a) !== regionOf.get(b)).length / 2;
  });
  return {
    'Links cut': cuts.join(', '),
    ...usageCells(runs),
    ...verdictCells([
      leastP(runs, constraints.regions),
      [`${published} links cut`, median(cuts) <= published],
    ]),
  };
}

/** The share of variance that GeoDa's ARISEL is reported to explain. */
const CLIMATE = [
  { case: 'climate_grid at 6', regions: 6, explained: 0.8498 },
  { case: 'climate_grid at 15', regions: 15, explained: 0.9275 },
];

function climateCells(bench: Bench, { regions, explained }: (typeof CLIMATE)[number]): Row {
  const files = filesIn(join(PUBLISHED, 'climate_grid'));
  const attrs = bench.tools.readCsv(files.table).header.filter((name) => /^(pr|temp)\d/.test(name));
  const problem = { name: 'climate_grid', ...files, id: 'id', attrs, rules: [minAreas(1, 'id')] };
  const runs = bench.runSeeds(problem, [...THOROUGH, '--max-regions', String(regions)]);
  return {
    'R²': (1 - medianOf(runs, 'ratio')).toFixed(4),
    ...usageCells(runs),
    ...verdictCells([mostRatio(runs, 1 - explained + 1e-9)]),
  };
}

export const published: Suite = {
  name: 'published',
  about:
    '`--effort thorough` against published districts with the fewest cut links, and regions of a climate grid.',
  seeds: 5,
  rows: (bench) => [
    ...bench
      .pick(readdirSync(PUBLISHED).flatMap((name) => (name.startsWith('cut_') ? [{ case: name }] : [])))
      .map(({ case: name }) => row(bench, { Case: name }, () => cutCells(bench, name))),
    ...bench.pick(CLIMATE).map((goal) => row(bench, { Case: goal.case }, () => climateCells(bench, goal))),
  ],
};

const within = (least: number, most: number): Rule[] => [floor('pop', least), ceiling('pop', most)];
const IN_RANGE = [floor('pop', 95_000), ceiling('m', 20.1, 'range')];

const PLANTED = [
  {
    case: 'runs/small-feasible-missed',
    p: 5,
    rules: [ceiling('pop', 38), ceiling('neg', 3, 'mean')],
    flags: [],
  },
  { case: 'search/range-grid-600-1', p: 100, rules: IN_RANGE },
  { case: 'search/range-tri-300-1', p: 50, rules: IN_RANGE },
  { case: 'search/win5-tree-200-3', p: 19, rules: within(95_000, 105_000) },
  {
    case: 'search/floors3-grid-600-1',
    p: 100,
    rules: [floor('pop', 95_000), floor('b', 950), floor('d', 47)],
  },
  {
    case: 'search/ratio-grid-600-1',
    p: 100,
    rules: [floor('pop', 95_000), ratioFloor('a', 'pop', 0.1873), ratioCeiling('a', 'pop', 0.2134)],
  },
  { case: 'search/win1-grid-600-1', p: 100, rules: within(99_000, 101_000) },
  {
    case: 'search/k1-grid-600-1',
    p: 100,
    rules: within(99_000, 101_000),
    flags: [...THOROUGH, '--max-regions', '100'],
  },
];

/** A search that ends with no partition is a missed target here, and no failure of the benchmark. */
function solvedCells(bench: Bench, problem: Problem, flags: string[], p = 0): Row {
  const runs = bench.seeds.flatMap((seed) => {
    try {
      return [bench.run(problem, seed, flags)];
    } catch (error) {
      if (error instanceof RunFailure && error.message.startsWith('exit 3')) return [];
      throw error;
    }
  });
  const solved = { Solved: `${runs.length} of ${bench.seeds.length}` };
  if (runs.length === 0) return { ...solved, ...verdictCells([['every seed', false]]) };
  return {
    ...solved,
    ...runCells(runs),
    ...verdictCells([
      ['every seed', runs.length === bench.seeds.length],
      ...(p > 0 ? [leastP(runs, p)] : []),
    ]),
  };
}

export const planted: Suite = {
  name: 'planted',
  about: 'Jobs that hide a feasible partition, at `--effort thorough`; the smallest at default effort.',
  seeds: 5,
  rows: (bench) =>
    bench.pick(PLANTED).map(({ case: name, p, rules, flags = THOROUGH }) =>
      row(bench, { Case: name }, () => {
        const [table, gal] = ['t.csv', 'n.gal'].map((file) => beside(join('faults', name, file)));
        return solvedCells(bench, { name, table, gal, id: 'id', attrs: ['x'], rules }, flags, p);
      }),
    ),
};

export const narrowWindow: Suite = {
  name: 'narrow-window',
  about: 'Los Angeles with 19,000 to 21,000 people in each region, at default effort.',
  seeds: 10,
  rows: (bench) => [
    row(bench, { Case: 'la_city' }, () => {
      const rules = [floor('pop2010', 19_000), ceiling('pop2010', 21_000)];
      return solvedCells(bench, { ...peerProblem(bench, bench.caseNamed('la_city_20k')), rules }, []);
    }),
  ],
};

const EXACT_COUNTS = [
  { case: 'us_tracts_20k', regions: 435, tolerance: 0.01 },
  { case: 'ew_lsoa_15k', regions: 575, tolerance: 0.05 },
  { case: 'la_city_20k', regions: 50, tolerance: 0.02 },
];

export const exactCount: Suite = {
  name: 'exact-count',
  about: 'A given number of nearly equal regions, in place of the floor, at default effort.',
  seeds: 3,
  rows: (bench) =>
    bench.pick(EXACT_COUNTS).map(({ case: name, regions, tolerance }) =>
      row(bench, { Case: name, Regions: String(regions), Within: percent(tolerance) }, () => {
        const spec = bench.caseNamed(name);
        const { column } = spec.floor;
        const problem = peerProblem(bench, spec);
        const { header, rows } = bench.tools.readCsv(problem.table);
        const mean = rows.reduce((sum, cells) => sum + Number(cells[header.indexOf(column)]), 0) / regions;
        const limits = [floor(column, mean * (1 - tolerance)), ceiling(column, mean * (1 + tolerance))];
        const equal: Rule = {
          flags: ['--equal', `${column}=${tolerance}`, '--max-regions', String(regions)],
          holds: (region) => limits.every((limit) => limit.holds(region)),
        };
        return solvedCells(bench, { ...problem, rules: [equal] }, [], regions);
      }),
    ),
};
