// `--method paper`: the published algorithm and nothing more.
import { Objective } from '../../criteria/objective.js';
import { areaCount } from '../../graph.js';
import type { Problem } from '../../problem.js';
import type { Random } from '../../random.js';
import { Contiguity } from '../../state/contiguity.js';
import { Partition } from '../../state/partition.js';
import { RuleSet } from '../../state/rule-set.js';
import { type Solution, solutionOf } from '../solution.js';
import { growAtRandom } from './grow.js';
import { type TabuParameters, type TabuResult, tabuSearch } from './tabu.js';

/** A few minutes. Only regions of thousands of areas reach it, where a step is slow and the stops are far off. */
const MOST_WORK = 1e10;

export function startPaper({ graph, rules, terms }: Problem, random: Random): Solution {
  return solutionOf(growAtRandom(graph, new RuleSet(rules, areaCount(graph)), random), terms);
}

export function improvePaper(
  problem: Problem,
  labels: Int32Array,
  tabu: TabuParameters,
): Solution & TabuResult {
  const partition = new Partition(problem.graph, new RuleSet(problem.rules, labels.length), labels);
  const objective = new Objective(partition, problem.terms);
  const result = tabuSearch({ partition, objective, contiguity: new Contiguity(partition) }, tabu, MOST_WORK);
  return { ...solutionOf(partition, problem.terms), ...result };
}
