import { expect, test } from 'vitest';
import { jobOfArguments, varyText } from '../../../apps/bridge/arguments.js';
import { spellingIn } from '../../../apps/bridge/spelling.js';
import * as ref from '../../../engine/messages/ref.js';
import { say } from '../../../engine/messages/text.js';
import { render } from '../../../engine/messages/render.js';

test.each([
  [ref.option('missing', 'drop'), 'missing="drop"', 'missing = "drop"'],
  [ref.option('snap', 0.5), 'snap=0.5', 'snap = 0.5'],
  [ref.option('coords', 'x,y'), 'coords=["x", "y"]', 'coords = c("x", "y")'],
  [ref.option('maxCv'), '`max_cv`', '`max_cv`'],
  [ref.setting('fill', 'pop', 0), 'fill={"pop": 0}', 'fill = c(pop = 0)'],
  [ref.option('derive', 'a b=c+d'), 'derive={"a b": "c+d"}', 'derive = c("a b" = "c+d")'],
  [ref.setting('keep', 'year', 2020), 'keep="year=2020"', 'keep = "year=2020"'],
  [say`No column ${ref.column('--id')}.`, 'No column "--id".', 'No column "--id".'],
])('advice names arguments: %#', (text, python, r) => {
  expect([render(text, spellingIn('python')), render(text, spellingIn('r'))]).toEqual([python, r]);
});

test.each([
  [{ max_cv: { 'a_e:a_m': [0.1, 0.2] } }, 'maxCv:a_e:a_m=0.1,0.2'],
  [{ seed: 3 }, 'seed=3'],
  ['max_regions=2:8:2', 'maxRegions=2:8:2'],
])('what a sweep varies: %#', (vary, text) => {
  expect(varyText(vary)).toBe(text);
});

test('one value stands for a list of one', () => {
  const census = { dataset: 'acs/acs5', year: 2020, geography: 'tract' };
  const given = { attrs: 'a, b', census: { ...census, variables: 'B01003_001E', states: 'RI' } };
  expect(jobOfArguments('map', given).job).toMatchObject({
    attrs: ['a, b'],
    census: { ...census, variables: ['B01003_001E'], states: ['RI'] },
  });
});
