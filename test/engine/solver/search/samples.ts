// Seeded random problems. Each rule comes with a plain test of a region that shares no code with the engine.
import fc from 'fast-check';
import type { Column, Rule } from '../../../../engine/solver/constraints/constraint.js';
import { areaCount, type Graph, graphFromPairs, neighborsOf } from '../../../../engine/solver/graph.js';
import type { Problem, Term } from '../../../../engine/solver/problem.js';
import { Random } from '../../../../engine/solver/random.js';
import { Workspace } from '../../../../engine/solver/search/workspace.js';

export type CheckedRule = Rule & { holds(areas: number[]): boolean };
export type Sample = Problem & { rules: CheckedRule[] };

/** Runs a property on `runs` random streams; a failure names the stream's seed. */
export function forRandom(runs: number, property: (random: Random) => void): void {
  const onStream = fc.property(fc.noBias(fc.nat()), (seed) => void property(new Random(seed)));
  fc.assert(onStream, { seed: 1, numRuns: runs, endOnFailure: true, includeErrorInReport: true });
}

export const range = (count: number) => Array.from({ length: count }, (_, at) => at);
export const total = (values: number[]) => values.reduce((a, b) => a + b, 0);
const pick = (values: Float64Array, areas: number[]) => areas.map((area) => values[area]);
const summed = (values: Float64Array): Column => ({ merge: 'sum', values });

export const integers = (count: number, low: number, high: number, random: Random) =>
  Float64Array.from(range(count), () => low + random.below(high - low + 1));

export const chain = (areas: number): Graph =>
  graphFromPairs(
    areas,
    range(areas - 1).flatMap((area) => [area, area + 1]),
  );

export const star = (areas: number): Graph =>
  graphFromPairs(
    areas,
    range(areas).flatMap((area) => [0, area]),
  );

export function grid(width: number, height: number): Graph {
  const pairs = range(width * height).flatMap((area) => [
    ...(area % width > 0 ? [area, area - 1] : []),
    ...(area >= width ? [area, area - width] : []),
  ]);
  return graphFromPairs(width * height, pairs);
}

/** A random tree with up to as many links again, mostly between areas of close numbers. */
export function randomGraph(areas: number, random: Random): Graph {
  const earlier = (area: number) => area - 1 - random.below(Math.min(area, 6));
  const density = random.next();
  const pairs = range(areas)
    .slice(1)
    .flatMap((area) => [area, earlier(area), ...(random.next() < density ? [area, earlier(area)] : [])]);
  return graphFromPairs(areas, pairs);
}

export function sideBySide(graphs: Graph[]): Graph {
  let first = 0;
  const pairs = graphs.flatMap((graph) => {
    const offset = first;
    first += areaCount(graph);
    return range(areaCount(graph)).flatMap((area) =>
      [...neighborsOf(graph, area)].flatMap((next) => [offset + area, offset + next]),
    );
  });
  return graphFromPairs(first, pairs);
}

export const floorOn = (values: Float64Array, floor: number): CheckedRule => ({
  kind: 'sumFloor',
  label: 'floor',
  columns: [summed(values)],
  params: { floor },
  holds: (areas) => total(pick(values, areas)) >= floor,
});

export const ceilingOn = (values: Float64Array, ceiling: number): CheckedRule => ({
  kind: 'sumCeiling',
  label: 'ceiling',
  columns: [summed(values)],
  params: { ceiling, regionsWorth: ceiling },
  holds: (areas) => total(pick(values, areas)) <= ceiling,
});

export const meanFloorOn = (values: Float64Array, floor: number): CheckedRule => ({
  kind: 'quotientLimit',
  label: 'mean',
  columns: [summed(values.map((value) => value - floor)), summed(values.map(() => 1))],
  params: { regionsWorth: floor, hasOpposites: false },
  holds: (areas) => total(pick(values, areas)) >= floor * areas.length,
});

export const rangeCeilingOn = (values: Float64Array, ceiling: number): CheckedRule => ({
  kind: 'rangeCeiling',
  label: 'range',
  columns: [
    { merge: 'min', values },
    { merge: 'max', values },
  ],
  params: { ceiling, regionsWorth: ceiling },
  holds: (areas) => Math.max(...pick(values, areas)) - Math.min(...pick(values, areas)) <= ceiling,
});

/** A CV of at most one half. */
const reliabilityOn = (estimates: Float64Array, variances: Float64Array): CheckedRule => ({
  kind: 'countCv',
  label: 'CV',
  columns: [summed(estimates), summed(variances)],
  params: { allowance: 0.25, largestZeroOnly: false },
  holds(areas) {
    const estimate = total(pick(estimates, areas));
    return estimate > 0 && 2 * Math.sqrt(total(pick(variances, areas))) <= estimate;
  },
});

/** A floor or a CV limit, often with a ceiling, a mean or a range as well. */
function randomRules(areas: number, random: Random): CheckedRule[] {
  const people = integers(areas, 0, 20, random);
  const floor = 15 + random.below(20);
  const sometimes = (rule: CheckedRule) => (random.next() < 0.3 ? [rule] : []);
  return [
    random.next() < 0.75 ? floorOn(people, floor) : reliabilityOn(people, integers(areas, 0, 120, random)),
    ...sometimes(ceilingOn(people, 2 * floor)),
    ...sometimes(meanFloorOn(integers(areas, 1, 9, random), 4)),
    ...sometimes(rangeCeilingOn(integers(areas, -5, 5, random), 8)),
  ];
}

export function ssdTerm(areas: number, random: Random, missingShare = 0): Term {
  const value = () => (random.next() < missingShare ? NaN : random.between(-2, 2));
  return {
    kind: 'ssd',
    weight: 1 / areas,
    columns: range(3).map(() => Float64Array.from(range(areas), value)),
  };
}

export function everyTerm(areas: number, random: Random): Term[] {
  return [
    ssdTerm(areas, random, random.below(2) * 0.3),
    { kind: 'cuts', weight: 0.5 / areas, columns: [] },
    { kind: 'balance', weight: 0.002 / areas, columns: [integers(areas, 0, 20, random)] },
  ];
}

export function randomSample(graph: Graph, random: Random): Sample {
  const areas = areaCount(graph);
  const terms = everyTerm(areas, random).filter((_, at) => at === 0 || random.next() < 0.4);
  return { graph, rules: randomRules(areas, random), terms };
}

/** Each area has 10 people on average. */
export function withFloor(graph: Graph, floor: number, random: Random, ceiling?: number): Sample {
  const people = integers(areaCount(graph), 5, 15, random);
  const rules = [floorOn(people, floor), ...(ceiling ? [ceilingOn(people, ceiling)] : [])];
  return { graph, rules, terms: [ssdTerm(people.length, random)] };
}

/** Connected regions, grown from `count` random areas of a connected graph. */
export function randomRegions(graph: Graph, count: number, random: Random): Int32Array {
  const labels = new Int32Array(areaCount(graph)).fill(-1);
  const queue = [...random.permutation(labels.length).subarray(0, count)];
  queue.forEach((area, region) => (labels[area] = region));
  for (const area of queue) {
    for (const next of neighborsOf(graph, area).filter((other) => labels[other] < 0)) {
      labels[next] = labels[area];
      queue.push(next);
    }
  }
  return labels;
}

export function workspaceOf(problem: Problem, labels: Int32Array, random: Random): Workspace {
  const space = new Workspace(problem, labels, random);
  space.weigh(problem.terms);
  return space;
}
