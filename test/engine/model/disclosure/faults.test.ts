// Each folder of test/faults/private is an input from whose results a count or a record could once be learnt.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { jobOf } from '../../io/records/support.js';
import { runOn } from '../../pipeline/in-memory.js';

const FOLDER = 'test/faults/private';

test.each(readdirSync(FOLDER))('%s', async (name) => {
  const files = readdirSync(join(FOLDER, name));
  const contents = Object.fromEntries(files.map((file) => [file, readFileSync(join(FOLDER, name, file))]));
  const { args, expect: expected } = JSON.parse(String(contents['case.json']));
  const run = await runOn(contents, { ...jobOf(args), effort: 'quick' });
  function cell(area: string, column: string): string {
    const { region } = run.csv('assignments.csv').find(({ id }) => id === area)!;
    return run.csv('regions.csv').find((row) => row.region === region)![column];
  }

  expect(run.summary ? 0 : 2, run.said.join('\n')).toBe(expected.exit);
  if (expected.p) expect(run.summary!.p).toBe(expected.p);
  const everything = [...run.said, ...[...run.files.keys()].map(run.text)].join('\n');
  for (const word of expected.absent ?? []) expect(everything).not.toContain(word);
  for (const { area, column, value } of expected.cells ?? [])
    expect(cell(area, column), `${area} ${column}`).toBe(value);
  for (const cells of expected.oneBlank ?? [])
    expect(cells.map(([area, column]) => cell(area, column))).toContain('');
});
