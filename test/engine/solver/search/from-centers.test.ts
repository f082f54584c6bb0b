import { expect, test } from 'vitest';
import { growFromCenters } from '../../../../engine/solver/search/start/from-centers.js';
import { allConnected, isFeasible } from './oracle.js';
import { ceilingOn, floorOn, forRandom, grid, integers, range, total } from './samples.js';

test('centres that crowd one side of the map start with connected regions, of nearly equal size', () => {
  let feasible = 0;
  forRandom(20, (random) => {
    const graph = grid(30, 20);
    const people = integers(600, 5, 15, random);
    const mean = total([...people]) / 6;
    const areas = Int32Array.from(range(6), (at) => 30 * (1 + 3 * at + random.below(2)) + random.below(10));
    const positions = [(area) => area % 30, (area) => Math.floor(area / 30)].map((of) =>
      Float64Array.from(range(600), of),
    );
    const sample = {
      graph,
      terms: [],
      rules: [floorOn(people, 0.97 * mean), ceilingOn(people, 1.03 * mean)],
    };
    const labels = growFromCenters(sample, { areas, positions });
    expect(allConnected(graph, labels)).toBe(true);
    expect(Array.from(areas, (area) => labels[area])).toEqual(range(6));
    feasible += Number(isFeasible(sample, labels));
  });
  expect(feasible).toBeGreaterThanOrEqual(18);
});
