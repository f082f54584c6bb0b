import { expect, test } from 'vitest';
import { findSums } from '../../../../engine/model/disclosure/sums.js';
import { Random } from '../../../../engine/solver/random.js';
import { range } from './tables.js';

const sumsIn = (...columns: number[][]) =>
  findSums(columns.map((values) => Float64Array.from(values))).map((sum) =>
    sum.toSorted(([a], [b]) => a - b),
  );
const added = (...columns: number[][]) =>
  columns[0].map((_, area) => columns.reduce((sum, values) => sum + values[area], 0));

test('a total of forty columns is found among others', () => {
  const random = new Random('sums');
  const columns = range(45).map(() => range(300).map(() => random.below(9)));
  expect(sumsIn(...columns, added(...columns.slice(0, 40)))).toEqual([
    [...range(40).map((at) => [at, -1]), [45, 1]],
  ]);
});

test('two ways to divide a total are tied without it', () => {
  const random = new Random('crossed');
  const [a, b, c, d] = range(4).map(() => range(30).map(() => random.below(9)));
  const [sum, ...others] = sumsIn(added(a, b), added(c, d), added(a, c), added(b, d));
  expect(others).toEqual([]);
  expect(sum.map(([, sign]) => sign * sum[0][1])).toEqual([1, 1, -1, -1]);
});

test('on two areas a sum is found, and a chance multiple is not', () => {
  expect(sumsIn([1, 2], [3, 11], [17, 9], [20, 20], [500, 500])).toEqual([
    [
      [1, -1],
      [2, -1],
      [3, 1],
    ],
  ]);
});

test('missing values and decimals do not hide a sum, and one exception ends it', () => {
  expect(sumsIn([0.1, 5, NaN, 2], [0.2, 1, 4, 7], [0.3, 6, 9, 9])).toHaveLength(1);
  expect(sumsIn([1, 5, 3, 2], [2, 1, 4, 7], [3, 6, 8, 9])).toEqual([]);
});
