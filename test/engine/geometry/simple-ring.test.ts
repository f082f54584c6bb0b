import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LinesBuilder } from '../../../engine/geometry/lines.js';
import { asSimpleRing } from '../../../engine/geometry/dissolve/simple-ring.js';
import { faultOf, surface } from './validity.js';

function ringOf(...lines: number[][]) {
  const builder = new LinesBuilder();
  for (const xy of lines) builder.addLine(Float64Array.from(xy), 0, xy.length / 2);
  const ring = asSimpleRing(builder.finish());
  return ring && [...ring];
}

test('lines in any order join into a ring', () => {
  expect(ringOf([0, 0, 2, 0], [2, 2, 0, 2, 0, 0], [2, 0, 2, 1, 2, 2])).toEqual([
    0, 0, 2, 0, 2, 1, 2, 2, 0, 2, 0, 0,
  ]);
});

test.each([
  ['nothing', []],
  ['an open line', [[0, 0, 2, 0, 2, 2]]],
  ['a clockwise loop', [[0, 0, 2, 2, 2, 0, 0, 0]]],
  ['a spike', [[0, 0, 3, 0, 2, 0, 2, 2, 0, 0]]],
  ['a corner on an edge', [[0, 0, 4, 0, 4, 2, 2, 0, 0, 2, 0, 0]]],
  [
    'two loops',
    [
      [0, 0, 1, 0, 1, 1, 0, 0],
      [5, 5, 6, 5, 6, 6, 5, 5],
    ],
  ],
  [
    'two loops from one point',
    [
      [0, 0, 1, 0, 1, 1, 0, 0],
      [0, 0, -1, 0, -1, -1, 0, 0],
    ],
  ],
])('%s is no simple ring', (_, lines) => expect(ringOf(...lines)).toBeUndefined());

test('every scribble that is taken for a simple ring is a valid polygon', () => {
  const point = fc.tuple(fc.nat(4), fc.nat(4));
  const scribbles = fc.sample(fc.array(point, { minLength: 3, maxLength: 7 }), { seed: 1, numRuns: 3000 });
  const rings = scribbles
    .map((points) => ringOf([...points, points[0]].flat()))
    .filter((xy) => xy !== undefined);
  expect(rings.length).toBeGreaterThan(300);
  for (const xy of rings) {
    const points = Array.from({ length: xy.length / 2 }, (_, at) => xy.slice(2 * at, 2 * at + 2));
    expect(faultOf([[points]])).toBeUndefined();
    expect(surface([[points]])).toBeGreaterThan(0);
  }
});
