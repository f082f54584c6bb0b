import { expect, test } from 'vitest';
import { differenceFrom, mostTypical, spread } from '../../../engine/pipeline/sweep/agreement.js';

/** A digit for each area's region, or a dot for none. */
function drawn(text: string) {
  const regionByArea = Int32Array.from(text, (digit) => (digit === '.' ? -1 : Number(digit)));
  return { regionByArea, p: Math.max(...regionByArea) + 1 };
}

test.each([
  ['000111', '111000', '000000'],
  ['000111', '001111', '001000'],
  ['000001', '000112', '000110'],
  ['000112', '000001', '000110'],
  ['00.11.', '00011.', '001000'],
  ['00011.', '00.11.', '001000'],
])('against %s, %s differs at %s', (reference, other, flags) => {
  const { differs, differing } = differenceFrom(drawn(reference), drawn(other));
  expect([differs.join(''), differing]).toEqual([flags, flags.replaceAll('0', '').length]);
});

test('the reference is the partition nearest to the others', () => {
  expect(mostTypical(['00111111', '00001111', '11100000', '00011111'].map(drawn))).toBe(2);
});

test('a spread keeps both ends', () => {
  expect([spread(2, 5), spread(9, 3), spread(9, 1)]).toEqual([[0, 1], [0, 4, 8], [0]]);
});
