// Contraction: several areas become one node, which the search moves as if it were an area. Rules merge their columns
// as they would for a region, so they judge exactly as before. Each criterion changes by a constant.
import type { Rule } from '../constraints/constraint.js';
import { mergedBy } from '../constraints/adequacy.js';
import { kindOf } from '../criteria/index.js';
import { Objective } from '../criteria/objective.js';
import { areaCount, type Graph, graphFromPairs, groupBy, membersOf, pairsOf, pick } from '../graph.js';
import { gather, type Problem } from '../problem.js';
import { Partition } from '../state/partition.js';
import { RuleSet } from '../state/rule-set.js';
import { eachAlone, type Grouping } from '../statistics/grouping.js';

export type KeepLink = (a: number, b: number) => boolean;

const pairsBetween = (graph: Graph, { groupByArea }: Grouping, keep?: KeepLink): Int32Array =>
  pick(
    groupByArea,
    pairsOf(graph, (a, b) => groupByArea[a] !== groupByArea[b] && (keep?.(a, b) ?? true)),
  );

/** Two nodes are neighbours if `keep` accepts a link between their areas. */
export const contractGraph = (graph: Graph, nodes: Grouping, keep?: KeepLink): Graph =>
  graphFromPairs(nodes.count, pairsBetween(graph, nodes, keep));

/** A neighbour is listed once for each link to it. `links` has the index of each in the areas' graph. */
function withParallelLinks(
  graph: Graph,
  nodes: Grouping,
  keep?: KeepLink,
): { graph: Graph; links: Int32Array } {
  const { offsets, neighbors } = graph;
  const { groupByArea: nodeByArea, count } = nodes;
  const nodeByLink = new Int32Array(neighbors.length).fill(-1);
  nodeByArea.forEach((node, area) => {
    for (let at = offsets[area]; at < offsets[area + 1]; at++) {
      const [low, high] = [Math.min(area, neighbors[at]), Math.max(area, neighbors[at])];
      if (node !== nodeByArea[neighbors[at]] && (keep?.(low, high) ?? true)) nodeByLink[at] = node;
    }
  });
  const farNodes = pick(nodeByArea, neighbors);
  const byNode = groupBy(nodeByLink, count);
  for (let node = 0; node < count; node++)
    membersOf(byNode, node).sort((a, b) => farNodes[a] - farNodes[b] || a - b);
  return {
    graph: { offsets: byNode.offsets, neighbors: pick(farNodes, byNode.members) },
    links: byNode.members,
  };
}

export const contractRules = (rules: Rule[], nodes: Grouping): Rule[] =>
  rules.map((rule) => ({
    ...rule,
    columns: rule.columns.map((column) => ({ merge: column.merge, values: mergedBy(column, nodes) })),
  }));

/** Every area must be in a node. No region of the result may hold both ends of a link that `keep` refuses. */
export function contract({ graph, rules, terms }: Problem, nodes: Grouping, keep?: KeepLink): Problem {
  const countsLinks = terms.some((term) => kindOf(term).setCost(term, graph).countsLinks);
  const parallel = countsLinks ? withParallelLinks(graph, nodes, keep) : undefined;
  return {
    graph: parallel?.graph ?? contractGraph(graph, nodes, keep),
    rules: contractRules(rules, nodes),
    terms: terms.map((term) => ({
      ...kindOf(term).contract(term, nodes, graph),
      lengths: term.lengths && parallel && gather(term.lengths, parallel.links),
    })),
  };
}

const objectiveOf = ({ graph, terms }: Problem, labels: Int32Array): number =>
  new Objective(new Partition(graph, new RuleSet([], areaCount(graph)), labels), terms).value();

/** What any partition's objective on the areas exceeds its objective on the nodes by. */
export const objectiveWithin = (problem: Problem, contracted: Problem, nodes: Grouping): number =>
  objectiveOf(problem, nodes.groupByArea) - objectiveOf(contracted, eachAlone(nodes.count).groupByArea);

/** For each node, the label that most of its areas have, or -1 if none has one. */
export function commonestLabels(labelByArea: Int32Array, nodes: Grouping): Int32Array {
  const { offsets, members } = groupBy(nodes.groupByArea, nodes.count);
  const votes = new Int32Array(labelByArea.reduce((most, label) => Math.max(most, label), 0) + 1);
  return eachAlone(nodes.count).groupByArea.map((node) => {
    let commonest = -1;
    for (let at = offsets[node]; at < offsets[node + 1]; at++) {
      const label = labelByArea[members[at]];
      if (label >= 0 && ++votes[label] > (commonest < 0 ? 0 : votes[commonest])) commonest = label;
    }
    for (let at = offsets[node]; at < offsets[node + 1]; at++)
      votes[Math.max(0, labelByArea[members[at]])] = 0;
    return commonest;
  });
}
