import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { describeOptions } from '../../../engine/job/describe.js';
import { defaultOf } from '../../../engine/job/option.js';
import { OPTIONS } from '../../../engine/job/options/index.js';
import { generatedFiles } from '../../../tools/build/generated.js';

test('what is written from the option table is current: `npm run schema` rewrites it', async () => {
  for (const [path, text] of await generatedFiles()) expect(readFileSync(path, 'utf8'), path).toBe(text);
});

test('no two groups have an option of one name, and the table survives JSON', () => {
  expect(describeOptions()).toHaveLength(OPTIONS.size);
  expect(JSON.parse(JSON.stringify(describeOptions()))).toEqual(describeOptions());
});

test('every default is a value that its option allows', () => {
  for (const [field, option] of OPTIONS) {
    const preset = defaultOf(option);
    if (preset !== undefined) expect(option.type.schema.safeParse(preset).success, field).toBe(true);
  }
});

test('only numbers are swept', () => {
  for (const { field, shape } of describeOptions().filter(({ sweep }) => sweep))
    expect((shape.kind === 'pairs' ? shape.of : shape).kind, field).toBe('number');
});
