import { expect, test } from 'vitest';
import { solvePieces } from '../../../../engine/solver/search/exact-pieces.js';
import { MOST_EXACT_AREAS, solveExactly } from '../../../../engine/solver/search/exact.js';
import { allConnected, bruteForce, isFeasible, objectiveOf, regionsOf } from './oracle.js';
import { chain, floorOn, forRandom, randomGraph, randomSample, range, sideBySide } from './samples.js';

test('the exact solver equals brute force, with and without a cap on regions', () => {
  const outcomes = new Set<number | undefined>();
  forRandom(150, (random) => {
    const sample = randomSample(randomGraph(1 + random.below(9), random), random);
    const limit = random.next() < 0.3 ? 1 + random.below(3) : Infinity;
    const best = bruteForce(sample, limit);
    const labels = solveExactly(sample, limit);
    outcomes.add(best?.p);
    expect(labels && regionsOf(labels).length).toBe(best?.p);
    if (!labels || !best) return;
    expect(allConnected(sample.graph, labels) && isFeasible(sample, labels)).toBe(true);
    expect(objectiveOf(sample, labels)).toBeCloseTo(best.objective, 10);
  });
  expect([...outcomes]).toEqual(expect.arrayContaining([undefined, 1, 2, 3, 4]));
});

test('several pieces together equal brute force, or are reported as broken', () => {
  forRandom(80, (random) => {
    const sample = randomSample(
      sideBySide(range(2).map(() => randomGraph(2 + random.below(4), random))),
      random,
    );
    const limit = random.next() < 0.5 ? 2 + random.below(2) : Infinity;
    const best = bruteForce(sample, limit);
    const found = solvePieces(sample, limit);
    expect(allConnected(sample.graph, found.labels)).toBe(true);
    if (best)
      expect(found).toMatchObject({ p: best.p, violation: 0, objective: expect.closeTo(best.objective, 10) });
    else expect(found.violation > 0 || found.p > limit).toBe(true);
  });
});

test('the largest piece that is enumerated is cut where its values jump', () => {
  const areas = MOST_EXACT_AREAS;
  const values = Float64Array.from(range(areas), (area) => (area < 5 ? 0 : 1));
  const labels = solveExactly(
    {
      graph: chain(areas),
      rules: [floorOn(new Float64Array(areas).fill(1), 5)],
      terms: [{ kind: 'ssd', weight: 1, columns: [values] }],
    },
    2,
  );
  expect(regionsOf(labels ?? [])).toEqual([range(5), range(areas).slice(5)]);
});
