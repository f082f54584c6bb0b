import { expect, test } from 'vitest';
import { InputError, regionalize } from '../../../apps/library/index.js';

const areas = { columns: { p: [5, 5, 5, 5] }, neighbors: [[1], [0, 2], [1, 3], [2]] };
const options = { min: { p: 10 } };
const assigned = (more: object) => [1, 2, 3, 4].map((id) => ({ id, ...more }));
const matrix = areas.neighbors.map((list) => [0, 1, 2, 3].map((other) => Number(list.includes(other))));

test.each([
  ['Convert a matrix', { neighbors: matrix }, options],
  ['neighbors[0] must be a list', { neighbors: [1, 0, 3, 2] }, options],
  ['columns must be an object', { columns: new Map([['p', [5, 5, 5, 5]]]) }, options],
  ['columns.p must be an array', { columns: { p: '5555' } }, options],
  ['ids must be an array', { ids: 'abcd' }, options],
  ['The options must be an object', {}, null],
  ['Object.fromEntries', {}, { min: new Map([['p', 20]]), minAreas: 2 }],
  ['criterion must be plain data', {}, { ...options, criterion: new Map([['balance', 1]]) }],
  ['has a "region"', {}, { ...options, previous: { assignments: assigned({ cluster: 7 }) } }],
  ['[0].region must be', {}, { ...options, previous: { assignments: assigned({ region: {} }) } }],
  ['[0] must be { id, region }', {}, { ...options, previous: { assignments: [1, 1, 2, 2] } }],
  ['nextRegionId', {}, { ...options, previous: { nextRegionId: 'x', assignments: assigned({ region: 1 }) } }],
  ['constraints must be a list', {}, { constraints: { columns: ['p'], fill: () => true } }],
  ['onProgress must be a function', {}, { ...options, onProgress: true }],
  ['an AbortSignal', {}, { ...options, signal: new AbortController() }],
])('an InputError says: %s', async (words, changed, given) => {
  const error = await regionalize({ ...areas, ...changed }, given).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain(words);
});

test('typed arrays and sets are lists too', async () => {
  const neighbors = [Int32Array.of(1), new Set([0, 2]), [1, 3], [2]];
  expect((await regionalize({ columns: { p: Float64Array.of(5, 5, 5, 5) }, neighbors }, options)).p).toBe(2);
});
