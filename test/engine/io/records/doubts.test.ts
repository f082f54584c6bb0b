// Where the files allow two readings, the run stops, and no message quotes a record.
import { expect, test } from 'vitest';
import { runOn } from '../../pipeline/in-memory.js';
import * as state from './registry.js';
import { runOnSums } from './support.js';

const { ages, all, BY_COUNTY, BY_SEX, BY_YEAR, casesWith, crossed, csv, each, FIVE, peopleBy, USUAL } = state;
const { year: _, ...TIMELESS } = USUAL;
const inOneYear = (axes) => peopleBy({ ...axes, year: BY_YEAR.slice(1, 2) });
const deaths = (axes, isShown = (_: number) => true) =>
  csv(
    [...Object.keys(axes), 'cases', 'population'],
    crossed(Object.values(axes)).flatMap(({ labels, cases, people }) =>
      isShown(cases) ? [[...labels, cases, people]] : [],
    ),
  );
const SECRET = casesWith((_, at) => ({ patient: `Secret ${at}` }));

/** What the error must say, the files that differ, and the job's fields that do. */
const STOPS: [string, string, Record<string, string>, object?][] = [
  [
    'people of more years',
    'accept years-differ:cases',
    { 'cases.csv': casesWith(({ year }) => ({ year: Math.max(year, 2020) })) },
  ],
  ['people of other years', '--keep year=', { 'cases.csv': casesWith(({ year }) => ({ year: year + 1 })) }],
  ['people of one year', 'YEARS', { 'people.csv': inOneYear(USUAL) }],
  ...['YYYY-03-2D', '2D.3.YYYY', '2DMARYYYY', 'YYYY032D'].map((form): (typeof STOPS)[number] => [
    `cases dated as ${form}, and people of no year`,
    '"cases" is for 3 years',
    {
      'people.csv': peopleBy(TIMELESS),
      'cases.csv': casesWith(({ year }, at) => ({
        year: undefined,
        DXDATE: form.replace('YYYY', String(year)).replace('D', String(at % 9)),
      })),
    },
  ]),
  [
    'people for each of three variants',
    'accept repeated-people:population',
    {
      'people.csv': peopleBy({ ...USUAL, Secret: [...all(1), ...all(2), ...all(3)] }).replace(
        /,(\d),(\d+)$/gm,
        (_, variant, people) => `,${variant},${Number(people) + 5 * variant}`,
      ),
    },
  ],
  [
    'margins of error below the people',
    'accept mixed-measures:population',
    {
      'people.csv': peopleBy({ ...USUAL, Secret: [...all('Estimate'), ...all('Margin of Error')] }).replace(
        /Error,\d\d/g,
        'Error,1',
      ),
    },
  ],
  [
    'a year of cases that have two dates',
    'several columns of dates',
    {
      'cases.csv': casesWith(({ year }, at) => ({
        year: undefined,
        Secret: `${year}-01-1${at % 9}`,
        reported: `${year + (at % 2)}-12-01`,
      })),
    },
    { keep: ['year=2020'] },
  ],
  ['people of no year', 'YEARS', { 'people.csv': peopleBy(TIMELESS) }],
  [
    'the wrong YEARS',
    'accept years-stated:cases',
    { 'people.csv': inOneYear(USUAL) },
    { stat: ['rate(cases,population,1000,5)'] },
  ],
  [
    'a county without one year',
    'accept areas-without-people:population',
    { 'people.csv': peopleBy(USUAL).replace(/^47003,2020.*\n/gm, '') },
  ],
  [
    'a file for each year that does not say so',
    'accept people-in-two-files:population',
    { 'people.csv': peopleBy(TIMELESS), 'more.csv': peopleBy(TIMELESS, (n) => n + 1) },
    { records: ['people.csv', 'more.csv'], stat: ['population'] },
  ],
  [
    'a steady count of who knows what',
    'accept people-or-events:value',
    { 'people.csv': peopleBy(USUAL).replace('population', 'value') },
    { stat: ['value'] },
  ],
  [
    'rows pasted twice',
    'accept repeated-people:population',
    { 'people.csv': peopleBy({ ...USUAL, year: [...BY_YEAR, BY_YEAR[0]] }) },
  ],
  [
    'a rounded total without a name',
    'accept possible-total:population',
    { 'people.csv': peopleBy({ ...USUAL, sex: [...BY_SEX, ...all('Secret')] }, (n) => n - (n % 5)) },
  ],
  [
    'ages that fall short of their total',
    'accept total-differs:population',
    { 'people.csv': peopleBy({ ...USUAL, age: [...ages(FIVE).slice(4), ...all('Total')] }) },
    { stat: ['rate(cases,population)'] },
  ],
  [
    'counts and percentages in one column',
    'accept mixed-measures:population',
    {
      'people.csv': peopleBy({ ...USUAL, Secret: [...all('N'), ...all('P')] }).replace(
        /,P,(\d+)/g,
        ',P,0.$11',
      ),
    },
  ],
  [
    'rows without deaths that are hidden',
    'accept hidden-rows:population',
    { 'd.csv': deaths(USUAL, Boolean) },
    { records: ['d.csv'] },
  ],
  [
    'counts given as cases',
    'accept column-not-read:cases',
    { 'cases.csv': deaths(USUAL).replace('population', 'other') },
  ],
  [
    '3% of cases without an area',
    'accept records-without-area:cases',
    { 'cases.csv': casesWith((_, at) => (at % 33 ? {} : { GEOID: 'Secret' })) },
  ],
  [
    'a tenth of cases without an age',
    'accept records-without-age:cases',
    { 'cases.csv': casesWith((_, at) => (at % 10 ? {} : { age: 999 })) },
  ],
  ['a misspelt value', 'accept unmatched-value:site', {}, { keep: ['site=Skin,Colom'] }],
  [
    'a value that the people spell otherwise',
    'no row of the people',
    { 'people.csv': peopleBy(USUAL).replaceAll('Male', 'Secret') },
    { exclude: ['sex=Male'] },
  ],
  ['a value that no row has', 'No row of cases.csv is left', {}, { keep: ['sex=X'] }],
  ['ages that cut a band', 'cuts through the age band 15-19', {}, { keep: ['age=18..'] }],
  [
    'groups that the people spell otherwise',
    'accept groups-without-people:cases',
    { 'cases.csv': casesWith(({ sex }) => ({ sex: sex.length })) },
    { by: ['sex'] },
  ],
  [
    'groups that only the people have',
    'accept cases-not-divided:cases',
    { 'cases.csv': casesWith(() => ({ sex: undefined })) },
    { by: ['sex'] },
  ],
  ['a band that nobody has', 'accept unused-standard-ages:population', {}, { exclude: ['age=20..24'] }],
  [
    'numbered groups in both files',
    '--ages',
    {
      'people.csv': peopleBy({ ...USUAL, age: ages(FIVE, (_, at) => at) }),
      'cases.csv': casesWith(({ age }) => ({ age: Math.min(17, Math.floor(age / 5)) })),
    },
  ],
  [
    'counts under another name',
    'accept column-not-read:cases',
    { 'cases.csv': deaths(USUAL).replace('cases,population', 'n,other') },
  ],
  [
    'counties without deaths that are hidden',
    'accept areas-without-people:population',
    { 'd.csv': deaths({ GEOID: BY_COUNTY.slice(1) }) },
    { records: ['d.csv'], strata: [], stat: ['rate(cases,population)'] },
  ],
  [
    'a copy of the cases',
    'hold the same rows',
    { 'copy.csv': state.FILES['cases.csv'] },
    { records: ['cases=cases.csv', 'cases=copy.csv', 'people.csv'] },
  ],
  ['no header', 'so it is a record', { 'cases.csv': SECRET.replace(/.*\n/, '') }],
  [
    'no header, and a first case from elsewhere',
    'so it is a record',
    { 'cases.csv': SECRET.replace(/.*\n47001/, '48113') },
  ],
  [
    'no header, and the first id named as the column',
    'so it is a record',
    { 'cases.csv': SECRET.replace(/.*\n/, '') },
    { tableId: '47001', records: ['cases=cases.csv'], stat: ['cases'], strata: [] },
  ],
  ['no header, and one case', 'so it is a record', { 'cases.csv': 'Secret,47001,63\n' }],
  [
    'a table by patient',
    'a different value in most rows',
    { 'cases.csv': SECRET.split('\n').slice(0, 30).join('\n') },
    { by: ['patient'] },
  ],
  ['a table by county', 'describes whole areas', {}, { by: ['GEOID'] }],
  [
    'a table by a trait of counties',
    'describes whole areas',
    { 'cases.csv': casesWith(({ county }) => ({ kind: county === '47001' ? 'Secret' : 'rural' })) },
    { by: ['kind'] },
  ],
  [
    'a percentage that differs by sex',
    'no count that could be summed',
    { 'p.csv': peopleBy({ GEOID: BY_COUNTY, sex: BY_SEX }).replace('population', 'pct_poor') },
    { records: ['p.csv'], strata: [], stat: [], attrs: ['pct_poor'] },
  ],
  [
    'namesakes in two states',
    'several places with the name',
    {
      'cases.csv': casesWith(({ county }, at) => ({
        GEOID: undefined,
        place: `${state.NAMES[state.COUNTIES.indexOf(county)]} County, ${at > 0 ? 'TN' : 'Secret'}`,
      })),
    },
    { id: 'name', records: ['cases=cases.csv'], stat: ['cases'] },
  ],
];

