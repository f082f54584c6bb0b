import { expect, test } from 'vitest';
import { withoutNoise } from '../../../engine/pipeline/outputs/columns.js';

const written = (...values: number[]) => Array.from(withoutNoise(Float64Array.from(values)), String);

test('computed figures keep ten digits, whatever their size', () => {
  expect(written(0.1 + 0.2, 200 / 3, -1e-7 / 3, NaN)).toEqual([
    '0.3',
    '66.66666667',
    '-3.333333333e-8',
    'NaN',
  ]);
});

test('sums of typed decimals keep every digit', () => {
  expect(written(1234567890123.45, 0.123456789012345, NaN)).toEqual([
    '1234567890123.45',
    '0.123456789012345',
    'NaN',
  ]);
});

test('a whole part is never rounded', () => {
  expect(written(2 ** 53 - 1, 1e13 / 3)).toEqual(['9007199254740991', '3333333333333']);
});
