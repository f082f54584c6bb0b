import { expect, test } from 'vitest';
import { editedSource, LOWERING, RAISING } from '../../../tools/bench/variants.js';

test.each([...RAISING, ...LOWERING])(
  'the edits that switch off "$without" still fit the engine',
  (variant) => {
    expect(editedSource(variant)).not.toBe(editedSource({ ...variant, edits: [] }));
  },
);

test('an edit that fits nothing is an error, not a comparison of the engine with itself', () => {
  expect(() => editedSource({ ...RAISING[0], edits: [[/no such line/, '']] })).toThrow('should match');
});
