import { expect, onTestFinished, test } from 'vitest';
import { startCensusMock } from '../../support/census-mock.js';
import { grid, strip, varied, workspace } from './command.js';

const UPDATE = 'run map.geojson --id id --min pop=10 --attrs x --no-report';
const assignments = (labels: string) =>
  `id,region\n${[...labels.split(' ').entries()].map((row) => `a${row}`).join('\n')}\n`;
const labelsIn = (here, folder: string) =>
  [...here.regionById(`${folder}/assignments.csv`).values()].join(' ');

test('an unchanged problem moves nothing, whatever the seed and stability', async () => {
  const here = workspace({ 'map.geojson': grid(12, 12, varied) });
  const line = 'run map.geojson --min pop=600 --attrs x';
  await here.maxp(`${line} --effort quick --starts 1 --out a`);
  await here.maxp(`${line} --seed 2 --stability 0 --previous a/assignments.csv --out b`);
  expect(here.read('b/assignments.csv')).toBe(here.read('a/assignments.csv'));
  expect(here.json('b/summary.json').changes).toMatchObject({ unchangedProblem: true, moved: 0 });
  expect(here.csv('b/changes.csv')).toEqual([]);
});

test('at stability 1, regions that meet a lower floor stay as they are', async () => {
  const here = workspace({ 'map.geojson': grid(12, 12, varied) });
  const line = 'run map.geojson --attrs x --effort quick --no-report';
  await here.maxp(`${line} --min pop=1200 --out a`);
  await here.maxp(`${line} --min pop=600 --stability 1 --previous a/assignments.csv --out b`);
  expect(here.read('b/assignments.csv')).toBe(here.read('a/assignments.csv'));
});

test('assignments that were edited since their summary are repaired, not trusted', async () => {
  const here = workspace({ 'map.geojson': strip(5, 5, 5, 5) });
  await here.maxp(`${UPDATE} --out out`);
  here.write('out/assignments.csv', assignments('1 2 2 2'));
  await here.maxp(`${UPDATE} --previous out/assignments.csv --out out`);
  expect(labelsIn(here, 'out')).toBe('1 1 2 2');
});

test("another tool's labels survive, and the changes and crosswalk add up", async () => {
  const here = workspace({
    'map.geojson': strip(6, 3, 2, 8, 3, 5, 5),
    'old.csv': `${assignments('West West 7 7 7 0')}gone,0\n`,
  });
  await here.maxp(`${UPDATE} --previous old.csv --out out`);
  expect(labelsIn(here, 'out')).toBe('West West West 7 7 0 0');
  expect(here.read('out/changes.csv')).toBe(
    '\ufeffid,old_region,new_region,change,reason\na2,7,West,moved,region West broke pop ≥ 10\n' +
      'a6,,0,added,it had no region before\ngone,0,,vanished,it is not on the map\n',
  );
  const row = here
    .csv('out/crosswalk.csv')
    .find((pair) => pair.old_region === '7' && pair.new_region === 'West')!;
  expect([Number(row.share_of_old), Number(row.share_of_new)]).toEqual([2 / 13, 2 / 11]);
  expect(here.json('out/summary.json')).toMatchObject({
    nextRegionId: 8,
    changes: {
      stayed: 5,
      moved: 1,
      added: 1,
      vanished: 1,
      newRegions: 0,
      retiredRegions: 0,
      sharesOf: 'pop',
    },
  });

  await here.maxp(`${UPDATE} --previous old.csv --public --out public`);
  expect(here.read('public/crosswalk.csv')).toContain(`7,West,1,${1 / 3},${1 / 3}\n`);
});

