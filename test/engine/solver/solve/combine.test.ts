import { expect, test } from 'vitest';
import { Random } from '../../../../engine/solver/random.js';
import { isBetter, solutionOf } from '../../../../engine/solver/search/solution.js';
import { combine } from '../../../../engine/solver/solve/combine.js';
import { allConnected, objectiveOf, regionsOf } from '../search/oracle.js';
import {
  chain,
  floorOn,
  forRandom,
  randomGraph,
  randomRegions,
  randomSample,
  type Sample,
  workspaceOf,
} from '../search/samples.js';

const solved = (sample: Sample, labels: Int32Array) =>
  solutionOf(workspaceOf(sample, labels, new Random()).partition, sample.terms);

test('regions that were gained in different places add up, as far as the cap allows', () => {
  const sample = { graph: chain(8), rules: [floorOn(new Float64Array(8).fill(1), 2)], terms: [] };
  const left = solved(sample, Int32Array.of(0, 0, 1, 1, 2, 2, 2, 2));
  const right = solved(sample, Int32Array.of(0, 0, 0, 0, 1, 1, 2, 2));
  expect([...combine(left, right, Infinity).labels]).toEqual([0, 0, 1, 1, 2, 2, 3, 3]);
  expect(combine(left, right, 3).p).toBe(3);
});

test('a combination is a partition, truly described, and neither parent is better', () => {
  forRandom(200, (random) => {
    const sample = randomSample(randomGraph(30, random), random);
    const [a, b] = [0, 1].map(() => solved(sample, randomRegions(sample.graph, 8 + random.below(8), random)));
    const both = combine(a, b, Infinity);
    expect(allConnected(sample.graph, both.labels)).toBe(true);
    expect(regionsOf(both.labels)).toHaveLength(both.p);
    expect(both.objective).toBeCloseTo(objectiveOf(sample, both.labels), 9);
    expect(both.violation).toBeCloseTo(solved(sample, both.labels).violation, 9);
    const lenient = { ...both, violation: both.violation - 1e-9 };
    expect([isBetter(a, lenient, Infinity), isBetter(b, lenient, Infinity)]).toEqual([false, false]);
  });
});
