import { describe, expect, test } from 'vitest';
import { regionalize } from '../../../../apps/library/index.js';
import { neighborsOf } from '../../../../engine/solver/graph.js';
import { Random } from '../../../../engine/solver/random.js';
import { mergeDown } from '../../../../engine/solver/search/merge-down.js';
import { mergeBroken, repair } from '../../../../engine/solver/search/repair/repair.js';
import { allConnected, isFeasible, regionsOf } from './oracle.js';
import {
  ceilingOn,
  chain,
  floorOn,
  forRandom,
  grid,
  randomGraph,
  randomRegions,
  randomSample,
  range,
  type Sample,
  sideBySide,
  withFloor,
  workspaceOf,
} from './samples.js';

const WORK = 2e6;
const eachAlone = (areas: number) => Int32Array.from(range(areas));

describe('repair', () => {
  test('absorbing alone meets a floor', () => {
    forRandom(20, (random) => {
      const sample = withFloor(randomGraph(40, random), 45, random);
      const space = workspaceOf(sample, eachAlone(40), random);
      mergeBroken(space);
      const labels = space.partition.regionByArea;
      expect(allConnected(sample.graph, labels) && isFeasible(sample, labels)).toBe(true);
    });
  });

  test.each([
    ['one region', 1],
    ['about the right number of regions', 14],
    ['single areas', 100],
  ])('reaches a narrow window from %s', (_, regions) => {
    forRandom(5, (random) => {
      const sample = withFloor(grid(10, 10), 60, random, 72);
      const space = workspaceOf(sample, randomRegions(sample.graph, regions, random), random);
      const labels = space.partition.regionByArea;
      expect(isFeasible(sample, labels)).toBe(false);
      repair(space, 10 * WORK, Infinity);
      expect(allConnected(sample.graph, labels) && isFeasible(sample, labels)).toBe(true);
    });
  });

  test('never adds violation or passes the limit on regions, however soon it is stopped', () => {
    forRandom(60, (random) => {
      const sample = randomSample(randomGraph(25, random), random);
      const limit = 1 + random.below(8);
      const space = workspaceOf(sample, randomRegions(sample.graph, limit, random), random);
      const before = space.partition.violation();
      repair(space, random.below(50_000), limit);
      expect(space.partition.violation()).toBeLessThanOrEqual(before + 1e-12);
      expect(space.partition.p).toBeLessThanOrEqual(limit);
      expect(allConnected(sample.graph, space.partition.regionByArea)).toBe(true);
    });
  });

  test('leaves the dead ends of a small map with few valid partitions, on every seed', async () => {
    const graph = grid(4, 4);
    const map = {
      ids: range(16).map((area) => `a${area}`),
      columns: {
        pop: [0, 0, 14, 18, 2, 4, 12, 4, 14, 19, 20, 15, 10, 5, 3, 10],
        net: [6, 4, 10, -3, 1, 3, 6, -1, -4, -6, -1, 9, 9, 6, -6, 9],
      },
      neighbors: range(16).map((area) => [...neighborsOf(graph, area)]),
    };
    for (const seed of range(20))
      expect((await regionalize(map, { max: { pop: 38, 'mean(net)': 3 }, seed })).p).toBe(5);
  });

  test('gives up on a lone area that is too small', () => {
    const sample = { graph: chain(1), rules: [floorOn(Float64Array.of(1), 4)], terms: [] };
    const space = workspaceOf(sample, eachAlone(1), new Random());
    repair(space, WORK, Infinity);
    expect(space.partition.violation()).toBe(0.75);
  });
});

describe('merging down', () => {
  function merged(sample: Sample, limit: number): number[][] {
    const space = workspaceOf(sample, eachAlone(sample.graph.offsets.length - 1), new Random());
    mergeDown(space, limit);
    expect(allConnected(sample.graph, space.partition.regionByArea)).toBe(true);
    return regionsOf(space.partition.regionByArea);
  }
  const alikeIn = (...values: number[]) => [
    { kind: 'ssd' as const, weight: 1, columns: [Float64Array.from(values)] },
  ];

  test('ends at exactly the limit', () => {
    forRandom(40, (random) => {
      const limit = 1 + random.below(30);
      expect(merged(randomSample(randomGraph(30, random), random), limit)).toHaveLength(limit);
    });
  });

  test('joins the most alike', () => {
    const sample = { graph: chain(6), rules: [], terms: alikeIn(0, 1, 10, 11, 12, 30) };
    expect(merged(sample, 3)).toEqual([[0, 1], [2, 3, 4], [5]]);
  });

  test('puts a ceiling before likeness', () => {
    const sample = {
      graph: chain(3),
      rules: [ceilingOn(Float64Array.of(6, 5, 1), 10)],
      terms: alikeIn(0, 0, 9),
    };
    expect(merged(sample, 2)).toEqual([[0], [1, 2]]);
  });

  test('stops at one region per piece', () => {
    expect(
      merged({ graph: sideBySide([chain(2), chain(1), chain(3)]), rules: [], terms: [] }, 1),
    ).toHaveLength(3);
  });
});
