import { describe, expect, test } from 'vitest';
import { capacityOf } from '../../../../engine/solver/bound.js';
import { areaCount, type Graph } from '../../../../engine/solver/graph.js';
import { Random } from '../../../../engine/solver/random.js';
import { type Budget, improveFast, startFast } from '../../../../engine/solver/search/fast.js';
import { improvePaper, startPaper } from '../../../../engine/solver/search/paper/paper.js';
import { drawTabuParameters } from '../../../../engine/solver/search/paper/tabu.js';
import { isBetter, type Solution } from '../../../../engine/solver/search/solution.js';
import { allConnected, bruteForce, isFeasible, objectiveOf, regionsOf } from './oracle.js';
import {
  ceilingOn,
  chain,
  floorOn,
  forRandom,
  grid,
  randomGraph,
  randomSample,
  range,
  type Sample,
  sideBySide,
  star,
  withFloor,
} from './samples.js';

function budgetFor({ graph }: Sample, workPerArea: number, patches = false): Budget {
  const work = workPerArea * areaCount(graph);
  return { repair: work, raise: work / 4, lower: work, heat: 1, patches };
}

function bestOf(starts: number, start: () => Solution): Solution {
  return range(starts)
    .map(start)
    .reduce((best, next) => (isBetter(next, best, Infinity) ? next : best));
}

function fast(sample: Sample, random: Random, workPerArea = 6000, patches = true): Solution {
  const start = bestOf(4, () => startFast(sample, budgetFor(sample, workPerArea / 10), Infinity, random));
  return improveFast(
    sample,
    start.labels,
    { budget: budgetFor(sample, workPerArea, patches), cap: Infinity, tabu: {} },
    random,
  );
}

function paper(sample: Sample, random: Random): Solution {
  const start = bestOf(20, () => startPaper(sample, random));
  if (start.violation > 0) return start;
  return improvePaper(sample, start.labels, drawTabuParameters(start.labels.length, random, {}));
}

function expectTruthful(sample: Sample, { labels, p, violation, objective }: Solution): void {
  expect(allConnected(sample.graph, labels)).toBe(true);
  expect(regionsOf(labels).map(([area]) => labels[area])).toEqual(range(p));
  expect(violation === 0).toBe(isFeasible(sample, labels));
  expect(objective).toBeCloseTo(objectiveOf(sample, labels), 9);
  if (violation === 0) expect(p).toBeLessThanOrEqual(capacityOf(sample).bound);
}

