// Each folder is a pair of files as an agency writes them. Its rates were computed in Python, apart from maxp.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { FIXTURES } from '../support.js';
import { jobOf, runArgs, runOnSums } from './support.js';

const FOLDER = join(FIXTURES, 'records');

test.each(readdirSync(FOLDER))('%s', async (name) => {
  const contents = Object.fromEntries(
    readdirSync(join(FOLDER, name)).flatMap((file) =>
      [file, `./${file}`].map((path) => [path, readFileSync(join(FOLDER, name, file))]),
    ),
  );
  const { args, expect: expected } = JSON.parse(String(contents['case.json']));
  const { said, summary, cell, text } = await runArgs(contents, args);
  expect(summary ? 0 : 2, said.join('\n')).toBe(expected.exit);
  for (const word of expected.mentions ?? []) expect(said.at(-1)).toContain(word);
  if (!summary) return;
  if (expected.p) expect(summary.p).toBe(expected.p);
  for (const { area, column, value, within } of expected.cells)
    expect(Math.abs(Number(cell(area, column)) - value), `${area} ${column}`).toBeLessThanOrEqual(within);

  const fromSums = await runOnSums(contents, jobOf(args));
  expect(fromSums.text('regions.csv'), fromSums.said.join('\n')).toBe(text('regions.csv'));
});
