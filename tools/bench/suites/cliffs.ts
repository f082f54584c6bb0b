// Unusual problems, each timed against an ordinary one with as many areas.
import type { Bench } from '../bench.js';
import { generatedProblem, type Recipe } from '../generate/problem.js';
import { asChain, asIslands, withHub } from '../generate/shapes.js';
import { peerProblem, type Problem } from '../problems.js';
import { floor } from '../rules.js';
import { medianOf, row, runCells, type Suite, verdictCells } from '../table.js';

const AREAS = 30_000;
const ISLANDS = 5000;
const MOST_TIMES = 3;

interface Cliff {
  case: string;
  what: string;
  problems(bench: Bench): [unusual: Problem, ordinary: Problem];
}

const tractsAt = (name: string, what: string, people: number): Cliff => ({
  case: name,
  what,
  problems(bench) {
    const ordinary = peerProblem(bench, bench.caseNamed('us_tracts_20k'));
    return [{ ...ordinary, name, rules: [floor('population', people)] }, ordinary];
  },
});

const generated = (name: string, what: string, recipe: Partial<Recipe>): Cliff => ({
  case: name,
  what,
  problems: (bench) => [
    generatedProblem(bench, { case: name, areas: AREAS, ...recipe }),
    generatedProblem(bench, { case: 'ordinary', areas: AREAS }),
  ],
});

const CLIFFS = [
  tractsAt('huge_regions', 'US tracts, floor of 20 million', 20_000_000),
  tractsAt('tiny_regions', 'US tracts, floor of 1,500', 1500),
  generated('many_attributes', '50 attributes', { attributes: 50 }),
  generated('chain', 'Each area touches only the next', { relink: asChain }),
  generated('hub', 'One area with 1,000 neighbours', { relink: (map) => withHub(map, 1000) }),
  generated('islands', '5,000 islands', { relink: (map) => asIslands(map, AREAS / ISLANDS) }),
];

export const cliffs: Suite = {
  name: 'cliffs',
  about:
    'Default effort. Time is also given as a multiple of an ordinary problem of the same size: US tracts at a floor of 20,000, or 30,000 generated areas with five attributes.',
  seeds: 1,
  rows: (bench) =>
    bench.pick(CLIFFS).map((cliff) =>
      row(bench, { Case: cliff.case, Problem: cliff.what }, () => {
        const [runs, ordinary] = cliff.problems(bench).map((problem) => bench.runSeeds(problem));
        const times = medianOf(runs, 'wall') / medianOf(ordinary, 'wall');
        return {
          ...runCells(runs),
          'Of ordinary': `${times.toFixed(2)}×`,
          ...verdictCells([[`≤ ${MOST_TIMES}×`, times <= MOST_TIMES]]),
        };
      }),
    ),
};
