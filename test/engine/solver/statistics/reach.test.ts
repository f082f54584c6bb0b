import { expect, test } from 'vitest';
import { adequacyBy } from '../../../../engine/solver/constraints/adequacy.js';
import { graphFromPairs, pairsOf } from '../../../../engine/solver/graph.js';
import { distanceTo, reachColumns } from '../../../../engine/solver/statistics/reach.js';
import { regionsOf } from '../search/oracle.js';
import { chain, forRandom, grid, randomRegions, range } from '../search/samples.js';

function locationsOf(xs: number[], ys: number[], isCenter: (area: number) => boolean) {
  const counts = Float64Array.from(xs, (_, area) => Number(isCenter(area)));
  const areas = [xs, ys, xs.map(() => 0)].map((values) => Float64Array.from(values));
  return {
    areas,
    counts,
    centers: areas.map((values) => values.map((value, area) => value * counts[area])),
    masses: counts,
  };
}

test('a connected region with one centre passes just if all its areas are within reach, even over a long link', () => {
  let [passed, failed] = [0, 0];
  forRandom(200, (random) => {
    const locations = locationsOf(
      range(60).map((area) => area % 20),
      range(60).map((area) => Math.floor(area / 20)),
      () => random.next() < 0.2,
    );
    const graph = graphFromPairs(60, [...pairsOf(grid(20, 3)), ...range(12).map(() => random.below(60))]);
    const limit = 1 + random.below(3);
    const rule = {
      kind: 'reach',
      label: '',
      columns: reachColumns(locations, limit, graph),
      params: { regionsWorth: 1 },
    };
    const labels = randomRegions(graph, 16, random);
    const adequacies = adequacyBy(rule, { groupByArea: labels, count: 16 });
    const [xs, ys] = locations.areas;
    for (const areas of regionsOf(labels)) {
      const [center, second] = areas.filter((area) => locations.counts[area]);
      if (center === undefined || second !== undefined) continue;
      const isNear = areas.every(
        (area) => (xs[area] - xs[center]) ** 2 + (ys[area] - ys[center]) ** 2 <= limit ** 2,
      );
      expect(adequacies[labels[center]] >= 1).toBe(isNear);
      if (isNear) passed++;
      else failed++;
    }
  });
  expect(Math.min(passed, failed)).toBeGreaterThan(100);
});

test('a hundred centres along a line share two columns', () => {
  const locations = locationsOf(range(1000), range(1000).fill(0), (area) => area % 10 === 0);
  expect(reachColumns(locations, 7, chain(1000))).toHaveLength(2 + 2);
});

test.each([0.001, 1, 90, 179])('%s° of the equator are measured along the globe', (degrees) => {
  const angle = (degrees * Math.PI) / 180;
  const locations = { ...locationsOf([6371], [0], () => true), radius: 6371 };
  expect(distanceTo(locations, 0, [6371 * Math.cos(angle), 6371 * Math.sin(angle), 0])).toBeCloseTo(
    6371 * angle,
    7,
  );
});
