import { expect, test } from 'vitest';
import { load, mapOf, refusal } from '../support.js';

const read = (text: string) => load({ 'a.csv': `${text.replaceAll('/', '\n')}\n` });

test.each([
  [
    'code,Population,,,Age/,Male,Female,Total,Median',
    'Population Male|Population Female|Population Total|Age',
  ],
  [
    'code,Population,Population,Age,Age/,Male,Total,Mean,Median',
    'Population Male|Population Total|Age Mean|Age Median',
  ],
  [',Cases,,People,/code,Male,Total,Male,Total', 'Cases Male|Cases Total|People Male|People Total'],
  ['code,Cases,,People,/,2020,2021,2020,2021', 'Cases 2020|Cases 2021|People 2020|People 2021'],
  ['code,Age,,,/,0,1-14,15-64,65+', 'Age 0|Age 1-14|Age 15-64|Age 65+'],
  ['code,All,,,/,Town,,Land,/,M,F,M,F', 'All Town M|All Town F|All Land M|All Land F'],
  ['code,A1,A2,A3,A4/Area code,People,Homes,Cars,Dogs', 'A1|A2|A3|A4'],
  ['code,A1,A2,A3,A4/Area code,People,Homes,Cars,Dogs', 'People|Homes|Cars|Dogs'],
])('under the header %s, the columns go by %s', async (header, names) => {
  const table = await read(`${header}/E01,1,2,3,4/E02,5,6,7,8/E03,9,10,11,12`);
  expect(table.ids).toEqual(['E01', 'E02', 'E03']);
  expect(names.split('|').map((name) => table.values(name)[0])).toEqual([1, 2, 3, 4]);
});

test('a heading over several columns names none of them', async () => {
  const table = await read('code,Population,,/,Male,Female,Total/E01,1,2,3/E02,4,5,9');
  expect(table.values('total')).toEqual([3, 9]);
  expect(await refusal(() => table.numbers(table.find('population')))).toMatch(/Male.*Female.*Total/);
});

test.each([
  'Title/Units :,Persons/Date :,2021//area,code,v//Alder,E01,1/Birch,E02,2/Cedar,E03,3',
  'Dataset,People/Date,2021/Units,Persons/area,code,v/Alder,E01,1/Birch,E02,2/Cedar,E03,3',
  'Year,2021/Month,5/Version,2/Rows,3//area,code,v/Alder,E01,1/Birch,E02,2/Cedar,E03,3',
  'Units:,Persons/Date:,2021//code,v/E01,1/E02,2/E03,3',
  'Notes,code,v/,E01,1/,E02,2/Total,,3/,E03,3/Total,,6/---/Dataset: Deaths/Query Date: May/---',
])('the areas of %s are found', async (text) => {
  const table = await read(text);
  expect([table.ids, table.values('v')]).toEqual([
    ['E01', 'E02', 'E03'],
    [1, 2, 3],
  ]);
});

test.each([
  ['"",code,pop/a,E01,NA/b,E02,5/c,E03,6/d,E04,7', [NaN, 5, 6, 7]],
  ['code,pop\r\r/E01,NA\r\r/E02,5\r\r/E03,6\r\r/E04,7\r\r', [NaN, 5, 6, 7]],
  ['name,pop,rate/Avon,Suppressed,Unreliable/Bath,2,3/Cork,3,4', [NaN, 2, 3]],
  ['name,pop/Avon,1/Bath,2/Cork,3/Derby,4/Bournemouth Christchurch and Poole,', [1, 2, 3, 4, NaN]],
  ['name,pop,a,b/Avon,,pending,withdrawn/Bath,2,1,1/Cork,3,1,1', [NaN, 2, 3]],
  ['name,pop/Avon,1/Bath,2/Figures are rounded to the nearest five,', [1, 2]],
])('a first or last area without a value stays an area in %j', async (text, values) => {
  expect((await read(text)).values('pop')).toEqual(values);
});

const BODIES = [
  'code,pop/E01,1/E02,2/E03,3',
  'name,pop,rate/Avon,1,5/Bath,2,6/Cork,3,7',
  'fips,name,pop,rate/01001,Avon,1,5/01003,Bath,2,6/01005,Cork,3,7',
];

/** As a spreadsheet saves it, with every row as wide as its header. */
function padded(text: string): string {
  const width = text.split('/')[0].split(',').length;
  return text.replace(/[^/]+/g, (row) => row + ','.repeat(Math.max(0, width - row.split(',').length)));
}

test.each([
  'Source,ONS',
  '/Source,ONS',
  'Last updated,12 May 2022',
  '/Contact,stats@example.org',
  '1. Provisional',
  '(1) Rounded',
  '[c] confidential',
  'p = provisional',
  'Quelle: Destatis',
  'Crown Copyright Reserved',
  'Figures are rounded to the nearest ten',
  'Notes/1,Figures are rounded',
])('the footnote %j is no area', async (foot) => {
  for (const body of BODIES)
    for (const text of [`${body}/${foot}`, padded(`${body}/${foot}`)])
      expect((await read(text)).values('pop'), text).toEqual([1, 2, 3]);
});

test.each([
  ['name,pop/Avon,1/Bath,2/Valdez-Cordova Census Area,', 3],
  ['name,pop/Avon,1/Bath,2/Cork,not yet known', 3],
  ['name,pop/Avon,1/Bath,2/North of the river and docks,', 3],
  ['name,pop/E1: Avon,1/E2: Bath,2/Ex: Cork,', 3],
  ['name,pop/1. Avon,1/2. Bath,2/3. Cork,', 3],
  ['code,pop/E01,1/E02,2/Unknown,', 3],
  ['code,name,pop/E01,Avon,1/E02,Bath,2//E03,Cork,', 3],
  ['name,pop,rate//Avon,x,x/Bath,2,6/Cork,3,7', 3],
  ['name,pop//Avon,<5/Bath,20/Cork,30', 3],
  ['People, by area, 2021//name,pop/Avon,1/Bath,2/Cork,3', 3],
])('%j has %i areas', async (text, areas) => {
  const { ids, columns } = await read(text);
  expect(ids).toHaveLength(areas);
  expect(columns).toContain('pop');
});

test('in a table that is joined, a row that names an area is no footnote, and hides none below it', async () => {
  const names = ['Avon', 'Bath', 'Land of the survey office.', 'Cork'];
  const table =
    'name,a,b,c\nAvon,1,1,1\nBath,2,2,2\nLand of the survey office.,,,\nCork,4,,\n\nSource: ONS\n';
  const dataset = await load(
    { 'm.geojson': mapOf(names.map((name) => ({ name }))), 't.csv': table },
    { table: 't.csv' },
  );
  expect([dataset.values('a'), dataset.warnings]).toEqual([[1, 2, NaN, 4], []]);
});

test.each(['\ufeff', 'ï»¿'])(
  'the mark %j that a spreadsheet kept in the first name is dropped',
  async (mark) => {
    const table = await load({
      't.csv': `"${mark}""GEO_ID""",V\nGeography,Estimate!!Total\n0500000US06001,7\n`,
    });
    expect([table.idColumn, table.values('V'), table.column?.('V')?.label]).toEqual([
      'GEO_ID',
      [7],
      'Estimate!!Total',
    ]);
  },
);
