import { expect, test } from 'vitest';
import { jobOfArguments, withArgumentNames } from '../../../apps/bridge/arguments.js';

test.each([
  ['Leave them out with --missing drop.', 'Leave them out with missing="drop".'],
  ['Try --snap 0.5, or --max-cv instead.', 'Try snap=0.5, or `max_cv` instead.'],
  ['Give one with --fill pop=0.', 'Give one with `fill` pop=0.'],
  ['No column "--id" in a--id; see --out.', 'No column "--id" in a--id; see --out.'],
])('advice names arguments: %s', (message, expected) => {
  expect(withArgumentNames(message)).toBe(expected);
});

test('one value stands for a list of one', () => {
  const census = { dataset: 'acs/acs5', year: 2020, geography: 'tract' };
  const given = { attrs: 'a, b', census: { ...census, variables: 'B01003_001E', states: 'RI' } };
  expect(jobOfArguments('map', given).job).toMatchObject({
    attrs: ['a, b'],
    census: { ...census, variables: ['B01003_001E'], states: ['RI'] },
  });
});
