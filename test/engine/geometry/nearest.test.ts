import fc from 'fast-check';
import { expect, test } from 'vitest';
import { nearestLinker } from '../../../engine/geometry/neighbors/nearest.js';
import { box, DEGREES, shapesOf } from './maps.js';

const nearest = (shapes, from: number[], allowed = (_: number) => true) =>
  nearestLinker(shapes)(Int32Array.from(from), allowed);

test('distance is from border to border, not between centres or vertices', () => {
  const shapes = shapesOf([box(0, 0, 1, 1), box(4, 0, 5, 1), box(-500, -900, 500, -2)]);
  expect(nearest(shapes, [0])).toEqual([0, 2]);
  expect(nearest(shapes, [0], (area) => area !== 2)).toEqual([0, 1]);
});

test('there is no pair if nothing else is allowed or has geometry', () => {
  const shapes = shapesOf([box(0, 0, 1, 1), box(4, 0, 5, 1), []]);
  expect(nearest(shapes, [0], () => false)).toBeUndefined();
  expect(nearest(shapes, [0, 1])).toBeUndefined();
  expect(nearest(shapes, [2])).toBeUndefined();
});

test('degrees are measured on the ground, and across the antimeridian', () => {
  expect(nearest(shapesOf([box(0, 70, 1, 71), box(0, 72, 1, 73), box(3, 70, 4, 71)], DEGREES), [0])).toEqual([
    0, 2,
  ]);
  expect(
    nearest(shapesOf([box(178, 0, 179, 1), box(170, 0, 171, 1), box(-179, 0, -178, 1)], DEGREES), [0]),
  ).toEqual([0, 2]);
});

test('agrees with trying every pair', () => {
  const corners = fc.uniqueArray(fc.tuple(fc.nat(60), fc.nat(60)), {
    minLength: 3,
    maxLength: 40,
    selector: String,
  });
  fc.assert(
    fc.property(corners, (at) => {
      const gap = (a, b) =>
        Math.hypot(...[0, 1].map((axis) => Math.max(0, Math.abs(at[a][axis] - at[b][axis]) - 0.5)));
      const [a, b] = nearest(shapesOf(at.map(([x, y]) => box(x, y, x + 0.5, y + 0.5))), [0, 1])!;
      expect([a < 2, b < 2]).toEqual([true, false]);
      expect(gap(a, b)).toBeCloseTo(
        Math.min(...at.slice(2).flatMap((_, other) => [gap(0, other + 2), gap(1, other + 2)])),
        9,
      );
    }),
    { seed: 1 },
  );
});
