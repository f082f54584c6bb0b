import { contract, objectiveWithin } from '../contraction/contract.js';
import { pick } from '../graph.js';
import type { Problem } from '../problem.js';
import type { Solution } from '../search/solution.js';

/** Runs `solve` with each start group as one area. The groups are numbered from 0 by their first area. */
export function withStartGroups(
  problem: Problem,
  startGroups: Int32Array | undefined,
  solve: (problem: Problem) => Solution,
): Solution {
  if (!startGroups) return solve(problem);
  const count = startGroups.reduce((most, group) => Math.max(most, group), 0) + 1;
  if (count === startGroups.length) return solve(problem);
  const nodes = { groupByArea: startGroups, count };
  const contracted = contract(problem, nodes);
  const solution = solve(contracted);
  return {
    ...solution,
    labels: pick(solution.labels, startGroups),
    objective: solution.objective + objectiveWithin(problem, contracted, nodes),
  };
}
