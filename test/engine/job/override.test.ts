import { expect, test } from 'vitest';
import { readJobFields } from '../../../engine/job/job-text.js';
import { parseJob } from '../../../engine/job/job.js';
import { override } from '../../../engine/job/override.js';
import { parseVary } from '../../../engine/pipeline/sweep/variants.js';

const read = (text: string) => readJobFields(new TextEncoder().encode(text));

test.each([
  ['{"min": {"a": 1}, "min": {"b": 2}}', '"min" is given twice.'],
  ['{"min": {"a": 1, "\\u0061": 2}}', 'is given twice in "min".'],
])('%s is refused', (text, words) => expect(() => read(text)).toThrow(words));

test('keys may repeat in other objects, and inside text', () => {
  const fields = { min: { a: 1 }, max: { a: 2 }, derive: { b: '{"b": "b":\\' }, stat: ['min', 'min'] };
  expect(read(JSON.stringify(fields))).toEqual(fields);
});

test.each([
  [{ POP: 1, cases: 2 }, { pop: 3 }, 'pop,3 cases,2'],
  [{ 'mean(a, b)': 1 }, { 'Mean(A,b)': 2 }, 'Mean(A,b),2'],
  [{ pop: 1, POP: 2 }, { POP: 3 }, 'pop,1 POP,3'],
  [{ pop: 1 }, { cases: 3 }, 'pop,1 cases,3'],
])('%j under %j is %s', (earlier, later, entries) => {
  expect(Object.entries(override({ min: earlier }, { min: later }).min).join(' ')).toBe(entries);
});

test('either name for the weight of compactness overrides the other', () => {
  expect(override({ compactness: 1 }, { criterion: { compactness: 2 } })).toEqual({
    criterion: { compactness: 2 },
  });
  expect(override({ criterion: { compactness: 2, ssd: 1 } }, { compactness: 1 })).toEqual({
    compactness: 1,
    criterion: { ssd: 1 },
  });
});

test("a sweep's value is not masked by the job's own", () => {
  const job = parseJob({ map: 'm', min: { pop: 9 }, compactness: 1 });
  const first = (text: string) => parseVary(text, job).variants[0].job;
  expect(first('min:POP=1,2').min).toEqual({ POP: 1 });
  expect(first('criterion:compactness=0,2').criterion).toEqual({ compactness: 0 });
  expect(first('criterion:compactness=0,2').compactness).toBeUndefined();
});
