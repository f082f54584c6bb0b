// No option is dropped in silence.
import { describe, expect, test } from 'vitest';
import { grid, partitionOf, strip, workspace } from './command.js';

describe('repeated flags', () => {
  test('every --no-data is missing, though it looks like a flag', async () => {
    const here = workspace({ 'map.geojson': strip(5, -1, 7, 5) });
    const run = 'run map.geojson --min pop=5 --missing drop --no-data -1 --no-data 7 --out out';
    expect((await here.maxp(run)).stderr).toContain('Left out 2 areas');
    expect(here.json('out/summary.json').p).toBe(2);
  });

  test('every --within binds', async () => {
    const zones = (area: number) => ({ county: 'AABB'[area % 4], kind: area < 4 ? 'town' : 'farm' });
    const here = workspace({ 'map.geojson': grid(4, 2, zones) });
    await here.maxp(
      'run map.geojson --id id --max-regions 4 --min-areas 2 --within county --within kind --out out',
    );
    expect(partitionOf(here.regionById('out/assignments.csv')).map(String)).toEqual([
      'a0,a1',
      'a2,a3',
      'a4,a5',
      'a6,a7',
    ]);
    expect(
      (await here.maxp('run map.geojson --min-areas 4 --within county --within kind --out out')).code,
    ).toBe(3);
  });

  test('every --table is joined, and a summary lists them', async () => {
    const here = workspace({
      'map.geojson': strip(1, 1, 1, 1),
      'a.csv': 'key,cases,pop\na0,5,2\na1,5,2\na2,5,2\na3,5,2\n',
      'b.csv': 'code,pop\na3,7\na2,7\na1,7\na0,7\n',
    });
    const run = 'run map.geojson --id id --min cases=10 --stat pop --out out --table a.csv';
    for (const ids of ['', ' --table-id key', ' --table-id key --table-id code']) {
      await here.maxp(`${run} --table b.csv${ids}`);
      expect(here.csv('out/regions.csv')[0]).toMatchObject({ cases: '10', pop: '14' });
    }
    expect(Object.keys(here.json('out/summary.json').inputs)).toEqual(['a.csv', 'b.csv', 'map.geojson']);
    expect((await here.maxp(`${run} --table b.csv --table-id a --table-id b --table-id c`)).code).toBe(2);
    await here.maxp(run);
    expect(here.json('out/summary.json').job.table).toEqual(['a.csv']);
  });

  test('any other warns, and the last counts', async () => {
    const here = workspace({ 'map.geojson': strip(5, 5, 5, 5) });
    const { stderr } = await here.maxp(
      'run map.geojson --min pop=10 --seed 3 --seed 4 --out a --out b --quiet',
    );
    expect(stderr).toMatch(/--seed is given more than once, so 4 replaces 3.*\n.*--out .* b replaces a/);
    expect(here.json('b/summary.json').job.seed).toBe(4);
  });
});

test('a column named 2020 keeps its place, from flags, a job file and a summary', async () => {
  const map = grid(8, 1, (area) => ({ pop: 10, 2020: area < 2 ? 30 : 10 }));
  const job = '{"map":"map.geojson","min":{"pop":20,"2020":1},"maxRegions":2,"criterion":{"balance":9}}';
  const here = workspace({ 'map.geojson': map, 'job.json': job });
  await here.maxp(
    'run map.geojson --min pop=20 --min 2020=1 --max-regions 2 --criterion balance=9 --out flags',
  );
  await here.maxp('run --job job.json --min POP=20 --out file');
  here.write('again.json', JSON.stringify(here.json('flags/summary.json').job));
  await here.maxp('run --job again.json --out summary');
  for (const folder of ['flags', 'file', 'summary']) {
    expect(here.read(`${folder}/regions.csv`)).toMatch(/^region,areas,pop,2020,.*\n1,4,40,80,/);
    // As commit 2428db2 has it.
    expect(here.json(`${folder}/summary.json`).problemHash).toBe(
      '0508cd799aa02d4123acf4758b6f6c5bda9835e01919695aedec90b6c796631e',
    );
  }
  expect(here.read('flags/report.html')).toContain('--min pop=20 --min 2020=1');
});

test.each([
  ['--criterion balance=1 --min-areas 2', 'so it counts areas'],
  ['--min pop=10 --compactness 1 --criterion compactness=2', 'replaces --criterion compactness=2'],
  ['--min pop=10 --attrs pop --weight pop=1 --weight POP=2', 'names both pop and POP'],
  ['--min pop=10 --table-id id', 'no effect without --table'],
  ['--min pop=10 --stability 1', 'no effect without --previous'],
  ['--min pop=5 --within county', '--within county: some values differ only in letter case'],
])('%s warns', async (flags, words) => {
  const counties = ['Doña', 'Doña'.normalize('NFD'), 'Luna', 'Luna'];
  const here = workspace({
    'map.geojson': grid(4, 1, (area) => ({ pop: 5 + area, county: counties[area] })),
  });
  const { code, stderr } = await here.maxp(`run map.geojson ${flags} --no-report --out out`);
  expect({ code, stderr }).toEqual({ code: 0, stderr: expect.stringContaining(words) });
});

test('a command names the flags that it has no use for, but not the fields of a job file', async () => {
  const { maxp } = workspace({
    'map.geojson': strip(5, 5, 5, 5),
    'job.json': JSON.stringify({
      map: 'map.geojson',
      min: { pop: 10 },
      seed: 2,
      format: ['gpkg'],
      report: false,
    }),
    'a.csv': 'id,region\na0,1\na1,1\na2,2\na3,2\n',
  });
  const idleByLine = {
    inspect: '--seed 1',
    'check --assignments a.csv': '--previous a.csv',
    'publish --assignments a.csv --out p': '--effort quick',
    'sweep --vary seed=1,2 --out s': '--format shp',
    'neighbors --out n.gal': '--within pop',
  };
  for (const [line, idle] of Object.entries(idleByLine)) {
    expect(await maxp(`${line} --job job.json --quiet`)).toMatchObject({ code: 0, stderr: '' });
    const { code, stderr } = await maxp(`${line} --job job.json ${idle}`);
    expect([code, stderr]).toEqual([0, expect.stringContaining(`makes no use of ${idle.split(' ')[0]}, as`)]);
  }
});
