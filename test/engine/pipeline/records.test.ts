import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { bandName } from '../../../engine/io/records/ages/bands.js';
import { packJob } from '../../../apps/cli/cloud/parcel.js';
import { readInput } from '../../../engine/pipeline/read/input.js';
import { regionalize } from '../../../apps/library/regionalize.js';
import { pose } from '../../../engine/pipeline/run.js';
import { filesOf, FIXTURES, mapOf, refusal } from '../io/support.js';
import { runOn } from './in-memory.js';
import { lines, MAP, readRecords } from './records-support.js';

const POINTS = join(FIXTURES, 'points');
const CASES = lines(
  'id,name,tract,age',
  '1,Secret,1001,37',
  '2,Secret,01001,90',
  '3,Secret,01003,2',
  '4,Secret,77777,5',
);
const PEOPLE = lines(
  'tract,sex,age,pop,year',
  ...['01001', '01002', '01003'].flatMap((tract) =>
    ['0-4', '5-39', '40+'].flatMap((age) => [`${tract},f,${age},100.1,2020`, `${tract},m,${age},200.2,2020`]),
  ),
);
const LOSSY = { accept: ['records-without-area'] };
const BOTH = {
  records: ['cases=cases.csv', 'people.csv'],
  strata: 'age',
  stat: ['adjusted(cases,pop)'],
  ...LOSSY,
};
const count = (text: string, fields = {}, more = {}) =>
  readRecords({ 'c.csv': text, ...more }, { records: ['n=c.csv'], ...fields });

describe('sums', () => {
  test('rows are counted, used columns are summed as decimals, and no other column is kept', async () => {
    const { values, input, warnings, notes } = await readRecords(
      { 'cases.csv': CASES, 'people.csv': PEOPLE },
      BOTH,
    );
    expect([values('cases'), values('pop')]).toEqual([
      [2, 0, 1],
      [900.9, 900.9, 900.9],
    ]);
    expect(input.dataset.columns).toEqual(['tract', 'cases', 'pop']);
    expect(input.dataset.records.cubes[1].bands.map(bandName)).toEqual(['0-4', '5-39', '40+']);
    expect(warnings).toEqual([expect.stringContaining('no area of the map for about 25% of its "cases"')]);
    expect([...warnings, ...notes].join()).not.toMatch(/Secret|77777/);
  });

  test.each([
    [{ min: { 'mean(a, B c)': 1 } }, ['a', 'b_c']],
    [{ stat: ['rate(a,a2)', 'Deaths by a year=a'] }, ['a', 'a2']],
    [{ derive: { rate: 'a2*2' }, attrs: ['year'] }, ['a2', 'year']],
    [{ stat: ['median(a1..a3,0,1,2)'] }, ['a1', 'a2', 'a3']],
    [{ equal: { a: 0.1 }, maxRegions: 2, weightBy: 'a1', suppress: { a2: 5 } }, ['a', 'a1', 'a2']],
    [{ within: 'year', exclude: ['a=2'], accept: ['unmatched-value'] }, []],
  ])('the job %j uses %j', async (fields, used) => {
    const table = lines('tract,a,a1,a2,a3,b_c,rate,year', '01001,1,1,1,1,1,1,1');
    expect((await count(table, fields)).input.dataset.columns).toEqual(['tract', 'n', ...used]);
  });

  test('a missing cell makes its area missing, and --fill fills the cell alone', async () => {
    const table = lines('tract,x', '01001,5', '01001,', '01002,7');
    expect((await count(table, { stat: ['x'] })).values('x')).toEqual([NaN, 7, 0]);
    expect((await count(table, { stat: ['x'], fill: { x: 1 } })).values('x')).toEqual([6, 7, 0]);
  });

  test('parts of one table are added, and a column that two tables share is refused', async () => {
    const files = {
      'a.csv': lines('tract,x', '01001,1'),
      'b.csv': lines('X,Tract', '2,01001'),
      'c.csv': lines('tract,x,y', '01001,4,0'),
    };
    const read = (...records: string[]) => readRecords(files, { records, stat: ['x'] });
    expect((await read('a.csv', 'b.csv')).values('x')).toEqual([3, 0, 0]);
    expect(await refusal(read('a.csv', 'c.csv'))).toMatch('Both a.csv and c.csv give the column "x"');
    expect(await refusal(read('a.csv', 'a.csv'))).toMatch('would count twice');
  });

  test('unknown ages count in totals alone, and totals of all ages not at all', async () => {
    const table = lines('tract,age,x', '01001,0-39,1', '01001,,2', '01001,Total,3');
    const { values, input, notes } = await count(table, { strata: 'age', stat: ['x'] });
    const { layers } = input.dataset.records.cubes[1];
    expect([values('x')[0], layers.map(({ band, values }) => [band, ...values])]).toEqual([
      3,
      [
        [-1, 2],
        [0, 1],
      ],
    ]);
    expect(notes).toContainEqual(expect.stringContaining('1 row is left out'));
  });
});