test.each(STOPS)('%s stops the run', async (_, expected, changed, job) => {
  const [files, fields] = [
    { ...state.FILES, ...changed },
    { ...state.JOB, ...job },
  ];
  const { said, summary } = await runOn(files, fields);
  expect([summary?.p, said.at(-1)]).toEqual([undefined, expect.stringContaining(expected)]);
  expect(said.join()).not.toContain('Secret');
  if (!expected.startsWith('accept ')) return;
  const accept = [expected.slice('accept '.length)];
  const [here, there] = [
    await runOn(files, { ...fields, accept }),
    await runOnSums(files, { ...fields, accept }),
  ];
  expect([here.summary?.accepted, there.summary?.accepted], here.said.join('\n')).toEqual([accept, accept]);
  expect(there.text('regions.csv')).toBe(here.text('regions.csv'));
  expect(here.said.join()).not.toContain('Secret');
});

const firstRegion = async (changed, job) => {
  const { said, csv: rowsOf } = await runOn({ ...state.FILES, ...changed }, { ...state.JOB, ...job });
  expect(rowsOf('regions.csv'), said.join('\n')).toHaveLength(2);
  return rowsOf('regions.csv')[0];
};
const inFirst = (rows: state.Row[], test = (_: state.Row) => true) =>
  state.sum(rows, (row) => row.county <= '47003' && test(row));

