import { expect, test } from 'vitest';
import { capacityOf } from '../../../../engine/solver/bound.js';
import { membersOf } from '../../../../engine/solver/graph.js';
import { listSmallestRegions } from '../../../../engine/solver/prices/list.js';
import { priceBound } from '../../../../engine/solver/prices/price-bound.js';
import { bruteForce, isConnected } from '../search/oracle.js';
import {
  floorOn,
  forRandom,
  grid,
  integers,
  randomGraph,
  randomSample,
  range,
  star,
} from '../search/samples.js';

const PLENTY = 1e7;

test('every connected set that has enough holds a listed one, and none is listed twice', () => {
  forRandom(60, (random) => {
    const graph = randomGraph(10, random);
    const needs = range(1 + random.below(2)).map(() => ({ amounts: integers(10, 0, 9, random), needed: 14 }));
    const isRegion = (areas: number[]) =>
      needs.every(({ amounts, needed }) => floorOn(amounts, needed).holds(areas)) &&
      isConnected(graph, areas);
    const { sets } = listSmallestRegions(graph, needs, PLENTY)!;
    const listed = range(sets.offsets.length - 1).map((set) => [...membersOf(sets, set)]);
    expect(listed.every(isRegion)).toBe(true);
    const masks = listed.map((areas) => areas.reduce((mask, area) => mask | (1 << area), 0));
    expect(new Set(masks).size).toBe(masks.length);
    const missed = range(1024).filter(
      (mask) =>
        isRegion(range(10).filter((area) => (mask >> area) & 1)) &&
        !masks.some((set) => (set & mask) === set),
    );
    expect(missed).toEqual([]);
  });
});

test('no partition passes the bound, whatever the work, and it often beats the plain one', () => {
  let tighter = 0;
  forRandom(150, (random) => {
    const sample = { ...randomSample(randomGraph(10, random), random), terms: [] };
    const capacity = capacityOf(sample);
    const most = bruteForce(sample)?.p ?? 0;
    const bounds = [10, 3000, 30_000, PLENTY].map((work) => priceBound(sample, capacity, work));
    expect(Math.min(...bounds)).toBeGreaterThanOrEqual(most);
    expect(Math.max(...bounds)).toBeLessThanOrEqual(capacity.bound);
    if (bounds[3] < capacity.bound) tighter++;
  });
  expect(tighter).toBeGreaterThan(15);
});

test('areas that meet only through one hub make one region', () => {
  const problem = { graph: star(20), rules: [floorOn(new Float64Array(20).fill(1), 2)] };
  const capacity = capacityOf(problem);
  expect([capacity.bound, priceBound(problem, capacity, PLENTY)]).toEqual([10, 1]);
});

test('the plain bound stands where regions are too large to list', () => {
  const problem = { graph: grid(30, 30), rules: [floorOn(new Float64Array(900).fill(1), 40)] };
  expect(priceBound(problem, capacityOf(problem), PLENTY)).toBe(22);
});
