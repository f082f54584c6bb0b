import { expect, test } from 'vitest';
import { dissolve } from '../../../engine/geometry/dissolve/dissolve.js';
import { findFarParts } from '../../../engine/geometry/dissolve/far-parts.js';
import { type Area, box, DEGREES, shapesOf } from './maps.js';

function farParts(areas: Area[], crs?) {
  const shapes = shapesOf(areas, crs);
  const regionByArea = new Int32Array(areas.length);
  return findFarParts(shapes, regionByArea, dissolve(shapes, regionByArea, 1)).flatMap((far) => far.areas);
}
const cell = (x: number, side = 1) => box(x, 0, x + side, side);

test('an area that joins two far others is named, however small its second part', () => {
  expect(farParts([cell(0), [...cell(1), ...cell(4)], cell(5)])).toEqual([1]);
  expect(farParts([cell(0), [...cell(1), ...cell(4.99, 0.01)], cell(5)])).toEqual([1]);
});

test('a far exclave counts, and a far rock or an island across a narrow strait does not', () => {
  expect(farParts([cell(0), [...cell(1), ...cell(4)]])).toEqual([1]);
  expect(farParts([cell(0), [...cell(1), ...cell(4, 0.1)]])).toEqual([]);
  expect(farParts([cell(0), [...cell(1), ...cell(2.05)]])).toEqual([]);
});

test('parts that another area of the region joins are not apart', () => {
  expect(farParts([[...cell(0), ...cell(2), ...cell(3.01)], cell(1)])).toEqual([]);
});

test('a gap between whole areas is not put down to an area in parts', () => {
  expect(farParts([[...cell(0), ...cell(1.01)], cell(9)])).toEqual([]);
});

test('an area that is cut at the antimeridian is in one part', () => {
  expect(farParts([[...cell(179), ...cell(-180)]], DEGREES)).toEqual([]);
});
