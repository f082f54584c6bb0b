import { expect, test } from 'vitest';
import { grid, strip, varied, workspace } from './command.js';

const JOB = 'map.geojson --id id';
const RUN = `run ${JOB} --no-report --out out`;

test('every region is within the share of the mean, among the areas that take part', async () => {
  const { maxp, csv } = workspace({ 'map.geojson': grid(10, 10, varied) });
  expect(await maxp(`${RUN} --equal pop=0.02 --max-regions 7 --exclude id=a0 --effort quick`)).toMatchObject({
    code: 0,
  });
  const sizes = csv('out/regions.csv').map(({ pop }) => Number(pop));
  const mean = sizes.reduce((a, b) => a + b) / 7;
  expect(sizes).toHaveLength(7);
  expect(Math.max(...sizes.map((size) => Math.abs(size / mean - 1)))).toBeLessThanOrEqual(0.02);
});

test('the limits are inclusive, and the share that the advice gives works', async () => {
  const { maxp } = workspace({ 'map.geojson': strip(...Array(18).fill(10), 40, ...Array(18).fill(10)) });
  const { code, stderr } = await maxp(`${RUN} --equal pop=0.04 --max-regions 2`);
  expect(code).toBe(3);
  expect(stderr).toContain('It would pass with --equal pop=0.1.');
  expect(await maxp(`${RUN} --equal pop=0.1 --max-regions 2`)).toMatchObject({ code: 0 });
});

test('fewer regions than asked for fail, in a run and in a check', async () => {
  const { maxp } = workspace({
    'map.geojson': strip(10, 140, 10, 140),
    'two.csv': 'id,region\na0,1\na1,1\na2,2\na3,2',
  });
  for (const command of [RUN, `check ${JOB} --assignments two.csv`]) {
    const { code, stdout, stderr } = await maxp(`${command} --equal pop=0.5 --max-regions 3`);
    expect(code).toBe(3);
    expect(stdout + stderr).toContain('--equal asks for exactly 3 regions, not 2.');
  }
});

test('it asks for the number of regions', async () => {
  const { code, stderr } = await workspace({ 'map.geojson': strip(1, 1) }).maxp(`${RUN} --equal pop=0.1`);
  expect([code, stderr]).toEqual([2, expect.stringContaining('--max-regions 12')]);
});