describe('a row finds its area', () => {
  test('by a column of any name, by the parts of a GEOID, and by an old id', async () => {
    expect((await count(lines('age,home', '3,1002', '4,1002'))).values('n')).toEqual([0, 2, 0]);
    expect((await count(lines('state,county', '1,3'))).values('n')).toEqual([0, 0, 1]);
    const renumbered = await count(
      lines('tract', '09999', '01001'),
      { idMap: 'ids.csv' },
      { 'ids.csv': lines('old,new', '09999,01002') },
    );
    expect(renumbered.values('n')).toEqual([1, 1, 0]);
  });

  test('never by case numbers or ages that happen to be small ids', async () => {
    const map = { 'map.json': mapOf([{ id: 1 }, { id: 2 }, { id: 3 }]) };
    expect(
      (await count(lines('id,age,zone', '1,1,3', '2,2,3', '3,2,3'), { id: 'id' }, map)).values('n'),
    ).toEqual([0, 0, 3]);
    expect(await refusal(count(lines('id,age', '1,1', '2,2', '3,2'), { id: 'id' }, map))).toMatch(
      '--table-id',
    );
  });

  test('by the column that --table-id names, where two would do', async () => {
    const table = lines('home,clinic', '01001,01002');
    expect(await refusal(count(table))).toMatch('Columns #1 and #2 of c.csv both match');
    expect((await count(table, { tableId: 'clinic' })).values('n')).toEqual([0, 1, 0]);
  });

  test('by its point where its id fails, and once on a border', async () => {
    const table = lines('tract,Latitude,Longitude', '01001,0.5,2.5', ',0.5,2.5', 'x,0.5,1', ',0.5,9', 'x,,');
    const { values, warnings } = await count(table, LOSSY);
    expect([values('n'), warnings]).toEqual([[1, 1, 1], [expect.stringContaining('about 40%')]]);
  });

  test('with no look at its point where its id will do, nor at an x and y that the job sums', async () => {
    expect((await count(lines('tract,lon,lat', '01002,withheld,withheld'))).values('n')).toEqual([0, 1, 0]);
    const table = lines('tract,x,y', '01002,1,1', '77777,0.5,0.5');
    expect((await count(table, { stat: ['ratio(x,y)'], ...LOSSY })).values('n')).toEqual([0, 1, 0]);
  });

  test.each([
    'points.geojson',
    'points.shp',
    'points.gpkg',
    'points.fgb',
    'points.parquet',
    'points-3857.gpkg',
  ])('as a point of %s', async (name) => {
    const layer = Object.fromEntries(
      readdirSync(POINTS).map((file) => [file, readFileSync(join(POINTS, file))]),
    );
    const { values } = await readRecords(layer, { records: [`n=${name}`], stat: ['cost'], ...LOSSY });
    expect([values('n'), values('cost')]).toEqual([
      [1, 0, 2],
      [1, 0, 12],
    ]);
  });

  test('not on a map whose datum has no known shift, unless that is accepted', async () => {
    // Tokyo's datum, far from Japan.
    const crs = { type: 'name', properties: { name: 'EPSG:4301' } };
    const map = {
      'map.json': JSON.stringify({ ...JSON.parse(mapOf([{ tract: 'a' }, { tract: 'b' }])), crs }),
    };
    const table = lines('lon,lat', '1.5,0.5');
    expect(await refusal(count(table, {}, map))).toMatch('--accept unknown-datum');
    expect((await count(table, { accept: ['unknown-datum'] }, map)).values('n')).toEqual([0, 1]);
  });

  test('in an enclave, and not in the area around it', async () => {
    const ring = (low, high) => [
      [low, low],
      [high, low],
      [high, high],
      [low, high],
      [low, low],
    ];
    const features = [[ring(0, 3), ring(1, 2)], [ring(1, 2)]].map((coordinates, at) => ({
      type: 'Feature',
      properties: { tract: `t${at}` },
      geometry: { type: 'Polygon', coordinates },
    }));
    const map = { 'map.json': JSON.stringify({ type: 'FeatureCollection', features }) };
    expect((await count(lines('x,y', '1.5,1.5', '1.5,1.7', '0.5,1.5'), {}, map)).values('n')).toEqual([1, 2]);
  });

  test('in degrees or in metres, on a projected map', async () => {
    const map = JSON.parse(mapOf([{ tract: 'a' }, { tract: 'b' }]));
    for (const { geometry } of map.features)
      geometry.coordinates[0] = geometry.coordinates[0].map((point) =>
        point.map((value) => value * 111319.49),
      );
    const files = {
      'map.json': JSON.stringify({ ...map, crs: { type: 'name', properties: { name: 'EPSG:3857' } } }),
    };
    for (const table of [lines('lon,lat', '1.5,0.5'), lines('x,y', '1.5,0.5'), lines('x,y', '150000,500')])
      expect((await count(table, {}, files)).values('n')).toEqual([0, 1]);
  });
});

