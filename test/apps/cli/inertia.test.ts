import { expect, test } from 'vitest';
import { grid, partitionOf, workspace } from './command.js';

const RUN = 'run map.geojson --id id --criterion inertia=0.5 --no-report --out out';

test.each([4, 16])('%i equal regions of a square are squares, and score the weight', async (p) => {
  const { maxp, json, csv } = workspace({ 'map.geojson': grid(8, 8, () => ({})) });
  expect(await maxp(`${RUN} --min-areas ${64 / p}`)).toMatchObject({ code: 0 });
  expect(json('out/summary.json')).toMatchObject({ p, objective: expect.closeTo(0.5, 4) });
  for (const region of csv('out/regions.csv'))
    expect(Number(region.compactness_nmi)).toBeCloseTo(3 / Math.PI, 3);
});

test('people pull the centres under --weight-by', async () => {
  const people = [100, 100, 1, 1, 1, 1];
  const { maxp, regionById } = workspace({ 'map.geojson': grid(6, 1, (area) => ({ people: people[area] })) });
  const sizes = () => partitionOf(regionById('out/assignments.csv')).map((ids) => ids.length);
  await maxp(`${RUN} --max-regions 2`);
  expect(sizes()).toEqual([3, 3]);
  await maxp(`${RUN} --max-regions 2 --weight-by people`);
  expect(sizes()).toEqual([1, 5]);
});