test('a retired id is never used again while the summary is there', async () => {
  const here = workspace({ 'map.geojson': strip(2, 2, 2, 2, 2), 'old.csv': assignments('1 1 1 2 2') });
  await here.maxp(`${UPDATE} --previous old.csv --out merged`);
  expect(here.json('merged/summary.json').changes.retiredIds).toEqual([2]);

  here.write('map.geojson', strip(4, 3, 3, 5, 5));
  await here.maxp(`${UPDATE} --previous merged/assignments.csv --out split`);
  expect(labelsIn(here, 'split')).toBe('1 1 1 3 3');
  here.write('alone.csv', here.read('merged/assignments.csv'));
  await here.maxp(`${UPDATE} --previous alone.csv --out alone`);
  expect(labelsIn(here, 'alone')).toBe('1 1 1 2 2');
});

test('ids that no longer match are exit 2, until an id map explains them', async () => {
  const here = workspace({
    'map.geojson': strip(5, 5, 5, 5),
    'old.csv': 'id,region\nw,4\nx,4\nyz,9\n',
    'ids.csv': 'old,new\nw,a0\nx,a1\nyz,a2\nyz,a3\n',
  });
  expect(await here.maxp(`${UPDATE} --previous old.csv --out out`)).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/no longer match.*--id-map/),
  });
  await here.maxp(`${UPDATE} --previous old.csv --id-map ids.csv --out out`);
  expect(labelsIn(here, 'out')).toBe('4 4 9 9');
  await here.maxp(`${UPDATE} --previous out/assignments.csv --id-map ids.csv --out out`);
  expect(here.json('out/summary.json').changes).toMatchObject({ stayed: 4, added: 0 });
});

test('a Census source is fetched, kept with the result, and watched for changes', async () => {
  const vintage = (year: number, label: string, prefix = '00') => ({
    dataset: 'acs/acs5',
    year,
    labels: { B01003_001E: label },
    rows: [
      ['B01003_001E', 'state', 'county'],
      ...[1, 2, 3, 4].map((county) => ['5', '09', `${prefix}${county}`]),
    ],
  });
  const mock = await startCensusMock({ vintages: [vintage(2020, 'Total')] });
  onTestFinished(() => mock.close());
  const census = {
    dataset: 'acs/acs5',
    year: 'latest',
    variables: ['B01003_001E'],
    geography: 'county',
    states: ['09'],
  };
  const here = workspace({
    'map.geojson': grid(4, 1, (area) => ({ id: `0900${area + 1}` })),
    'job.json': JSON.stringify({ map: 'map.geojson', id: 'id', census, min: { B01003_001E: 10 } }),
    'ids.csv': `old,new\n${[1, 2, 3, 4].map((county) => `0900${county},0911${county}\n`).join('')}`,
  });
  const update = (more = '') =>
    here.maxp(`run --job job.json --previous out/assignments.csv --out out${more}`, mock.env);

  const first = await here.maxp('run --job job.json --out out', mock.env);
  expect(first.stderr).toMatch(/acs5, vintage 2020\. .* not endorsed or certified by the Census Bureau/);
  expect(here.read('out/report.html')).toContain('not endorsed or certified by the Census Bureau');
  expect(here.json('out/summary.json')).toMatchObject({ p: 2, census: { year: 2020 } });
  expect(JSON.stringify(here.contents('out'))).not.toContain(mock.key);
  await here.maxp('run map.geojson --id id --table out/census.json --min B01003_001E=10 --out again');
  expect(here.read('again/assignments.csv')).toBe(here.read('out/assignments.csv'));

  mock.vintages.push(vintage(2021, 'Households'));
  expect(await update()).toMatchObject({ code: 2, stderr: expect.stringMatching(/B01003_001E.*Households/) });
  expect((await update(' --accept census-label-changed')).code).toBe(0);

  const lastGood = here.contents('out');
  mock.vintages.push(vintage(2022, 'Households', '11'));
  expect(await update()).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/2022 no longer match.*--id-map/),
  });
  expect(here.contents('out')).toEqual(lastGood);
  expect((await update(' --id-map ids.csv')).code).toBe(0);
  expect(here.json('out/summary.json')).toMatchObject({ census: { year: 2022 }, changes: { stayed: 4 } });
});
