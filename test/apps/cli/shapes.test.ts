import { expect, test } from 'vitest';
import { grid, workspace } from './command.js';

// Alike along the rows, so that the attribute alone makes strips.
const cellsOf = (area: number) => ({
  pop: 1,
  row: Math.floor(area / 12) % 4,
  x: area % 12,
  y: Math.floor(area / 12),
});
const FILES = {
  'grid.geojson': grid(12, 12, cellsOf),
  'points.csv': [
    'id,pop,row,x,y',
    ...Array.from({ length: 144 }, (_, area) => [area, ...Object.values(cellsOf(area))]),
  ].join('\n'),
};

test.each(['grid.geojson', 'points.csv --coords x,y'])(
  'on %s, a run says that strips are ragged, and its advice mends them',
  async (map) => {
    const { maxp, json } = workspace(FILES);
    const line = `run ${map} --id id --min pop=12 --attrs row --criterion ssd=0.1 --no-report`;
    const [, advice] = /Shapes +ragged.*try (.*)/.exec((await maxp(`${line} --out strips`)).stdout)!;
    expect(advice).toBe('--compactness 1');
    expect((await maxp(`${line} ${advice} --out blocks`)).stdout).toMatch(/Shapes +median/);
    expect(json('strips/summary.json').shapes.medianNmi).toBeLessThan(0.5);
    expect(json('blocks/summary.json')).toMatchObject({ p: 12 });
    expect(json('blocks/summary.json').shapes.medianNmi).toBeGreaterThan(0.75);
  },
);

test('without geometry, --compactness is the share of links cut', async () => {
  const { maxp, read } = workspace(FILES);
  await maxp('neighbors grid.geojson --id id --out grid.gal');
  const table = FILES['points.csv'].replace(/^\d/gm, 'a$&');
  const here = workspace({ 'table.csv': table, 'grid.gal': read('grid.gal') });
  const hashes = ['--compactness 2', '--criterion cuts=2'].map(async (weight, at) => {
    await here.maxp(
      `run table.csv --neighbors grid.gal --min pop=12 --attrs row --effort quick ${weight} --out ${at}`,
    );
    return here.json(`${at}/summary.json`).problemHash;
  });
  expect(await hashes[0]).toBe(await hashes[1]);
});
