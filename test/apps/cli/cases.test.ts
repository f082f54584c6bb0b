// Each folder of test/cases is a tiny input, modelled on a fault that other tools had, with its proven answer.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { partitionOf, workspace } from './command.js';

test.each(readdirSync('test/cases'))('%s', async (name) => {
  const folder = join('test/cases', name);
  const here = workspace(
    Object.fromEntries(readdirSync(folder).map((file) => [file, readFileSync(join(folder, file))])),
  );
  const { args, expect: expected } = here.json('case.json');
  const { code, stderr } = await here.maxp(['run', ...args, '--out', 'out']);

  expect(code, stderr).toBe(expected.exit);
  for (const word of expected.mentions ?? []) expect(stderr).toContain(word);
  if (code !== 0) {
    expect(stderr).not.toMatch(/^\s+at /m);
    expect(here.list()).not.toContain('out');
    return;
  }
  const summary = here.json('out/summary.json');
  expect(summary.p).toBe(expected.p);
  expect(summary.unassigned.map(({ id }) => id)).toEqual(expected.unassigned);
  const partition = partitionOf(here.regionById('out/assignments.csv'));
  expect(partition).toHaveLength(expected.p);
  if (expected.partition) expect(partition).toEqual(expected.partition.map((ids) => ids.toSorted()).sort());
  else {
    await here.maxp(['run', ...args, '--threads', '1', '--out', 'again']);
    expect(here.read('again/assignments.csv')).toBe(here.read('out/assignments.csv'));
  }
});
