import { expect, test } from 'vitest';
import { grid, strip, varied, workspace } from './command.js';

const JOB = 'map.geojson --id id --min pop=10 --attrs x';
const plan = (...regions: (string | number)[]) =>
  ['id,region', ...regions.map((region, area) => `a${area},${region}`)].join('\n');

test("a run's own assignments give its files again, and its hash", async () => {
  // The last area is cut off by the excluded ones, and too small to be a region.
  const job =
    'map.geojson --id id --min pop=400 --attrs x --exclude id=a29,a34 --islands separate --effort quick';
  const here = workspace({ 'map.geojson': grid(6, 6, varied) });
  await here.maxp(`run ${job} --out run`);
  expect((await here.maxp(`publish ${job} --assignments run/assignments.csv --out again`)).code).toBe(0);
  expect(here.list('again')).toEqual(here.list('run'));
  for (const name of ['assignments.csv', 'regions.csv', 'regions.geojson'])
    expect(here.read(`again/${name}`)).toBe(here.read(`run/${name}`));
  const { p, bound, ssd, unassigned, problemHash, nextRegionId } = here.json('run/summary.json');
  expect(unassigned).toHaveLength(3);
  expect(here.json('again/summary.json')).toMatchObject({
    p,
    bound,
    ssd,
    unassigned,
    problemHash,
    nextRegionId,
    valid: true,
  });
  expect(here.read('again/report.html')).toContain('maxp publish map.geojson');
});

test('labels are kept, and regions that break a rule are written and marked', async () => {
  const here = workspace({
    'map.geojson': strip(5, 5, 5, 5, 5, 5, 5),
    'plan.csv': plan('West', 'West', 'Split', 'Small', 'Split', '', 'Split'),
  });
  const { code, stderr } = await here.maxp(`publish ${JOB} --assignments plan.csv --out out`);
  expect(code).toBe(3);
  expect(stderr).toContain('Region Small breaks pop ≥ 10: it has 5');
  expect(here.csv('out/regions.csv')).toMatchObject([
    { region: 'Small', pop: '5', broken_rules: 'pop ≥ 10' },
    { region: 'Split', pop: '15', broken_rules: 'connected' },
    { region: 'West', pop: '10', broken_rules: '' },
  ]);
  expect(here.json('out/regions.geojson').features[0].properties.broken_rules).toBe('pop ≥ 10');
  const summary = here.json('out/summary.json');
  expect(summary).toMatchObject({
    valid: false,
    unassigned: [{ id: 'a5', reason: 'no region in plan.csv' }],
  });
  expect(summary.faults.map(({ region }) => region)).toEqual([null, 'Split', 'Small']);
  expect(Object.keys(summary.inputs)).toContain('plan.csv');
  expect(here.read('out/report.html')).toContain('is not connected: it has 3 parts');
});

test('with --previous it lists what the edit changed, and the next update leaves the edit alone', async () => {
  const here = workspace({
    'map.geojson': strip(5, 5, 5, 5, 5),
    'old.csv': plan(1, 1, 1, 9, 9),
    'new.csv': plan(1, 1, 4, 4, 4),
  });
  await here.maxp(`publish ${JOB} --assignments new.csv --previous old.csv --out out`);
  expect(here.csv('out/changes.csv').map(({ id, new_region }) => id + new_region)).toEqual([
    'a24',
    'a34',
    'a44',
  ]);
  expect(here.json('out/summary.json').nextRegionId).toBe(10);
  await here.maxp(`run ${JOB} --previous out/assignments.csv --out next`);
  expect(here.read('next/assignments.csv')).toBe(here.read('out/assignments.csv'));
});

test('under --public no file tells the value of a region that is too small, or the folder of the plan', async () => {
  const here = workspace({ 'map.geojson': strip(5, 5, 7, 9), 'private/plan.csv': plan(1, 1, 2, '') });
  await here.maxp(`publish ${JOB} --assignments private/plan.csv --public --out out`);
  expect(here.read('out/report.html')).not.toMatch(/private\/|it has 7/);
});

test('a plan that holds notes is not replaced', async () => {
  const here = workspace({
    'map.geojson': strip(5, 5),
    'assignments.csv': 'id,region,note\na0,1,mine\na1,1,',
  });
  expect((await here.maxp(`publish ${JOB} --assignments assignments.csv --out .`)).code).toBe(2);
});

test.each([
  ['region 1 broke pop ≥ 10', [5, 5, 5, 5], [1, 2, 2, 2], ''],
  ['there was room for a new region, 2', [5, 5, 5, 5], [1, 1, 1, 1], ''],
  ['region 1 was not connected', [5, 5, 5, 5, 5], [1, 1, 2, 2, 1], ''],
  ['the job allows only 1 region', [5, 5, 5, 5], [1, 1, 2, 2], ' --max-regions 1'],
  ['the regions around it shifted, as region 1 broke pop ≥ 10', [5, 5, 5, 5, 5, 5], [1, 2, 2, 3, 3, 3], ''],
  [
    'the search preferred it there; neither region broke a rule',
    [9, 9, 1, 1, 1, 9],
    [1, 1, 1, 1, 2, 2],
    ' --stability 0',
  ],
  ['it is left out: excluded by id=a2', [5, 5, 5], [1, 1, 1], ' --exclude id=a2'],
])('an update gives the reason: %s', async (reason, pops, regions, more) => {
  const here = workspace({ 'map.geojson': strip(...pops), 'old.csv': plan(...regions) });
  await here.maxp(`run ${JOB}${more} --previous old.csv --no-report --out out`);
  expect(here.csv('out/changes.csv').map((row) => row.reason)).toContain(reason);
});
