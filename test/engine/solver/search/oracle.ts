// Slow and plain recounts, and a brute force, which share no code with the search.
import { areaCount, type Graph, neighborsOf } from '../../../../engine/solver/graph.js';
import type { Problem, Term } from '../../../../engine/solver/problem.js';
import { range, type Sample, total } from './samples.js';

export function regionsOf(labels: ArrayLike<number>): number[][] {
  const areasByLabel = new Map<number, number[]>();
  for (let area = 0; area < labels.length; area++) {
    if (!areasByLabel.has(labels[area])) areasByLabel.set(labels[area], []);
    areasByLabel.get(labels[area])!.push(area);
  }
  return [...areasByLabel.values()];
}

export function isConnected(graph: Graph, areas: number[]): boolean {
  const unreached = new Set(areas.slice(1));
  const queue = areas.slice(0, 1);
  for (const area of queue)
    for (const next of neighborsOf(graph, area)) if (unreached.delete(next)) queue.push(next);
  return unreached.size === 0;
}

export const allConnected = (graph: Graph, labels: Int32Array): boolean =>
  labels.length === areaCount(graph) &&
  labels.every((label) => label >= 0) &&
  regionsOf(labels).every((areas) => isConnected(graph, areas));

export const meetsRules = ({ rules }: Sample, areas: number[]) => rules.every((rule) => rule.holds(areas));

export const isFeasible = (sample: Sample, labels: Int32Array): boolean =>
  regionsOf(labels).every((areas) => meetsRules(sample, areas));

function ssdOf(values: number[], masses = values.map(() => 1)): number {
  const present = range(values.length).filter((at) => !Number.isNaN(values[at]) && masses[at] > 0);
  const mean = total(present.map((at) => masses[at] * values[at])) / total(present.map((at) => masses[at]));
  return total(present.map((at) => masses[at] * (values[at] - mean) ** 2));
}

function regionCost(graph: Graph, { kind, weight, columns, masses }: Term, areas: number[]): number {
  const values = columns.map((column) => areas.map((area) => column[area]));
  const massesIn = (column: number) => masses && areas.map((area) => masses[column][area]);
  if (kind === 'ssd') return weight * total(values.map((column, at) => ssdOf(column, massesIn(at))));
  if (kind === 'balance') return weight * total(values[0]) ** 2;
  const leaving = areas.map(
    (area) => neighborsOf(graph, area).filter((next) => !areas.includes(next)).length,
  );
  return (weight * total(leaving)) / 2;
}

const costOf = ({ graph, terms }: Problem, regions: number[][]) =>
  total(terms.flatMap((term) => regions.map((areas) => regionCost(graph, term, areas))));

export const objectiveOf = (problem: Problem, labels: Int32Array) => costOf(problem, regionsOf(labels));

/** Tries every way to deal the areas into groups. Undefined if none is feasible with at most `limit` regions. */
export function bruteForce(sample: Sample, limit = Infinity): { p: number; objective: number } | undefined {
  let best: { p: number; objective: number } | undefined;
  const isRegion = (areas: number[]) => meetsRules(sample, areas) && isConnected(sample.graph, areas);
  function deal(left: number[], regions: number[][]): void {
    if (left.length === 0) {
      const found = { p: regions.length, objective: costOf(sample, regions) };
      if (!best || found.p > best.p || (found.p === best.p && found.objective < best.objective)) best = found;
      return;
    }
    if (regions.length === limit) return;
    for (let choice = 1; choice < 2 ** left.length; choice += 2) {
      const region = left.filter((_, at) => (choice >> at) & 1);
      if (isRegion(region))
        deal(
          left.filter((area) => !region.includes(area)),
          [...regions, region],
        );
    }
  }
  deal(range(areaCount(sample.graph)), []);
  return best;
}
