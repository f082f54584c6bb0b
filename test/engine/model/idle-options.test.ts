import { expect, test } from 'vitest';
import { modelOf } from './support.js';

const COLUMNS = { pop: [5, 6, 7, 8], moe: [1, 1, 1, 1], x: [1, 2, 4, 8] };
const warningsOf = async (options: object) => (await modelOf(COLUMNS, { minAreas: 2, ...options })).warnings;

test.each([
  ['--errors se', { errors: 'se' }, { stat: ['pop:moe'] }],
  ['--zero-moe largest', { zeroMoe: 'largest' }, { max: { 'moe(pop:moe)': 9 } }],
  ['--cv-exempt-below', { cvExemptBelow: 0.1 }, { maxCv: { 'proportion(x:moe,pop:moe)': 1 } }],
  ['--scale range', { scale: 'range' }, { attrs: ['x'] }],
  ['--pca', { pca: true }, { attrs: ['x', 'pop'] }],
  ['--weight-by pop', { weightBy: 'pop' }, { attrs: ['x'] }],
  ['--id-map ids.csv', { idMap: 'ids.csv' }, { previous: 'old.csv' }],
])('%s warns until the job has something for it to act on', async (flag, option, use) => {
  expect(await warningsOf(option)).toEqual([expect.stringContaining(`${flag} has no effect`)]);
  expect(await warningsOf({ ...option, ...use })).toEqual([]);
});
