// The form's own logic, in Node.
import { expect, test } from 'vitest';
import { optionsOn, withPlaces } from '../../../apps/studio/page/state/form/fields.js';
import { settingsOf, unanswered } from '../../../apps/studio/page/state/form/setup.js';
import { marginAmong } from '../../../apps/studio/page/state/form/question.js';
import { rangesOf, startsIn } from '../../../apps/studio/page/state/form/groups.js';
import { SEARCH_FIELDS } from '../../../engine/job/options/index.js';
import * as ref from '../../../engine/messages/ref.js';
import { say } from '../../../engine/messages/text.js';

const setupOf = (task: string, answers: Record<string, string>) => ({ task, answers, options: {} });

test.each([
  ['E_POV', 'M_POV'],
  ['EP_POV', 'MP_POV'],
  ['B17001_002E', 'B17001_002M'],
  ['DP03_0128PE', 'DP03_0128PM'],
  ['poor', 'poor_MOE'],
  ['age', undefined],
  ['B01_E', undefined],
])('the margin of %s is %s', (estimate, margin) => {
  const others = ['M_POV', 'MP_POV', 'B17001_002M', 'DP03_0128PM', 'poor_MOE', 'agm', 'B01_SE'];
  expect(marginAmong([estimate, ...others], estimate)).toBe(margin);
});

test.each([
  ['equal', ref.setting('equal', 'births', 0.0555), 'Tolerance, ± % = 5.55'],
  ['survey', ref.setting('maxCv', 'poor people:moe', 0.07), 'Largest CV, % = 7'],
  ['plain', ref.setting('min', 'births', 4200), 'Least total = 4200'],
  ['own', ref.setting('maxCv', 'poor:moe', 0.07), 'Limits on error poor:moe=0.07'],
])('in the task %s, advice is what to type in the field', (task, advice, expected) => {
  const parts = withPlaces(setupOf(task, {}), say`Try ${advice}.`);
  expect(parts.map((part) => (typeof part === 'string' ? part : part.label)).join('')).toBe(
    `Try ${expected}.`,
  );
});

test('a mistyped number, even an optional one, makes no job', () => {
  const rates = setupOf('rates', { cases: 'c', people: 'p', years: '2,5' });
  expect(unanswered(rates).map(({ key }) => key)).toEqual(['years']);
  expect(settingsOf(rates)).toEqual({});
  const equal = (slack: string) => settingsOf(setupOf('equal', { size: 'p', regions: '4', slack })).equal;
  expect(['7 %', '150', '%'].map(equal)).toEqual([['p=0.07'], undefined, undefined]);
});

test('every option of the search stands under Run', () => {
  expect(optionsOn('run').map(({ field }) => field)).toEqual(expect.arrayContaining(SEARCH_FIELDS));
});

test('ticks cut years into periods, and are read back from them', () => {
  const years = ['2016', '2017', '2018', '2019', '2020'];
  expect(rangesOf(years, [])).toEqual([]);
  expect(rangesOf(years, ['2020', '2018'])).toEqual(['2016..2017', '2018..2019', '2020']);
  expect(startsIn(['2016..2017', '2018..2019', '2020'])).toEqual(['2018', '2020']);
});