describe.each([
  { name: 'fast', solve: fast, leastShares: { feasible: 0.95, p: 0.95, objective: 0.9 } },
  { name: 'paper', solve: paper, leastShares: { feasible: 0.85, p: 0.8, objective: 0.6 } },
])('the $name method', ({ solve, leastShares }) => {
  test('under any mix of rules, gives connected regions and tells the truth about them', () => {
    forRandom(50, (random) => {
      const pieces = range(1 + random.below(2)).map(() => randomGraph(1 + random.below(30), random));
      const sample = randomSample(sideBySide(pieces), random);
      expectTruthful(sample, solve(sample, random));
    });
  });

  test.each<[string, Graph]>([
    ['grid', grid(9, 7)],
    ['chain', chain(50)],
    ['star', star(40)],
    ['map of islands', sideBySide([grid(5, 5), chain(8), star(9)])],
  ])('always meets a floor on a %s', (name, graph) => {
    const random = new Random(name);
    const sample = withFloor(graph, 35, random);
    const found = solve(sample, random);
    expectTruthful(sample, found);
    expect(found.violation).toBe(0);
  });

  test('never beats brute force, and mostly equals it', () => {
    const hits = { solvable: 0, feasible: 0, p: 0, objective: 0 };
    forRandom(120, (random) => {
      const sample = randomSample(randomGraph(6 + random.below(4), random), random);
      const best = bruteForce(sample);
      if (!best) return;
      const found = solve(sample, random);
      expect(best.p).toBeLessThanOrEqual(capacityOf(sample).bound);
      hits.solvable++;
      if (found.violation > 0) return;
      hits.feasible++;
      expect(found.p).toBeLessThanOrEqual(best.p);
      if (found.p < best.p) return;
      hits.p++;
      expect(found.objective).toBeGreaterThan(best.objective - 1e-9);
      if (found.objective < best.objective + 1e-9) hits.objective++;
    });
    expect(hits.solvable).toBeGreaterThan(60);
    for (const key of ['feasible', 'p', 'objective'] as const) {
      expect(hits[key] / hits.solvable, key).toBeGreaterThanOrEqual(leastShares[key]);
    }
  });

  const ones = new Float64Array(16).fill(1);
  const flat = { kind: 'ssd' as const, weight: 1, columns: [ones.map(() => 0)] };
  const unknown = { ...flat, columns: [ones.map(() => NaN)] };

  test.each<[string, Omit<Sample, 'graph'>, number | undefined]>([
    ['no rules', { rules: [], terms: [flat] }, 16],
    ['no terms', { rules: [floorOn(ones, 8)], terms: [] }, 2],
    ['a constant attribute', { rules: [floorOn(ones, 8)], terms: [flat] }, 2],
    ['an attribute that is always missing', { rules: [floorOn(ones, 8)], terms: [unknown] }, 2],
    ['room for one region', { rules: [floorOn(ones, 16)], terms: [flat] }, 1],
    ['a floor above the total', { rules: [floorOn(ones, 17)], terms: [] }, undefined],
    [
      'a window that no count of regions fits',
      { rules: [floorOn(ones, 6), ceilingOn(ones, 7)], terms: [] },
      undefined,
    ],
  ])('ends with %s', (name, parts, p) => {
    const sample = { graph: grid(4, 4), ...parts };
    const found = solve(sample, new Random(name));
    expectTruthful(sample, found);
    expect(found.violation === 0 ? found.p : undefined).toBe(p);
  });
});

test('the fast method finds more regions than the paper, within 5% of the bound', () => {
  const random = new Random('grid');
  const sample = withFloor(grid(20, 15), 50, random);
  const { p } = fast(sample, random, 6000, false);
  expect(p).toBeGreaterThan(paper(sample, random).p);
  expect(p).toBeGreaterThanOrEqual(0.95 * capacityOf(sample).bound);
});

test.each([500, 20_000])('annealing with %i work an area keeps p and lowers the objective', (work) => {
  forRandom(4, (random) => {
    const sample = withFloor(grid(12, 9), 40, random);
    const start = startFast(sample, budgetFor(sample, 1000), Infinity, random);
    const budget = { ...budgetFor(sample, work), raise: 0 };
    const found = improveFast(sample, start.labels, { budget, cap: Infinity, tabu: {} }, random);
    expectTruthful(sample, found);
    expect(found).toMatchObject({ p: start.p, violation: 0 });
    expect(found.objective).toBeLessThan(start.objective);
  });
});

test('a short search ends with tabu only if one of its options is given', () => {
  const sample = withFloor(grid(30, 30), 40, new Random('short'));
  const start = startFast(sample, budgetFor(sample, 100), Infinity, new Random(1));
  const budget = { ...budgetFor(sample, 1000), raise: 0 };
  const objectiveWith = (tabu: object) =>
    improveFast(sample, start.labels, { budget, cap: Infinity, tabu }, new Random(2)).objective;
  const without = objectiveWith({});
  for (const tabu of [
    { tabuLength: 9 },
    { maxImproving: 99 },
    { maxNonImproving: 99 },
    { minImprovement: 0 },
  ]) {
    expect(objectiveWith(tabu)).toBeLessThan(without);
  }
});

test('raising p stops at the limit', () => {
  const random = new Random('limit');
  const sample = withFloor(grid(8, 8), 40, random);
  const options = { budget: budgetFor(sample, 2000), cap: 7, tabu: {} };
  expect(improveFast(sample, new Int32Array(64), options, random)).toMatchObject({ p: 7, violation: 0 });
});
