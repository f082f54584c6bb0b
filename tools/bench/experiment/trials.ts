// One method on one scenario: the unit of work that a thread takes, and that a resumed run skips.
import { neighborsOf } from '../../../engine/solver/graph.js';
import type { Problem } from '../../../engine/solver/problem.js';
import { Random } from '../../../engine/solver/random.js';
import { improvePaper, startPaper } from '../../../engine/solver/search/paper/paper.js';
import {
  drawTabuParameters,
  type StopReason,
  type TabuParameters,
} from '../../../engine/solver/search/paper/tabu.js';
import { isBetter } from '../../../engine/solver/search/solution.js';
import { regionalize } from '../../../apps/library/index.js';
import { accuracyRate } from './accuracy.js';
import { startBreadthFirst } from './breadth-first.js';
import type { Lattice } from './lattices.js';
import { FLOOR, nameOf, plantedP, type Scenario, simulate, type StudyArea } from './scenarios.js';

const STARTS = 100;
/** Only one draw in a thousand falls within the rules of thumb by chance, so they get draws of their own. */
const DRAWS_PER_THUMB_DRAW = 10;

export const DEFAULT_PARTS = ['paper', 'fast', 'fast-given-p'] as const;
export const PARTS = [...DEFAULT_PARTS, 'paper-breadth-first'] as const;
export type Part = (typeof PARTS)[number];

export interface Trial {
  part: Part;
  scenario: Scenario;
  lattice: Lattice;
  draws: number;
  seed: number;
}

export interface TabuRun extends TabuParameters {
  accuracy: number;
  /** Why its last stage ended. */
  stop: StopReason;
}

export interface Outcome {
  p: number;
  /** Of the best start for the paper's method, and of the answer for the fast one. */
  accuracy: number;
  /** The paper's method alone has runs: with the parameters of section 4.2, and within the rules of thumb. */
  runs: TabuRun[];
  thumbRuns: TabuRun[];
}

export type Result = Trial & Outcome;

export function problemOf({ graph, population, attributes }: StudyArea): Problem {
  const centred = attributes.map((values) => {
    const mean = values.reduce((sum, value) => sum + value) / values.length;
    return values.map((value) => value - mean);
  });
  const columns = [{ merge: 'sum' as const, values: population }];
  return {
    graph,
    rules: [{ kind: 'sumFloor', label: 'population', columns, params: { floor: FLOOR } }],
    terms: [{ kind: 'ssd', weight: 1, columns: centred }],
  };
}

/** Section 4.2. */
function drawWidely(areas: number, random: Random): TabuParameters {
  const count = (): number => 1 + random.below(2 * areas);
  return {
    tabuLength: count(),
    maxImproving: count(),
    maxNonImproving: count(),
    minImprovement: random.between(1e-7, 1e-3),
  };
}

function runPaper(study: StudyArea, { part, scenario, draws, seed }: Trial): Outcome {
  const grow = part === 'paper' ? startPaper : startBreadthFirst;
  const problem = problemOf(study);
  const stream = (purpose: string, index: number) => new Random(seed, purpose, nameOf(scenario), index);
  const starts = Array.from({ length: STARTS }, (_, start) => grow(problem, stream('start', start)));
  const base = starts.reduce((best, start) => (isBetter(start, best, Infinity) ? start : best));
  const improve = (parameters: TabuParameters): TabuRun => {
    const { labels, stops } = improvePaper(problem, base.labels, parameters);
    const accuracy = accuracyRate(labels, study.trueRegionByArea);
    return { ...parameters, accuracy, stop: stops[stops.length - 1] };
  };
  return {
    p: base.p,
    accuracy: accuracyRate(base.labels, study.trueRegionByArea),
    runs: Array.from({ length: draws }, (_, draw) =>
      improve(drawWidely(scenario.areas, stream('wide', draw))),
    ),
    thumbRuns: Array.from({ length: Math.ceil(draws / DRAWS_PER_THUMB_DRAW) }, (_, draw) =>
      improve(drawTabuParameters(scenario.areas, stream('thumb', draw), {})),
    ),
  };
}

/** As a user would run it: through the library, with every search option at its default. */
async function runFast(study: StudyArea, { part, scenario, seed }: Trial): Promise<Outcome> {
  const attributes = Object.fromEntries(study.attributes.map((values, index) => [`x${index}`, values]));
  const { p, assignments } = await regionalize(
    {
      columns: { population: study.population, ...attributes },
      neighbors: Array.from(study.population, (_, area) => neighborsOf(study.graph, area)),
    },
    {
      min: { population: FLOOR },
      attrs: Object.keys(attributes),
      ...(part === 'fast-given-p' && { maxRegions: plantedP(scenario) }),
      seed,
      threads: 1,
    },
  );
  const labels = Int32Array.from(assignments, ({ region }) => Number(region));
  return { p, accuracy: accuracyRate(labels, study.trueRegionByArea), runs: [], thumbRuns: [] };
}

export async function runTrial(trial: Trial): Promise<Outcome> {
  const study = simulate(trial.scenario, trial.lattice, trial.seed);
  return trial.part.startsWith('paper') ? runPaper(study, trial) : runFast(study, trial);
}