test.each([
  ['no match', lines('tract,name', '77777,Secret'), {}, 'None of the 1 row of c.csv finds an area'],
  ['no header', lines('Secret,77777', 'Secret,88888'), {}, 'so it is a record'],
  ['no rows', lines('tract,age'), {}, 'has no rows'],
  [
    'text in a sum',
    lines('tract,x', '01001,1', '01001,Secret'),
    { stat: ['x'] },
    'not a number for row 2 of its data',
  ],
  ['text as an age', lines('tract,age', '01001,1', '01001,Secret'), { strata: 'age' }, 'not an age in row 2'],
  ['a misspelt --strata', CASES, { strata: 'agee' }, 'there is no such column in c.csv'],
  [
    'subtotals',
    lines('tract,age,x', '01001,0-4,1', '01001,0-17,3'),
    { strata: 'age', stat: ['x'] },
    'overlaps others and is not their sum',
  ],
  ['--strata alone', CASES, { records: [], strata: 'age' }, 'there are none'],
  ['a missing file', CASES, { records: ['n=d.csv'] }, 'There is no file d.csv'],
])('%s is refused without showing a record', async (_, table, fields, expected) => {
  const message = await refusal(count(table, fields));
  expect(message).toMatch(expected);
  expect(message).not.toMatch(/Secret|77777/);
});

test('records, their strata and the standard all reach the hash', async () => {
  const hashOf = async (fields, cases = CASES) => {
    const contents = { 'cases.csv': `${cases}5,Secret,01002,50\n`, 'people.csv': PEOPLE };
    const { job, input, log } = await readRecords(contents, {
      ...BOTH,
      maxCv: { 'adjusted(cases,pop)': 0.99 },
      ...fields,
    });
    return (await pose(job, input, log)).problemHash;
  };
  const hashes = [
    await hashOf({}),
    await hashOf({ standard: 'who' }),
    await hashOf({}, CASES.replace(',37', ',47')),
  ];
  expect(new Set(hashes).size).toBe(3);
  expect(await hashOf({}, CASES.replace(',37', ',38'))).toBe(hashes[0]);
});

test('margins of error are not summed', async () => {
  const { job, input, log } = await count(lines('tract,x,m', '01001,5,2'), { stat: ['x:m'] });
  expect(await refusal(pose(job, input, log))).toMatch('margins of error cannot be summed');
});

