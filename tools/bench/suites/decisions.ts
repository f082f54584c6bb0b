// What decisions and nesting cost in regions. Both are judged here from the input, without the product's code.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Random } from '../../../engine/solver/random.js';
import type { Bench, Run } from '../bench.js';
import { type Problem, tractProblem } from '../problems.js';
import { RunFailure } from '../process.js';
import { floor } from '../rules.js';
import type { Csv, Neighbors } from '../shared.js';
import { leastP, medianOf, number, row, runCells, type Suite, usageCells, verdictCells } from '../table.js';

const FLOOR = 50_000;
const [LOCKS, PAIRS, MOST_LOST] = [3, 6, 2];
/** How many links apart the two areas of a together-pair may be. Those of an apart-pair are neighbours. */
const REACHES = [
  { case: 'neighbours', steps: 1 },
  { case: 'near', steps: 4 },
  { case: 'anywhere', steps: Infinity },
];

type Choice = Record<'lock' | 'together' | 'apart', string[][]>;

const atFloor = (bench: Bench, map: string): Problem => ({
  ...tractProblem(bench, map),
  rules: [floor('population', FLOOR)],
});

function writeTable(bench: Bench, { header, rows }: Csv): string {
  const path = join(bench.newFolder(), 'table.csv');
  writeFileSync(path, [header, ...rows].map((cells) => `${cells.join(',')}\n`).join(''));
  return path;
}

function around(start: string, steps: number, neighbors: Neighbors, taken: Set<string>): string[] {
  const stepsById = new Map([[start, 0]]);
  for (const [id, step] of stepsById) {
    for (const next of step < steps ? (neighbors.get(id) ?? []) : []) {
      if (!stepsById.has(next) && !taken.has(next)) stepsById.set(next, step + 1);
    }
  }
  return [...stepsById.keys()].slice(1);
}

/** Locks are regions of the free result, as a reviewer's would be. */
function choose({ tools }: Bench, problem: Problem, free: Run, steps: number, random: Random): Choice {
  const neighbors = tools.readGal(problem.gal);
  const regions = [...tools.groups(tools.readAssignments(free.assignments)).values()];
  const lock = Array.from(random.permutation(regions.length).subarray(0, LOCKS), (at) => regions[at]);
  const taken = new Set(lock.flat());
  const ids = [...neighbors.keys()];
  const pair = (reach: number): string[] => {
    const first = ids[random.below(ids.length)];
    const others = taken.has(first) ? [] : around(first, reach, neighbors, taken);
    if (others.length === 0) return pair(reach);
    const second = others[random.below(others.length)];
    taken.add(first).add(second);
    return [first, second];
  };
  const pairs = (reach: number) => Array.from({ length: PAIRS }, () => pair(reach));
  return { lock, together: pairs(steps), apart: pairs(1) };
}

function runDecided(bench: Bench, problem: Problem, choice: Choice, seed: number): Run {
  const { header, rows } = bench.tools.readCsv(problem.table);
  const cellsOf = (id: string) =>
    Object.values(choice).map((groups) => String(groups.findIndex((group) => group.includes(id)) + 1 || ''));
  const kinds = Object.keys(choice);
  const table = writeTable(bench, {
    header: [...header, ...kinds],
    rows: rows.map((cells) => [...cells, ...cellsOf(cells[0])]),
  });
  const run = bench.run({ ...problem, table, flags: kinds.flatMap((kind) => [`--${kind}`, kind]) }, seed);
  const regionOf = bench.tools.readAssignments(run.assignments);
  const regions = bench.tools.groups(regionOf);
  const isOne = (group: string[]) => group.every((id) => regionOf.get(id) === regionOf.get(group[0]));
  const isRegion = (group: string[]) =>
    isOne(group) && regions.get(regionOf.get(group[0]) ?? '')?.length === group.length;
  if (choice.lock.every(isRegion) && choice.together.every(isOne) && !choice.apart.some(isOne)) return run;
  throw new RunFailure('invalid: a decision is not honoured');
}

export const decisions: Suite = {
  name: 'decisions',
  about: `Atlanta at 50,000 people, with ${LOCKS} locked regions, ${PAIRS} pairs together and ${PAIRS} pairs of neighbours apart, drawn afresh for each seed.`,
  seeds: 5,
  rows: (bench) =>
    bench.pick(REACHES).map(({ case: reach, steps }) =>
      row(bench, { 'Pairs together': reach }, () => {
        const problem = atFloor(bench, 'atlanta');
        const free = bench.runSeeds(problem);
        const runs = free.map((run) =>
          runDecided(
            bench,
            problem,
            choose(bench, problem, run, steps, new Random(reach, run.seed)),
            run.seed,
          ),
        );
        const lost = runs.map((run, at) => free[at].p - run.p);
        const describe = (some: Run[]) =>
          `${number(medianOf(some, 'p'))} at ${medianOf(some, 'ratio').toFixed(3)}`;
        return {
          Free: describe(free),
          Decided: describe(runs),
          'Regions lost': lost.join(' '),
          ...usageCells(runs),
          ...verdictCells([[`at most ${MOST_LOST} lost`, Math.max(...lost) <= MOST_LOST]]),
        };
      }),
    ),
};

function checkNesting({ tools }: Bench, { table, gal }: Problem, run: Run): void {
  const { header, rows } = tools.readCsv(table);
  const people = new Map(rows.map((cells) => [cells[0], Number(cells[header.indexOf('population')])]));
  const isShort = (ids: string[]) => ids.reduce((sum, id) => sum + (people.get(id) ?? 0), 0) < FLOOR;
  const regionOf = tools.readAssignments(run.assignments);
  const counties = [
    ...tools.groups(new Map([...regionOf.keys()].map((id) => [id, id.slice(0, 5)]))).values(),
  ];
  const stranded = new Set(
    tools.pieces(counties.filter(isShort).flat(), tools.readGal(gal)).filter(isShort).flat(),
  );
  for (const region of new Set(regionOf.values())) {
    const isIn = (id: string) => regionOf.get(id) === region;
    const held = counties.filter((county) => county.some(isIn));
    const parts = held.filter((county) => !county.every(isIn));
    const nests =
      (held.length === 1 || held.some(isShort)) &&
      parts.every(
        (part) => !isShort(part) && held.every((county) => county === part || stranded.has(county[0])),
      );
    if (!nests) throw new RunFailure(`invalid: region ${region} does not nest`);
  }
}

export const nesting: Suite = {
  name: 'nesting',
  about:
    "Zones of 50,000 people that nest in Georgia's counties, from the national table of tracts by `--keep`.",
  seeds: 5,
  rows: (bench) => [
    row(bench, { Case: 'georgia_50k' }, () => {
      const national = atFloor(bench, 'us_tracts');
      const { header, rows } = bench.tools.readCsv(national.table);
      const table = writeTable(bench, { header, rows: rows.filter(([id]) => id.startsWith('13')) });
      const flags = ['--neighbors', national.gal, '--keep', 'state=13', '--nest', 'county'];
      flags.push('--derive', 'state=left(GEOID,2)', '--derive', 'county=left(GEOID,5)');
      const problem = { ...national, name: 'georgia_50k', map: national.table, table, flags };
      const runs = bench.runSeeds(problem);
      for (const run of runs) checkNesting(bench, problem, run);
      return { ...runCells(runs), ...verdictCells([leastP(runs, 170)]) };
    }),
  ],
};
