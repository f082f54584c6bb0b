import { describe, expect, test } from 'vitest';
import { matchIds, nearestName } from '../../../engine/io/index.js';
import { featuresOf, load, mapOf, refusal } from './support.js';

const MAP = mapOf([
  { people: 1, GEOID: '06001400100' },
  { people: 2, GEOID: '06001400200' },
  { people: 3, GEOID: '06001400300' },
]);
const joined = (table: string, options = {}, map = MAP) =>
  load({ 'map.geojson': map, 't.csv': table }, { table: 't.csv', ...options });

describe('ids', () => {
  test('the feature id comes first, then an obvious column, then the row', async () => {
    const features = featuresOf([{ GEOID: 'a' }, { GEOID: 'b' }]).map((feature, at) => ({
      ...feature,
      id: 7 + at,
    }));
    const own = await load({ 'm.json': JSON.stringify({ features }) });
    expect([own.ids, own.notes]).toEqual([['7', '8'], [expect.stringContaining('feature ids')]]);
    const column = await load({
      'm.json': mapOf([
        { OBJECTID: 1, NAME: 'x', FIPS: '01' },
        { OBJECTID: 2, NAME: 'y', FIPS: '02' },
      ]),
    });
    expect([column.ids, column.notes]).toEqual([['01', '02'], [expect.stringContaining('"FIPS"')]]);
    const rows = await load({ 'm.json': mapOf([{ people: 5 }, { people: 9 }]) });
    expect([rows.ids, rows.notes]).toEqual([['1', '2'], [expect.stringContaining('row numbers')]]);
  });

  test('duplicate feature ids do not give way to row numbers', async () => {
    const features = featuresOf([{}, {}, {}]).map((feature, at) => ({ ...feature, id: 'aba'[at] }));
    expect(await refusal(load({ 'm.json': JSON.stringify({ features }) }))).toContain('duplicate id: a');
  });

  test('a measurement is never taken for the id', async () => {
    const table = await load({
      'a.csv': 'cases,medicaid,tract_people,x_centroid\n14,5,100,1.5\n7,6,200,2.5\n',
    });
    expect(table.ids).toEqual(['1', '2']);
  });

  test.each([
    ['id,v\na,1\nb,2\na,3\n', {}, /1 duplicate id: a/],
    ['k,v\na,1\n,2\n', { id: 'k' }, /no id in 1 row of data: 2/],
    ['GEOID,v\n6.0371E+10,1\n6.0372E+10,2\n', { id: 'GEOID' }, /spreadsheet has rounded/],
    ['GEOID,v\na,1\n', { id: 'GEIOD' }, /Did you mean "GEOID"/],
    ['GEOID,v\na,1\n', { layer: 'x' }, /no layer, object or sheet "x"/],
  ])('%j with %j is refused', async (content, options, message) => {
    expect(await refusal(load({ 'a.csv': content }, options))).toMatch(message);
  });

  test('names of built-in properties are ordinary ids and columns', async () => {
    const map = mapOf([
      { id: '__proto__', KEY: 1 },
      { id: 'constructor', KEY: 2 },
    ]).replaceAll('KEY', '__proto__');
    const dataset = await joined('id,toString\nconstructor,4\n__proto__,3\n', {}, map);
    expect(dataset.ids).toEqual(['__proto__', 'constructor']);
    expect([dataset.values('__proto__'), dataset.values('toString')]).toEqual([
      [1, 2],
      [3, 4],
    ]);
    expect(dataset.find('valueOf')).toBeUndefined();
  });
});

