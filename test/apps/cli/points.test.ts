import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { filesIn, loadFrom } from '../../engine/io/support.js';
import { BUILD, partitionOf, strip, workspace } from './command.js';

const rows = Array.from({ length: 48 }, (_, at) => ({
  id: `p${at}`,
  lon: -97.123457 + (at % 8) / 10 + ((at * 37) % 11) / 500,
  lat: 35.654321 + Math.floor(at / 8) / 10 + ((at * 53) % 7) / 300,
  pop: 10,
  column: at % 8,
}));
const csvOf = (records: object[]) => [Object.keys(records[0]), ...records.map(Object.values)].join('\n');
const TABLE = { 'shops.csv': csvOf(rows) };
const JOB = 'shops.csv --id id --min pop=120 --effort quick --threads 1';

test('a table of points reaches every output, and the layer of areas holds the points', async () => {
  const { maxp, read, json, path } = workspace({ 'shops.csv': `${csvOf(rows)}\nlost,,,500,0` });
  const { code, stderr } = await maxp(`run ${JOB} --format gpkg --format parquet --format shp --out out`);
  expect([code, stderr]).toEqual([0, expect.stringContaining('Positions are from "lon" and "lat"')]);
  expect(json('out/summary.json')).toMatchObject({
    p: 4,
    unassigned: [{ id: 'lost', reason: 'no position' }],
  });
  expect(json('out/regions.geojson').features.map(({ geometry }) => geometry.type)).toEqual(
    Array(4).fill('Polygon'),
  );
  expect(/<g id="points".*?<\/g>/s.exec(read('out/map.svg'))[0].match(/<circle/g)).toHaveLength(48);
  for (const map of ['areas.gpkg', 'areas.parquet', 'areas.shp.zip']) {
    const { points } = await loadFrom(filesIn(path('out')), { map });
    expect([...points.xy]).toEqual([...rows.flatMap(({ lon, lat }) => [lon, lat]), NaN, NaN]);
    expect(points.crs.kind).toBe('geographic');
  }
});

test('columns, a layer and both forms of the library give one partition', async () => {
  const features = rows.map(({ lon, lat, ...properties }) => ({
    type: 'Feature',
    properties,
    geometry: { type: 'Point', coordinates: [lon, lat] },
  }));
  const layer = { type: 'FeatureCollection', features };
  const { maxp, regionById } = workspace({ ...TABLE, 'shops.json': JSON.stringify(layer) });
  await maxp(`run ${JOB} --coords lat,lon --no-report --out a`);
  await maxp(`run ${JOB.replace('csv', 'json')} --no-report --out b`);
  const expected = partitionOf(regionById('a/assignments.csv'));
  expect(partitionOf(regionById('b/assignments.csv'))).toEqual(expected);

  const { regionalize } = await import(join(BUILD, 'index.js'));
  const columns = Object.fromEntries(
    Object.keys(rows[0]).map((name) => [name, rows.map((row) => row[name])]),
  );
  const options = { id: 'id', min: { pop: 120 }, effort: 'quick', threads: 1 };
  for (const result of [
    await regionalize(layer, options),
    await regionalize({ columns }, { ...options, coords: ['lon', 'lat'] }),
  ])
    expect(partitionOf(new Map(result.assignments.map(({ id, region }) => [id, String(region)])))).toEqual(
      expected,
    );
});

test('points that are left out part no others, in a run or a check', async () => {
  const { maxp, json } = workspace(TABLE);
  const job = 'shops.csv --id id --min pop=360 --exclude column=3,4';
  expect(await maxp(`run ${job} --effort quick --out out`)).toMatchObject({ code: 0 });
  expect(json('out/summary.json').p).toBe(1);
  expect(await maxp(`check ${job} --assignments out/assignments.csv`)).toMatchObject({ code: 0 });
});

test('with a neighbour file, the positions give the map and the nearest area', async () => {
  const { maxp, regionById, list } = workspace({
    'a.csv': 'id,x,y,pop\na,0,0,1\nb,100,0,1\nc,200,0,1\nd,300,0,1\ne,310,50,1',
    'a.gal': '5\na 1\nc\nb 1\nd\nc 1\na\nd 1\nb\ne 0\n\n',
  });
  await maxp('run a.csv --id id --min pop=2 --neighbors a.gal --coords x,y --islands link --out out');
  expect(partitionOf(regionById('out/assignments.csv'))).toEqual([
    ['a', 'c'],
    ['b', 'd', 'e'],
  ]);
  expect(list('out')).toContain('map.svg');
});

test('on polygons, --coords moves the areas for inertia', async () => {
  const { maxp, regionById } = workspace({
    'map.geojson': strip(1, 1, 1, 1),
    'homes.csv': 'id,x,y\na0,0,0\na1,900,0\na2,901,0\na3,902,0',
  });
  await maxp(
    'run map.geojson --id id --table homes.csv --coords x,y --min pop=1 --max-regions 2 --criterion inertia=1 --out out',
  );
  expect(partitionOf(regionById('out/assignments.csv'))).toEqual([['a0'], ['a1', 'a2', 'a3']]);
});

test('--public shows regions, and no point or cell', async () => {
  const { maxp, read, list, path } = workspace(TABLE);
  const { stderr } = await maxp(`run ${JOB} --public --format parquet --out out`);
  expect(stderr).toContain('No point or cell is shown');
  expect(list('out')).toContain('regions.parquet');
  expect(list('out')).not.toContain('areas.parquet');
  expect(read('out/map.svg')).not.toMatch(/id="(points|areas)"/);
  for (const name of list('out'))
    expect(readFileSync(path(`out/${name}`), 'latin1')).not.toContain('97.123457');
});

test('a sweep draws its maps', async () => {
  const { maxp, read } = workspace(TABLE);
  await maxp(`sweep ${JOB} --vary seed=1,2 --out shown`);
  await maxp(`sweep ${JOB} --vary seed=1,2 --public --out secret`);
  expect(read('shown/sweep.html').length).toBeGreaterThan(read('secret/sweep.html').length + 1000);
});

test.each([
  ['id,easting,northing,pop\na,1,2,3', '', '--coords easting,northing'],
  ['id,home_lon,home_lat,work_lon,work_lat,pop\na,1,2,3,4,5', '', '--coords home_lon,home_lat'],
  ['id,pop\na,1', '', '--coords X,Y'],
  ['id,x,y,pop\na,1,2,3', ' --coords x', 'give two different columns'],
  ['id,x,y,pop\na,1,,3', ' --coords x,y', 'no row of a.csv has a position'],
])('%j%s is told what to do', async (table, flags, advice) => {
  const { code, stderr } = await workspace({ 'a.csv': table }).maxp(
    `run a.csv --id id --min pop=1 --out out${flags}`,
  );
  expect([code, stderr]).toEqual([2, expect.stringContaining(advice)]);
});
