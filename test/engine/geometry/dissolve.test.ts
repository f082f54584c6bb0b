import fc from 'fast-check';
import seedrandom from 'seedrandom';
import { expect, test } from 'vitest';
import { dissolve } from '../../../engine/geometry/dissolve/dissolve.js';
import { polsbyPopper } from '../../../engine/geometry/measures/polsby-popper.js';
import { buildTopology } from '../../../engine/geometry/topology/topology.js';
import {
  areasOf,
  box,
  cells,
  DEGREES,
  METRES,
  moved,
  polygon,
  randomRectangles,
  rectangles,
  ring,
  shapesOf,
  type Area,
} from './maps.js';
import { faultOf, surface } from './validity.js';

const RUNS = { seed: 1, numRuns: 30 };

function dissolved(areas: Area[], labels: ArrayLike<number> = areas.map(() => 0), snap = 0, crs = METRES) {
  const shapes = shapesOf(areas, crs);
  const regionByArea = Int32Array.from(labels);
  const regions = areasOf(
    dissolve(shapes, regionByArea, Math.max(...regionByArea) + 1, buildTopology(shapes, { snap })),
  );
  for (const region of regions) expect(faultOf(region)).toBeUndefined();
  return regions;
}

/** The area of each ring, by polygon: holes are negative. */
const outline = (region: Area) => region.map((rings) => rings.map((points) => surface([[points]])));

function drawn(drawing: string) {
  const { areas, labels } = cells(drawing);
  return dissolved(areas, labels).map(outline);
}

test('a region around another has a hole, which holds its own island', () => {
  expect(
    drawn(`
      A A A A A A A
      A B B B B B A
      A B A A A B A
      A B A . A B A
      A B A A A B A
      A B B B B B A
      A A A A A A A
    `),
  ).toEqual([
    [
      [49, -25],
      [9, -1],
    ],
    [[25, -9]],
  ]);
});

test('a ring that would touch itself becomes a shell and a hole', () => {
  expect(
    drawn(`
      A A .
      A . A
      A A A
    `),
  ).toEqual([[[8, -1]]]);
});

test('areas that meet at corners stay separate polygons', () => {
  expect(
    drawn(`
      . A .
      A B A
      . A .
    `),
  ).toEqual([[[1], [1], [1], [1]], [[1]]]);
});

test('areas left out, or without geometry, add nothing', () => {
  expect(dissolved([box(0, 0, 1, 1), box(1, 0, 2, 1), []], [0, -1, 1]).map(outline)).toEqual([[[1]], []]);
});

test('T-junctions become shared arcs', () => {
  const bricks = rectangles(`
    A A B B .
    . C C D D
  `);
  expect(outline(dissolved(bricks)[0])).toEqual([[8]]);
  const { leftByArc, rightByArc } = buildTopology(shapesOf(bricks));
  const shared = [...leftByArc].flatMap((left, arc) =>
    rightByArc[arc] < 0 ? [] : [`${left}${rightByArc[arc]}`],
  );
  expect(shared.sort()).toEqual(['01', '02', '12', '13', '23']);
});

test('overlapping, duplicate and enclosed areas merge', () => {
  const areas = [box(0, 0, 4, 4), box(3, 1, 6, 3), box(0, 0, 4, 4), box(1, 1, 2, 2)];
  expect(outline(dissolved(areas)[0])).toEqual([[20]]);
});

test('a spike goes, and an island filed as a hole stays', () => {
  expect(outline(dissolved([polygon(0, 0, 2, 0, 5, 0, 2, 0, 2, 2, 0, 2)])[0])).toEqual([[4]]);
  expect(outline(dissolved([[[ring(0, 0, 2, 0, 2, 2, 0, 2), ring(5, 0, 6, 0, 6, 1, 5, 1)]]])[0])).toEqual([
    [4],
    [1],
  ]);
});

test('a region narrower than the snap distance keeps its shape', () => {
  const areas = [box(0, 0, 100, 100), box(101, 0, 102, 100), box(103, 0, 200, 100)];
  expect(surface(dissolved(areas, [0, 1, 0], 5)[1])).toBe(100);
});

test('a region over the antimeridian is cut there, and the cut adds no perimeter', () => {
  const [region] = dissolved([box(179, -1, -179, 0), box(179, 0, -179, 1)], [0, 0], 0, DEGREES);
  expect(outline(region)).toEqual([[2], [2]]);
  expect(polsbyPopper(shapesOf([region], DEGREES))[0]).toBeCloseTo(Math.PI / 4, 3);
});

test('any grouping of rectangles gives valid regions of the right size', () => {
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const random = seedrandom.alea(String(seed));
      const edges = randomRectangles(seed);
      const labels = edges.map(() => Math.floor(2 * random()));
      const areas = edges.map((sides) =>
        box(...sides).map(([points]) => [random() < 0.5 ? points : points.reverse()]),
      );
      dissolved(areas, labels).forEach((region, label) => {
        const sizes = edges.filter((_, at) => labels[at] === label).map(([w, s, e, n]) => (e - w) * (n - s));
        expect(surface(region)).toBe(sizes.reduce((sum, size) => sum + size, 0));
      });
    }),
    RUNS,
  );
});

test.each([
  [
    'rounding on slanted edges',
    0,
    ([x, y]) =>
      [(0.81 * x - 0.587 * y) * 1000.37, (0.587 * x + 0.81 * y) * 1000.37].map((value) => +value.toFixed(1)),
  ],
  ['snapped gaps', 5, (point, random) => point.map((value) => 1000 * value + 2 * random() - 1)],
])('%s leave no slivers', (_, snap, distort) => {
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const random = seedrandom.alea(String(seed));
      const areas = randomRectangles(seed).map((sides) =>
        moved(box(...sides), (point) => distort(point, random)),
      );
      const [region] = dissolved(areas, undefined, snap);
      expect(region.map((rings) => rings.length)).toEqual([1]);
      expect(surface(region) / 64e6).toBeCloseTo(1, 2);
    }),
    RUNS,
  );
});

test('even scribbles dissolve into valid polygons', () => {
  // Thirds of a small grid make many edges that nearly coincide, or cross at nearly one point.
  const point = fc.array(
    fc.nat(6).map((value) => 100 + value / 3),
    { minLength: 2, maxLength: 2 },
  );
  const scribbles = fc.array(fc.array(point, { minLength: 3, maxLength: 7 }), { minLength: 1, maxLength: 4 });
  fc.assert(
    fc.property(scribbles, (rings) => {
      expect(surface(dissolved(rings.map((points) => [[points]]))[0])).toBeLessThanOrEqual(4.000001);
    }),
    { ...RUNS, numRuns: 5 * RUNS.numRuns },
  );
});

test('Polsby-Popper is measured on the ground, and counts holes', () => {
  const frame = [[ring(0, 0, 3, 0, 3, 3, 0, 3), ring(1, 1, 2, 1, 2, 2, 1, 2)]];
  expect([...polsbyPopper(shapesOf([box(0, 0, 5, 5), frame, []]))]).toEqual([Math.PI / 4, Math.PI / 8, NaN]);
  expect(polsbyPopper(shapesOf([box(10, 60, 10.02, 60.01)], DEGREES))[0]).toBeCloseTo(Math.PI / 4, 4);
});
