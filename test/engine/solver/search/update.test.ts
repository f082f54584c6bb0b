import { expect, test } from 'vitest';
import { Random } from '../../../../engine/solver/random.js';
import { homesOf, inheritLabels } from '../../../../engine/solver/search/update/inherit.js';
import { update } from '../../../../engine/solver/search/update/update.js';
import { allConnected, isFeasible, objectiveOf, regionsOf } from './oracle.js';
import {
  chain,
  floorOn,
  forRandom,
  grid,
  randomGraph,
  randomRegions,
  randomSample,
  range,
  type Sample,
  withFloor,
} from './samples.js';

const budget = { repair: 1e5, raise: 3e4, lower: 3e4, heat: 0.6, patches: true };

function updated(
  sample: Sample,
  earlier: ArrayLike<number>,
  stability = 0.5,
  random = new Random(1),
  cap = Infinity,
) {
  const previous = Int32Array.from(earlier);
  const labels = inheritLabels(sample, previous, random);
  const found = update(sample, labels, { previous, stability, budget, cap }, random);
  expect(allConnected(sample.graph, found.labels)).toBe(true);
  expect(found.violation === 0).toBe(isFeasible(sample, found.labels));
  expect(found.objective).toBeCloseTo(objectiveOf(sample, found.labels), 9);
  const moved = homesOf(found.labels, previous).filter(
    (home, area) => home >= 0 && home !== found.labels[area],
  );
  return { ...found, regions: regionsOf(found.labels), moved: moved.length };
}

/** Areas in a row with these people, at a floor of 10. */
const row = (...people: number[]): Sample => ({
  graph: chain(people.length),
  rules: [floorOn(Float64Array.from(people), 10)],
  terms: [],
});

test('regions that still pass are left alone', () => {
  expect(updated(row(5, 6, 1, 5, 6), [0, 0, 1, 1, 1]).regions).toEqual([
    [0, 1],
    [2, 3, 4],
  ]);
});

test('a region that fell short borrows as few areas as it can', () => {
  const { regions } = updated(row(4, 4, 2, 1, 1, 5, 5), [0, 0, 1, 1, 1, 1, 1]);
  expect(regions).toEqual([
    [0, 1, 2],
    [3, 4, 5, 6],
  ]);
});

test('a region that cannot be mended is merged away', () => {
  expect(updated(row(2, 2, 5, 5), [0, 0, 1, 1])).toMatchObject({ p: 1, violation: 0 });
});

test('a region that holds enough for two is split, unless regions are capped', () => {
  expect(updated(row(5, 5, 5, 5), [0, 0, 0, 0]).regions).toEqual([
    [0, 1],
    [2, 3],
  ]);
  expect(updated(row(5, 5, 5, 5), [0, 0, 0, 0], 0.5, new Random(1), 1).p).toBe(1);
});

test('at stability 1, any feasible partition stays as it is', () => {
  let feasible = 0;
  forRandom(60, (random) => {
    const sample = randomSample(randomGraph(40, random), random);
    const earlier = randomRegions(sample.graph, 1 + random.below(5), random);
    if (!isFeasible(sample, earlier)) return;
    feasible++;
    expect(updated(sample, earlier, 1, random).regions).toEqual(regionsOf(earlier));
  });
  expect(feasible).toBeGreaterThan(10);
});

test('at stability 1, a few draws repair a tiny map with the fewest moves that there are, or rarely one more', () => {
  const excesses: number[] = [];
  forRandom(60, (random) => {
    const sample = withFloor(randomGraph(8, random), 22, random, random.below(2) * 45);
    const earlier = randomRegions(sample.graph, 3, random);
    if (isFeasible(sample, earlier)) return;
    // No more than three regions fit, so every partition is a way to give each area one of the three labels.
    let fewest = Infinity;
    for (let code = 0; code < 3 ** 8; code++) {
      const labels = earlier.map((_, area) => Math.floor(code / 3 ** area) % 3);
      const moved = labels.filter((label, area) => label !== earlier[area]).length;
      if (moved < fewest && isFeasible(sample, labels) && allConnected(sample.graph, labels)) fewest = moved;
    }
    if (fewest === Infinity) return;
    const draws = range(8).map(() => updated(sample, earlier, 1, random));
    excesses.push(
      Math.min(...draws.map(({ moved, violation }) => (violation > 0 ? Infinity : moved))) - fewest,
    );
  });
  expect(excesses.length).toBeGreaterThan(30);
  expect(Math.max(...excesses)).toBeLessThanOrEqual(1);
  expect(excesses.filter((excess) => excess === 0).length / excesses.length).toBeGreaterThan(0.95);
});

test('new areas join a neighbour, or make a region if they can', () => {
  const { regions } = updated(row(1, 5, 5, 5, 5), [-1, 0, 0, -1, -1]);
  expect(regions).toEqual([
    [0, 1, 2],
    [3, 4],
  ]);
});

test('an earlier region that is now in two parts becomes two', () => {
  expect(updated(row(10, 10, 10), [0, 1, 0]).p).toBe(3);
});

test('an earlier region lives on in its largest overlap, and no region is heir to two', () => {
  const homes = homesOf(Int32Array.of(0, 1, 1, 1, 1, 1), Int32Array.of(0, 0, 0, 0, 1, -1));
  expect([...homes.subarray(0, 4), homes[5]]).toEqual([1, 1, 1, 1, -1]);
  expect(homes[4]).toBeGreaterThan(1);
});

test('any earlier labels under any rules give connected regions, truly described', () => {
  forRandom(40, (random) => {
    const sample = randomSample(randomGraph(1 + random.below(30), random), random);
    const earlier = range(sample.graph.offsets.length - 1).map(() => random.below(6) - 1);
    updated(sample, earlier, [0.001, 0.5, 1][random.below(3)], random);
  });
});

test('a floor is always met again, and more stability moves fewer areas for fewer regions', () => {
  const totals = [0.05, 1].map((stability) => {
    const sum = { moved: 0, p: 0 };
    forRandom(6, (random) => {
      const sample = withFloor(grid(12, 10), 60, random);
      const found = updated(sample, randomRegions(sample.graph, 14, random), stability, random);
      expect(found.violation).toBe(0);
      sum.moved += found.moved;
      sum.p += found.p;
    });
    return sum;
  });
  expect(totals[1].moved).toBeLessThan(totals[0].moved);
  expect(totals[1].p).toBeLessThan(totals[0].p);
});
