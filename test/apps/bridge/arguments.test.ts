import { expect, test } from 'vitest';
import { asArgument, jobOfArguments } from '../../../apps/bridge/arguments.js';
import * as ref from '../../../engine/messages/ref.js';
import { say } from '../../../engine/messages/text.js';
import { render } from '../../../engine/messages/render.js';

test.each([
  [ref.option('missing', 'drop'), 'missing="drop"'],
  [ref.option('snap', 0.5), 'snap=0.5'],
  [ref.option('maxCv'), '`max_cv`'],
  [ref.setting('fill', 'pop', 0), '`fill` pop=0'],
  [say`No column ${ref.column('--id')} in a--id.`, 'No column "--id" in a--id.'],
])('advice names arguments: %#', (text, expected) => {
  expect(render(text, asArgument)).toBe(expected);
});

test('one value stands for a list of one', () => {
  const census = { dataset: 'acs/acs5', year: 2020, geography: 'tract' };
  const given = { attrs: 'a, b', census: { ...census, variables: 'B01003_001E', states: 'RI' } };
  expect(jobOfArguments('map', given).job).toMatchObject({
    attrs: ['a, b'],
    census: { ...census, variables: ['B01003_001E'], states: ['RI'] },
  });
});
