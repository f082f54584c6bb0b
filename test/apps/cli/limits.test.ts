// Input that is very large or very wide is refused at once, or dealt with quickly.
import { truncateSync } from 'node:fs';
import { expect, test } from 'vitest';
import { grid, workspace } from './command.js';

test.each([
  ['inspect big.csv', 'more than 2,000,000,000 bytes'],
  ['inspect --job big.csv', 'too large for a job file'],
])('%s is refused before the file is read', async (line, words) => {
  const here = workspace({
    'big.csv': 'id,pop\n',
    'no-read.cjs': `const fs = require('fs');
      for (const [owner, name] of [[fs, 'readFileSync'], [fs.promises, 'readFile']]) {
        const real = owner[name];
        owner[name] = (path, ...rest) => (path === 'big.csv' ? process.exit(9) : real(path, ...rest));
      }
      require('module').syncBuiltinESMExports();`,
  });
  truncateSync(here.path('big.csv'), 2_000_000_001);
  const ended = await here.maxp(line, { NODE_OPTIONS: '--require ./no-read.cjs' });
  expect(ended).toMatchObject({ code: 2, stderr: expect.stringContaining(words) });
});

test.each([[['a', 'b', 'c', 'Total']], [['(a)', 'b', 'Source: x', 'Note: y z']]])(
  'a result with the ids %j reads back whole',
  async (ids) => {
    const here = workspace({ 'map.geojson': grid(4, 1, (area) => ({ id: ids[area], pop: 5 })) });
    await here.maxp('run map.geojson --id id --min pop=10 --no-report --out out');
    const checked = await here.maxp(
      'check map.geojson --id id --min pop=10 --assignments out/assignments.csv',
    );
    expect(checked).toMatchObject({ code: 0, stderr: '' });
  },
);

test('inspect describes as many columns as its limit on cells allows, and names the rest', async () => {
  const names = Array.from({ length: 3002 }, (_, at) => `c${at}`);
  const here = workspace({
    'wide.csv': [names, ...Array.from({ length: 10_000 }, (_, row) => `${row},1`)].join('\n'),
  });
  const { stdout, stderr } = await here.maxp('inspect wide.csv --json');
  expect(stderr).toContain('Only the first 3,000 of 3,002 columns');
  expect(JSON.parse(stdout).otherColumns).toEqual(['c3000', 'c3001']);
});
