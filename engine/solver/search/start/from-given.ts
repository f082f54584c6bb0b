// A start from given regions, under `--centers` or `--target`.
import type { Problem } from '../../problem.js';
import type { Random } from '../../random.js';
import { type Budget, startFast } from '../fast.js';
import { mergeDown } from '../merge-down.js';
import { fewestRegions } from '../patch/load.js';
import { mergeBroken, repair } from '../repair/repair.js';
import { isBetter, type Solution, solutionOf } from '../solution.js';
import type { Tuning } from '../tuning.js';
import { Workspace } from '../workspace.js';

/** Repairs the regions. Where the limits leave too little room for that, growing afresh may keep more of them. */
export function startFrom(
  problem: Problem,
  labels: Int32Array,
  budget: Budget,
  random: Random,
  tuning?: Tuning,
): Solution {
  const space = new Workspace(problem, labels, random, tuning);
  const { p } = space.partition;
  repair(space, budget.repair, p, p);
  if (fewestRegions(problem) < p) mergeBroken(space);
  const repaired = solutionOf(space.partition, problem.terms);
  if (repaired.p === p) return repaired;

  const fresh = new Workspace(problem, startFast(problem, budget, p, random, tuning).labels, random, tuning);
  fresh.weigh(problem.terms);
  mergeDown(fresh, p);
  const grown = solutionOf(fresh.partition, problem.terms);
  return isBetter(grown, repaired, p) ? grown : repaired;
}
