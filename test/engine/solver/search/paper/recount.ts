// Small problems, and what their moves are worth when everything is counted from scratch.
import { Objective } from '../../../../../engine/solver/criteria/objective.js';
import { findPieces, graphFromPairs, neighborsOf, pairsOf } from '../../../../../engine/solver/graph.js';
import { Random } from '../../../../../engine/solver/random.js';
import { Contiguity } from '../../../../../engine/solver/state/contiguity.js';
import { startPaper } from '../../../../../engine/solver/search/paper/paper.js';
import { Partition } from '../../../../../engine/solver/state/partition.js';
import { RuleSet } from '../../../../../engine/solver/state/rule-set.js';

const sum = (values) => values.reduce((total, value) => total + value, 0);

export function path(areas) {
  return graphFromPairs(areas, Array.from({ length: areas - 1 }, (_, area) => [area, area + 1]).flat());
}

export function grid(side, diagonal = () => false) {
  const pairs = [];
  for (let area = 0; area < side * side; area++) {
    if (area % side > 0) pairs.push(area, area - 1);
    if (area >= side) pairs.push(area, area - side);
    if (area % side > 0 && area >= side && diagonal()) pairs.push(area, area - side - 1);
  }
  return graphFromPairs(side * side, pairs);
}

export function problemOf({ graph, people, floor, ceiling = Infinity, values = people, compactness = 0 }) {
  const columns = [{ merge: 'sum', values: Float64Array.from(people) }];
  const rules = [{ kind: 'sumFloor', label: 'floor', columns, params: { floor } }];
  if (ceiling < Infinity) {
    rules.push({ kind: 'sumCeiling', label: 'ceiling', columns, params: { ceiling, regionsWorth: ceiling } });
  }
  const terms = [
    { kind: 'ssd', weight: 1, columns: [Float64Array.from(values)] },
    { kind: 'cuts', weight: compactness, columns: [] },
  ];
  return { graph, rules, terms, people, floor, ceiling, values, compactness };
}

/** Its values are continuous, so that no two moves tie. */
export function randomProblem(seed, { side = 6, ...options }) {
  const random = new Random('problem', seed);
  const column = (draw) => Array.from({ length: side * side }, draw);
  return problemOf({
    graph: grid(side, () => random.next() < 0.3),
    people: column(() => 1 + random.below(3)),
    values: column(() => random.next()),
    ...options,
  });
}

export function subjectOf(problem, labels = startPaper(problem, new Random('start')).labels) {
  const partition = new Partition(problem.graph, new RuleSet(problem.rules, labels.length), labels);
  const objective = new Objective(partition, problem.terms);
  return { partition, objective, contiguity: new Contiguity(partition) };
}

function byRegion(labels, column) {
  const groups = new Map([...labels].map((region) => [region, []]));
  labels.forEach((region, area) => groups.get(region).push(column[area]));
  return [...groups.values()];
}

export const totalsOf = (problem, labels) => byRegion(labels, problem.people).map(sum);

export function isFeasible(problem, labels) {
  const totals = totalsOf(problem, labels);
  return (
    totals.every((total) => total >= problem.floor && total <= problem.ceiling) &&
    !labels.includes(-1) &&
    findPieces(problem.graph, labels).count === totals.length
  );
}

export function objectiveOf({ graph, values, compactness }, labels) {
  const ssd = (group) => sum(group.map((value) => (value - sum(group) / group.length) ** 2));
  const cut = pairsOf(graph, (a, b) => labels[a] !== labels[b]).length / 2;
  return sum(byRegion(labels, values).map(ssd)) + compactness * cut;
}

/** Every move that keeps p and feasibility, with the partition and objective that it leads to, best first. */
export function allMoves(problem, labels) {
  return [...labels]
    .flatMap((from, area) =>
      [...new Set(neighborsOf(problem.graph, area).map((next) => labels[next]))]
        .filter((to) => to !== from)
        .map((to) => ({ area, from, to, after: labels.with(area, to) })),
    )
    .filter(({ from, after }) => after.includes(from) && isFeasible(problem, after))
    .map((move) => ({ ...move, value: objectiveOf(problem, move.after) }))
    .sort((a, b) => a.value - b.value);
}