test('what submit uploads poses the very same problem, and holds no record', async () => {
  const contents = { 'cases.csv': `${CASES}5,Secret,01002,\n6,Secret,01002,50\n`, 'people.csv': PEOPLE };
  const fields = {
    ...BOTH,
    min: { 'expected(cases,pop)': 1, cases: 1 },
    maxCv: { 'adjusted(cases,pop)': 0.99 },
  };
  const { job, files, input, log } = await readRecords(contents, fields);
  const { jobFile, files: uploads } = await packJob(job, files);
  const again = await readInput(jobFile, filesOf(Object.fromEntries(uploads)), { log });
  expect((await pose(jobFile, again, log)).problemHash).toBe((await pose(job, input, log)).problemHash);
  expect([...uploads.keys()]).toEqual(['map.json', ...jobFile.records]);
  const headers = jobFile.records.map((name) => Buffer.from(uploads.get(name)).toString().split('\n')[0]);
  expect(headers).toEqual(['maxp_area,age,cases,maxp_about', 'maxp_area,age,pop,maxp_about']);
});

describe('the library', () => {
  const areas = { ids: ['a', 'b'], columns: {}, neighbors: [[1], [0]] };
  const cases = { count: 'cases', columns: { area: ['a', 'b', 'b'], age: Uint8Array.of(10, 20, 70) } };
  const people = {
    columns: { area: [...'aabb'], age: ['<40', '40+', '<40', '40+'], people: [10, 10, 20, 5] },
  };

  test('takes records as arrays, a standard of its own, and constraints on their sums', async () => {
    const { regions } = await regionalize(areas, {
      records: [cases, people],
      strata: 'age',
      standard: { '0-39': 3, '40+': 1 },
      stat: ['adjusted(cases,people,100)'],
      constraints: [{ columns: ['people'], fill: ([sum]) => sum / 20 }],
    });
    expect(regions.map((row) => row.cases_adjusted)).toEqual([
      expect.closeTo(7.5, 9),
      expect.closeTo(8.75, 9),
    ]);
    const custom = { records: [people], constraints: [{ columns: ['people'], fill: ([sum]) => sum / 21 }] };
    expect((await regionalize(areas, custom)).p).toBe(1);
  });

  test.each([
    [{ records: ['cases.csv'] }, 'reads no files'],
    [{ records: [{ columns: { area: ['a'], age: [] } }] }, 'has 0 values for 1 row'],
    [{ records: [{ ...cases, id: 'tract' }] }, 'must be one of its columns'],
    [{ records: [cases], standard: 'own.csv' }, 'cannot take this "standard"'],
    [{ records: [cases], standard: { young: 1, old: 2 } }, '"young" is no age band'],
  ])('refuses %j', async (options, expected) => {
    expect(await refusal(regionalize(areas, options))).toMatch(expected);
  });
});

test('a gap in a sum is traced to the records, and not to the map alone', async () => {
  const contents = { 'm.geojson': MAP, 'people.csv': lines('tract,people', '01001,5', '01002,', '01003,5') };
  const { said } = await runOn(contents, { id: 'tract', records: ['people.csv'], min: { people: 5 } });
  expect(said.at(-1)).toContain('"people" of m.geojson joined with people.csv has no value for 1 area');
});

test('a limit on the RSE leaves the plain column names to the rate that --stat asks for', async () => {
  const rows = ['01001', '01002', '01003'].flatMap((tract) => [
    `${tract},0-44,3,1000`,
    `${tract},45+,9,1000`,
  ]);
  const { csv } = await runOn(
    { 'm.geojson': MAP, 'ages.csv': lines('tract,age,cases,people', ...rows) },
    {
      id: 'tract',
      records: ['ages.csv'],
      strata: 'age',
      maxCv: { 'adjusted(cases,people)': 0.18 },
      stat: ['Yearly=adjusted(cases,people,100000,3)'],
    },
  );
  const [region] = csv('regions.csv');
  expect(Number(region.cases_adjusted)).toBeCloseTo((1e5 * 36) / (3 * 6000), 6);
  expect(Object.keys(region).filter((name) => name.endsWith('_2'))).toEqual([]);
});
