// Commit 2428db2 wrote these hashes. Stored results depend on them, so they are never recorded again.
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import stored from '../../fixtures/format-1/hashes.json' with { type: 'json' };
import { workspace } from './command.js';

const MAPS = ['examples/georgia.geojson', 'docs/tracts.geojson'];

test.each(stored)('$name keeps its hash', async ({ line, problemHash }) => {
  const { maxp, json } = workspace();
  function run(typed: string, out: string) {
    // The lines are of release 1, whose compactness is now the criterion cuts.
    const current = typed.replace(/--compactness |--criterion compactness=/, '--criterion cuts=');
    const words = current.split(' ').map((word) => (MAPS.includes(word) ? resolve(word) : word));
    const asThen = typed.includes('--islands') ? [] : ['--islands', 'separate'];
    return maxp(['run', ...words, ...asThen, '--effort', 'quick', '--no-report', '--out', out]);
  }
  if (line.includes('--previous')) await run(stored[0].line, 'floor');
  expect(await run(line, 'out')).toMatchObject({ code: 0 });
  expect(json('out/summary.json').problemHash).toBe(problemHash);
});
