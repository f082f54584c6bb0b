import { expect, test } from 'vitest';
import { momentsOf } from '../../../engine/geometry/measures/moments.js';
import { positionsOf } from '../../../engine/geometry/measures/positions.js';
import { type Crs, LON_LAT } from '../../../engine/geometry/shapes.js';

type Ring = number[];
const box = (x: number, y: number, width = 1, height = 1): Ring => [
  x,
  y,
  x + width,
  y,
  x + width,
  y + height,
  x,
  y + height,
  x,
  y,
];

function measure(polygons: Ring[][], crs: Crs = { kind: 'projected' }) {
  const rings = polygons.flat();
  const offsets = (lengths: number[]) =>
    Int32Array.from(lengths.reduce((ends, length) => [...ends, ends.at(-1)! + length], [0]));
  const { surfaces, centres, normalized } = momentsOf({
    xy: Float64Array.from(rings.flat()),
    ringOffsets: offsets(rings.map((ring) => ring.length / 2)),
    polygonOffsets: offsets(polygons.map((polygon) => polygon.length)),
    areaOffsets: offsets([polygons.length]),
    crs,
  });
  return { surface: surfaces[0], centre: [...centres], normalized: normalized[0] };
}

test.each<[string, Ring[][], number]>([
  ['a square', [[box(0, 0)]], 3 / Math.PI],
  ['a square far from the origin', [[box(5e6, 9e6)]], 3 / Math.PI],
  ['a 2 × 1 rectangle', [[box(0, 0, 2)]], 12 / (5 * Math.PI)],
  ['the same in two pieces', [[box(0, 0)], [box(1, 0)]], 12 / (5 * Math.PI)],
  ['an L of three squares', [[box(0, 0, 2)], [box(0, 1)]], 27 / (11 * Math.PI)],
  ['a 3 × 3 square with a hole', [[box(0, 0, 3, 3), box(1, 1)]], 64 / ((2 * Math.PI * (81 - 1)) / 6)],
])('the normalized moment of %s', (_, polygons, expected) => {
  expect(measure(polygons).normalized).toBeCloseTo(expected, 9);
});

test('degrees are measured on the ground, across the antimeridian too', () => {
  const whole = measure([[box(10, 59.95, 0.2, 0.1)]], LON_LAT);
  const cut = measure([[box(179.9, 59.95, 0.1, 0.1)], [box(-180, 59.95, 0.1, 0.1)]], LON_LAT);
  for (const { normalized, surface } of [whole, cut]) {
    expect(normalized).toBeCloseTo(3 / Math.PI, 4);
    expect(surface / (11_160 * 11_141)).toBeCloseTo(1, 3);
  }
  expect(cut.centre).toEqual([expect.closeTo(180, 6), expect.closeTo(60, 3)]);
});

test('positions on the globe keep their distances', () => {
  const positions = positionsOf({ xy: Float64Array.of(179.5, 0, -179.5, 0, 30, 60, 31, 60), crs: LON_LAT });
  const distance = (a: number, b: number) => Math.hypot(...positions.map((values) => values[a] - values[b]));
  expect([distance(0, 1), distance(2, 3)]).toEqual([expect.closeTo(111.19, 1), expect.closeTo(55.6, 1)]);
});
