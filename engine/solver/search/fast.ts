// `--method fast` on one tile: grow, repair, raise p, lower the objective, and finish with the paper's tabu search.
import { capacityOf } from '../bound.js';
import { divide } from './start/divide.js';
import { areaCount } from '../graph.js';
import type { Problem } from '../problem.js';
import type { Random } from '../random.js';
import { RuleSet } from '../state/rule-set.js';
import { growRegions } from './start/grow.js';
import { lowerObjective } from './lower/lower.js';
import { drawTabuParameters, type TabuParameters, tabuSearch } from './paper/tabu.js';
import { raiseByMoves, raiseByPatches } from './raise/raise.js';
import { mergeBroken, repair, repairFully } from './repair/repair.js';
import { type Solution, solutionOf } from './solution.js';
import type { Tuning } from './tuning.js';
import { Workspace } from './workspace.js';

/** The work to spend on each part of the search. */
export interface Budget {
  repair: number;
  raise: number;
  lower: number;
  /** Multiplies annealing's first temperature. At 1 little of the given partition is kept, and less refines it. */
  heat: number;
  /** Whether patches may take a share. They are worth their work only after moves have made the easy gains. */
  patches: boolean;
}

/** With less work than this, the tabu finish is mostly set-up. */
const LEAST_TABU_PER_AREA = 50;
/** The trees that a division may draw for each cut. It depends on the work for each area. */
const TREES = { fewest: 3, most: 200, perWork: 0.05 };

function finishWithTabu(space: Workspace, given: Partial<TabuParameters>, work: number): void {
  const areas = space.members.length;
  const askedFor = given.tabuLength ?? given.maxImproving ?? given.maxNonImproving ?? given.minImprovement;
  if (askedFor === undefined && work < LEAST_TABU_PER_AREA * areas) return;
  tabuSearch(space, drawTabuParameters(areas, space.random, given), work);
}

export function startFast(
  problem: Problem,
  budget: Budget,
  cap: number,
  random: Random,
  tuning?: Tuning,
): Solution {
  const rules = new RuleSet(problem.rules, areaCount(problem.graph));
  const space = new Workspace(problem, growRegions(problem.graph, rules, random), random, tuning);
  if (space.tuning.mergeBroken) mergeBroken(space);
  repair(space, budget.repair, cap);
  if (space.partition.broken.size === 0) raiseByMoves(space, budget.raise, cap);
  return solutionOf(space.partition, problem.terms);
}

/** Starts with exactly `regions` regions, under a narrow window. */
export function startDivided(
  problem: Problem,
  budget: Budget,
  regions: number,
  random: Random,
  tuning?: Tuning,
): Solution {
  const labels = new Int32Array(areaCount(problem.graph));
  const trees = Math.max(TREES.fewest, Math.min(TREES.most, (TREES.perWork * budget.repair) / labels.length));
  divide(problem, capacityOf(problem), regions, { trees, largest: 1 }, random).forEach(
    ({ areas }, region) => {
      for (const area of areas) labels[area] = region;
    },
  );
  const space = new Workspace(problem, labels, random, tuning);
  repair(space, budget.repair, regions, regions);
  return solutionOf(space.partition, problem.terms);
}

export function improveFast(
  problem: Problem,
  labels: Int32Array,
  { budget, cap, tabu }: { budget: Budget; cap: number; tabu: Partial<TabuParameters> },
  random: Random,
  tuning?: Tuning,
): Solution {
  const space = new Workspace(problem, labels, random, tuning);
  if (budget.patches) repairFully(space, problem, budget.repair, cap);
  else repair(space, budget.repair, cap);
  if (space.partition.broken.size > 0) return solutionOf(space.partition, problem.terms);

  if (budget.patches) raiseByPatches(space, problem, budget.raise, cap);
  else raiseByMoves(space, budget.raise, cap);
  if (budget.lower > 0) {
    const { tabuShare } = space.tuning;
    space.weigh(problem.terms);
    lowerObjective(space, problem, { ...budget, lower: budget.lower * (1 - tabuShare) });
    finishWithTabu(space, tabu, budget.lower * tabuShare);
  }
  return solutionOf(space.partition, problem.terms);
}
