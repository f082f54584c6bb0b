import { expect, test } from 'vitest';
import { innerPointsOf } from '../../../engine/geometry/measures/inner-points.js';
import { crossingTest } from '../../../engine/geometry/neighbors/crossings.js';
import { box, polygon, shapesOf } from './maps.js';

const crosses = (line: number[], link: number[], inDegrees = false) =>
  crossingTest(
    { xy: Float64Array.from(line), offsets: Int32Array.of(0, line.length / 2) },
    Float64Array.from(link),
    inDegrees,
  )(0, 1);

test.each([
  ['passes between them', [1, -1, 1, 1], true],
  ['has a vertex on it', [1, -1, 1, 0, 2, 1], true],
  ['stops short', [1, -2, 1, -1], false],
  ['passes beyond an end', [3, -1, 3, 1], false],
  ['runs beside it', [0, 1, 2, 1], false],
])('a link and a line that %s', (_, line, expected) => {
  expect([crosses(line, [0, 0, 2, 0]), crosses(line, [2, 0, 0, 0])]).toEqual([expected, expected]);
});

test('an area on a line keeps its links to one bank', () => {
  expect([-1, 1].filter((x) => crosses([0, -1, 0, 1], [0, 0, x, 0]))).toHaveLength(1);
});

test('a link across the antimeridian takes the short way', () => {
  const link = [179, 0, -179, 0];
  expect([0, 179.5, -179.5].map((x) => crosses([x, -1, x, 1], link, true))).toEqual([false, true, true]);
});

test("a crescent's point lies inside it, where its centroid does not", () => {
  const crescent = polygon(0, 0, 10, 0, 10, 1, 2, 1, 2, 9, 10, 9, 10, 10, 0, 10);
  expect([...innerPointsOf(shapesOf([crescent, box(20, 0, 22, 4)])).xy]).toEqual([1, 5, 21, 2]);
});