test("YEARS multiplies one year's people, in rate() too", async () => {
  const region = await firstRegion(
    { 'people.csv': inOneYear(USUAL) },
    { stat: ['rate(cases,population,1000,3)'] },
  );
  expect(Number(region.cases_rate)).toBeCloseTo(
    (1000 * inFirst(state.CASES)) / (3 * inFirst(state.PEOPLE, ({ year }) => year === 2020)),
    6,
  );
});

test('a floor counts the people of one year, and the cases of all', async () => {
  const region = await firstRegion(
    { 'd.csv': deaths(USUAL) },
    { records: ['d.csv'], stat: [], min: { population: 1, cases: 1 } },
  );
  expect([region.population, region.cases].map(Number)).toEqual([
    expect.closeTo(inFirst(state.PEOPLE) / 3, 4),
    inFirst(state.CASES),
  ]);
});

test("the people on each case's row count once", async () => {
  const cases = casesWith(({ county }) => ({ year: undefined, population: Number(county) }));
  const region = await firstRegion(
    { 'cases.csv': cases },
    { records: ['cases=cases.csv'], strata: [], stat: ['rate(cases,population)'] },
  );
  expect(Number(region.population)).toBe(47001 + 47003);
});

test('a total stands in for its parts where those are suppressed', async () => {
  const table = deaths({ GEOID: BY_COUNTY, sex: [...BY_SEX, ...all('Both sexes')] }).replace(
    /(?<=47001,Male,)\d+/,
    'Suppressed',
  );
  const region = await firstRegion({ 'd.csv': table }, { records: ['d.csv'], strata: [], stat: ['cases'] });
  expect(Number(region.cases)).toBe(inFirst(state.CASES));
});

test('ALL is a leukaemia where it is no total', async () => {
  const table = deaths({
    GEOID: BY_COUNTY,
    site: [
      ['ALL', ({ age }) => age < 20],
      ['AML', ({ age }) => age >= 20],
    ],
  });
  const region = await firstRegion({ 'd.csv': table }, { records: ['d.csv'], strata: [], stat: ['cases'] });
  expect(Number(region.cases)).toBe(inFirst(state.CASES));
});

test('an area that is left out keeps its sums, which a reader of the whole map may know', async () => {
  const { csv: rowsOf } = await runOn(state.FILES, {
    ...state.JOB,
    exclude: ['GEOID=47005,47007'],
    keep: [`site=${each('site', state.SITES)[0][0]}`],
  });
  expect(rowsOf('regions.csv').map(({ cases }) => Number(cases))).toEqual([
    inFirst(state.CASES, ({ site }) => site === 'Colon'),
  ]);
});

test('a numbered total is not added, though the job needs no ages', async () => {
  const people = peopleBy({ ...USUAL, age: [...all(0), ...ages(FIVE, (_, at) => at + 1)] }).replace(
    'age',
    'AGEGRP',
  );
  const region = await firstRegion({ 'people.csv': people }, { strata: [], stat: ['population'] });
  expect(Number(region.population)).toBeCloseTo(inFirst(state.PEOPLE) / 3, 4);
});

test('a list of events with many columns is summed whole', async () => {
  const cases = casesWith((_, at) => ({ a: at % 97, b: at % 89, c: at % 7, d: at % 5, e: at % 3, cost: 2 }));
  const region = await firstRegion(
    { 'cases.csv': cases },
    { records: ['cases.csv'], strata: [], stat: ['cost'] },
  );
  expect(Number(region.cost)).toBe(2 * inFirst(state.CASES));
});
