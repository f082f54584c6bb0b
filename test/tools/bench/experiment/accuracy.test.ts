import { expect, test } from 'vitest';
import { accuracyImprovement, accuracyRate } from '../../../../tools/bench/experiment/accuracy.js';

const labels = (text) => Int32Array.from(text, Number);

test.each([
  ['the truth under other labels', '222000111', 1],
  ['one area astray', '001111222', 8 / 9],
  ['two true regions merged', '000000111', 6 / 9],
  ['a true region split, which equation 1 does not punish', '013444555', 1],
  ['one area from each true region', '012012012', 3 / 9],
])('accuracy of %s', (_, found, expected) => {
  expect(accuracyRate(labels(found), labels('000111222'))).toBe(expected);
});

test('improvement is the share of the possible gain', () => {
  expect(accuracyImprovement(0.5, 0.875)).toBe(0.75);
  expect(accuracyImprovement(0.75, 0.625)).toBe(-0.5);
  expect(accuracyImprovement(1, 1)).toBe(1);
});