describe('joins', () => {
  test.each([
    ['the same name', 'geoid,v\n06001400300,30\n06001400100,10\n06001400200,20\n'],
    ['lost zeros', 'GEOID,v\n6001400300,30\n6001400100,10\n6001400200,20\n'],
    ['ids saved as floats', 'GEOID,v\n6001400300.0,30\n6001400100.0,10\n6001400200.0,20\n'],
    ['a prefix', 'v,GEO_ID\n30,1400000US06001400300\n10,1400000US06001400100\n20,1400000US06001400200\n'],
    ['parts', 'v,state,county,tract\n30,6,1,400300\n10,6,1,400100\n20,6,1,400200\n'],
  ])('a table joins by %s', async (_, table) => {
    const dataset = await joined(table);
    expect(dataset.values('v')).toEqual([10, 20, 30]);
    expect(dataset.text('GEOID')).toEqual(['06001400100', '06001400200', '06001400300']);
    expect(dataset.notes.at(-1)).toContain('3 of 3 areas matched');
    expect(dataset.warnings).toEqual([]);
  });

  test("the table's columns win, and an area without a row has missing values", async () => {
    const dataset = await joined('GEOID,PEOPLE\n06001400100,10\n06001400300,30\n99,0\n');
    expect(dataset.values('people')).toEqual([10, NaN, 30]);
    expect(dataset.warnings).toEqual([expect.stringMatching(/no row for 1 of 3 areas.*06001400200/)]);
    expect(dataset.notes.at(-1)).toContain('1 row (99)');
    expect(dataset.joins).toMatchObject([{ table: 't.csv', lacking: ['06001400200'] }]);
  });

  test('feature ids that only count are not matched to a column of counts', async () => {
    const features = featuresOf([{ code: 'a' }, { code: 'b' }]).map((feature, at) => ({
      ...feature,
      id: String(at),
    }));
    const dataset = await joined('place,cases\na,1\nb,0\n', {}, JSON.stringify({ features }));
    expect(dataset.values('cases')).toEqual([1, 0]);
  });

  test.each(['GEOID', 'NAME'])('a counter in both files does not outrank the values of %s', async (name) => {
    const map = mapOf([
      { OBJECTID: 1, [name]: 'a' },
      { OBJECTID: 2, [name]: 'b' },
    ]);
    expect((await joined('OBJECTID,place,v\n1,b,20\n2,a,10\n', {}, map)).values('v')).toEqual([10, 20]);
  });

  test('a renumbered area takes the row of its other id, but no row serves twice', async () => {
    const renumbered = [
      ['06001400200', '06001900000'],
      ['06001400300', '06001900000'],
    ];
    const dataset = await joined('GEOID,v\n06001400100,10\n06001900000,20\n', { renumbered });
    expect(dataset.values('v')).toEqual([10, 20, NaN]);
    const reverse = await joined('k,v\nold,5\n', { renumbered: [['old', '06001400300']] });
    expect(reverse.values('v')).toEqual([NaN, NaN, 5]);
  });

  test.each([
    ['GEOID,v\n06001400100,1\n06001400100,2\n', /duplicate id: 06001400100/],
    ['GEOID,v\n06001400200,3\n6001400300,1\n006001400300,1\n', /duplicate id/],
    ['GEOID,v\n36001,1\n', /No row of t.csv matches.*06001400100.*36001/],
    ['GEOID,v\n6.0014E+09,1\n6.0014E+09,2\n', /spreadsheet has rounded/],
    ['a,b\n06001400100,06001400200\n06001400200,06001400100\n', /"a" and "b".*--table-id/],
  ])('%j is refused', async (table, message) => {
    expect(await refusal(joined(table))).toMatch(message);
  });

  test('ids that differ only by zeros stay apart', () => {
    expect([...matchIds(['01', '1', '2'], ['1', '02'])]).toEqual([-1, 0, 1]);
  });
});

test('only a close name is suggested', () => {
  const names = ['population', 'median_inc', 'rate'];
  const suggestions = ['popualtion', 'pop', 'median_income', 'zebra', 'name'].map((name) =>
    nearestName(name, names),
  );
  expect(suggestions).toEqual(['population', 'population', 'median_inc', undefined, undefined]);
});

test('a table joins by an id in parts that have lost their zeros, and by a name with or without "County"', async () => {
  const parts = await joined('county,tract,x\n6001,400300,9\n6001,400100,7\n', {
    tableId: 'concat(county,tract)',
  });
  expect([...parts.numbers('x')]).toEqual([7, NaN, 9]);
  const map = mapOf([{ name: 'adams' }, { name: 'de kalb' }]);
  const names = await joined('place,x\nDe Kalb County,2\nAdams County,1\n', { id: 'name' }, map);
  expect([...names.numbers('x')]).toEqual([1, 2]);
});
