// A start that the paper does not describe, but which gives its base accuracies: regions take their neighbours
// in the order that they were reached, not at random. It serves only to explain where our Table 1 differs.
import { neighborsOf } from '../../../engine/solver/graph.js';
import type { Problem } from '../../../engine/solver/problem.js';
import type { Random } from '../../../engine/solver/random.js';
import { placeLeftovers } from '../../../engine/solver/search/paper/grow.js';
import { NONE, Partition } from '../../../engine/solver/state/partition.js';
import { RuleSet } from '../../../engine/solver/state/rule-set.js';
import { type Solution, solutionOf } from '../../../engine/solver/search/solution.js';
import { FLOOR } from './scenarios.js';

export function startBreadthFirst({ graph, rules, terms }: Problem, random: Random): Solution {
  const population = rules[0].columns[0].values;
  const labels = new Int32Array(population.length).fill(NONE);
  for (const seed of random.permutation(labels.length)) {
    if (labels[seed] !== NONE) continue;
    const reached = new Set([seed]);
    const members: number[] = [];
    let total = 0;
    for (const area of reached) {
      members.push(area);
      total += population[area];
      if (total >= FLOOR) break;
      for (const next of neighborsOf(graph, area)) if (labels[next] === NONE) reached.add(next);
    }
    if (total >= FLOOR) for (const area of members) labels[area] = seed;
  }
  const partition = new Partition(graph, new RuleSet(rules, labels.length), labels);
  placeLeftovers(partition, random);
  return solutionOf(partition, terms);
}
