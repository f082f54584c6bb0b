import { contract, objectiveWithin } from '../contraction/contract.js';
import { pick } from '../graph.js';
import type { Problem } from '../problem.js';
import type { Solution } from '../search/solution.js';

/** Runs `solve` with each kernel as one area. Kernels are numbered from 0 by their first area. */
export function aroundKernels(
  problem: Problem,
  kernels: Int32Array | undefined,
  solve: (problem: Problem) => Solution,
): Solution {
  if (!kernels) return solve(problem);
  const count = kernels.reduce((most, kernel) => Math.max(most, kernel), 0) + 1;
  if (count === kernels.length) return solve(problem);
  const units = { groupByArea: kernels, count };
  const contracted = contract(problem, units);
  const solution = solve(contracted);
  return {
    ...solution,
    labels: pick(solution.labels, kernels),
    objective: solution.objective + objectiveWithin(problem, contracted, units),
  };
}
