// The same people and cases, as different agencies publish them, give the same rate.
import { expect, test } from 'vitest';
import { runOn } from '../../pipeline/in-memory.js';
import * as state from './registry.js';
import { runOnSums } from './support.js';

const {
  ages,
  all,
  bandsOf,
  BY_COUNTY,
  BY_SEX,
  BY_YEAR,
  casesWith,
  crossed,
  csv,
  each,
  FIVE,
  peopleBy,
  plainBand,
  TEN,
  USUAL,
} = state;
const SINGLE = Array.from({ length: 91 }, (_, age) => age);
const ACS = [0, 5, 10, 15, 18, 20, 21, 22, 25, 30, 35, 40, 45, 50, 55, 60, 62, 65, 67, 70, 75, 80, 85];
const pad = (value: unknown, width: number) => String(value).padStart(width, '0');
const spelt = (closed: (from: number, to: number) => string, open: (from: number) => string) =>
  ages(FIVE, ([from, to]) => (to === 199 ? open(from) : closed(from, to)));
const IN_2020 = { keep: ['year=2020'] };
const PEOPLE_2020 = state.PEOPLE.filter(({ year }) => year === 2020);

interface Variant {
  people?: string;
  cases?: string;
  /** One file with both. */
  deaths?: string;
  more?: Record<string, string>;
  job?: object;
  starts?: number[];
  only?: (row: state.Row) => boolean;
}

const of2020 = (people: string, more: Variant = {}): Variant => ({
  people,
  only: ({ year }) => year === 2020,
  ...more,
  job: { ...IN_2020, ...more.job },
});

/** A column for each of these, in one row for each county. */
function across(columns: [string, (row: state.Row) => boolean][], labels?: string[]): string {
  const rows = state.COUNTIES.map((id) => [
    id,
    ...columns.map(([, test]) => state.sum(PEOPLE_2020, (row) => row.county === id && test(row))),
  ]);
  return csv(
    ['GEO_ID', ...columns.map(([name]) => name)],
    labels ? [['Geography', ...labels], ...rows] : rows,
  );
}
const bySexAndAge = (starts: number[], nameOf: (sex: string, band: number[], at: number) => string) =>
  ['Male', 'Female'].flatMap((sex) =>
    bandsOf(starts).map((band, at): [string, (row: state.Row) => boolean] => [
      nameOf(sex, band, at),
      (row) => row.sex === sex && state.within(band)(row),
    ]),
  );
const EVERYONE: [string, () => boolean] = ['population', () => true];

const seer = (starts: number[]) =>
  crossed([
    BY_YEAR,
    BY_COUNTY,
    [
      [1, ({ sex }) => sex === 'Male'],
      [2, ({ sex }) => sex === 'Female'],
    ],
    ages(starts, (_, at) => at),
  ])
    .map(
      ({ labels: [year, county, sex, age], people }) =>
        `${year}TN${county}9919${sex}${pad(age, 2)}${pad(people, 8)}\r\n`,
    )
    .join('');

const EUROSTAT_AGES = [
  ...all('TOTAL'),
  ...spelt(
    (from, to) => (from === 0 ? 'Y_LT5' : `Y${from}-${to}`),
    (from) => `Y_GE${from}`,
  ),
  ...[
    [15, 64],
    [15, 29],
    [20, 74],
  ].map((band) => [`Y${band.join('-')}`, state.within(band)]),
  ['Y_GE75', state.within([75, 199])],
  ['UNK', () => false],
] as ReturnType<typeof all>;
const EUROSTAT_SEXES = [...each('sex', ['Female', 'Male'], (sex) => sex[0]), ...all('T')];

function wonder(axes: Record<string, ReturnType<typeof all>>, isShown = (_: number) => true): string {
  const rows = crossed(Object.values(axes)).filter(({ cases }) => isShown(cases));
  const cells = rows.map(({ labels, cases, people }) => [
    '',
    ...labels,
    cases,
    people || 'Not Applicable',
    cases < 20 ? 'Unreliable' : ((1e5 * cases) / people).toFixed(1),
  ]);
  return `${csv(['Notes', ...Object.keys(axes), 'cases', 'population', 'Crude Rate'], cells, '\t')}"---"\n"Dataset: Invented"\n`;
}
const WONDER_AGES = [
  ...ages(TEN, ([from, to]) => (to === 0 ? '1' : plainBand([from, to]))),
  ['NS', () => false],
] as ReturnType<typeof all>;

const VARIANTS: Record<string, Variant> = {
  'as it should be': {},
  'totals in no known language': {
    people: peopleBy({
      ...USUAL,
      sex: [...all('Yhteensä'), ...BY_SEX],
      age: [...ages(FIVE), ...all('Kaikki')],
    }),
  },
  'totals coded 0': {
    people: peopleBy({
      ...USUAL,
      sex: [...all(0), ...each('sex', ['Male', 'Female'], (sex) => (sex === 'Male' ? '1' : '2'))],
    }),
  },
  'totals of years': {
    people: peopleBy({ ...USUAL, year: [...BY_YEAR, ...all('2019-2021'), ...all('Total')] }),
  },
  "a database's rollup, whose totals have no label": {
    people: peopleBy({
      ...USUAL,
      year: [...BY_YEAR, ...all('')],
      sex: [...BY_SEX, ...all('')],
      age: [...ages(FIVE), ...all('')],
    }),
  },
  'a total coded as age 99': {
    people: peopleBy({ ...USUAL, age: [...ages(SINGLE), ...all(99)] }),
    starts: [0, 1, ...FIVE.slice(1), 90],
  },
  "the Census Bureau's AGEGRP": {
    people: peopleBy({ ...USUAL, age: [...all(0), ...ages(FIVE, (_, at) => at + 1)] }).replace(
      'age',
      'AGEGRP',
    ),
    job: { strata: ['age', 'AGEGRP'], ages: 'census' },
  },
  "Statistics Canada's median among the ages": {
    people: peopleBy({
      ...USUAL,
      sex: [...all('Total - gender'), ...BY_SEX],
      age: [
        ...all('All ages'),
        ...ages(FIVE),
        ['18 years and over', state.within([18, 199])],
        ['Median age', ({ age }) => age === 95],
      ],
    }),
  },
  'a subtotal at each level': {
    people:
      peopleBy({ ...USUAL, age: [...ages(FIVE), ...all('Razem')] }) +
      peopleBy({ ...USUAL, sex: all('Ogółem'), age: all('Razem') }).replace(/.*\n/, ''),
  },
  'ages for both sexes, and sexes for all ages': {
    people:
      peopleBy({ ...USUAL, sex: all('Persons') }) +
      peopleBy({ ...USUAL, age: all('All ages') }).replace(/.*\n/, ''),
  },
  'a subtotal among the groups': {
    people: peopleBy({
      ...USUAL,
      group: [
        ...all('x'),
        ['a', ({ age }) => age % 3 === 0],
        ['b or c', ({ age }) => age % 3 > 0],
        ['b', ({ age }) => age % 3 === 1],
        ['c', ({ age }) => age % 3 === 2],
      ],
    }),
  },
  'two divisions in one column': {
    people: peopleBy({
      GEOID: BY_COUNTY,
      year: BY_YEAR,
      age: ages(FIVE),
      group: [...all('x'), ...BY_SEX, ['a', ({ age }) => age % 3 === 0], ['b', ({ age }) => age % 3 > 0]],
    }),
  },
  'a total beside only some of its parts': {
    people: peopleBy({
      ...USUAL,
      race: [...all('All races'), ['a', ({ age }) => age % 3 === 0], ['b', ({ age }) => age % 5 === 1]],
    }),
  },
  'a row for the state': { people: peopleBy({ ...USUAL, GEOID: [...all('47000'), ...BY_COUNTY] }) },
  'other bands in another year': {
    people:
      peopleBy({ ...USUAL, year: BY_YEAR.slice(0, 1) }) +
      peopleBy({ ...USUAL, year: BY_YEAR.slice(1), age: ages([...FIVE, 90]) }).replace(/.*\n/, ''),
  },
  'dates in place of years': {
    cases: casesWith(({ year }, at) => ({
      year: undefined,
      exported: '2022-05-01',
      born: `${1990 + (at % 9)}-01-02`,
      diagnosed: `${1 + (at % 12)}/${1 + (at % 28)}/${year}`,
    })),
    only: ({ year }) => year === 2020,
    job: IN_2020,
  },
  'people on a day of each year': {
    people: peopleBy({ ...USUAL, year: each('year', state.YEARS, (year) => `31.12.${year}`) }).replace(
      'year',
      'Stichtag',
    ),
  },
  'a file for each year': {
    people: peopleBy({ ...USUAL, year: BY_YEAR.slice(0, 1) }),
    more: { 'later.csv': peopleBy({ ...USUAL, year: BY_YEAR.slice(1) }) },
    job: { records: ['cases=cases.csv', 'people.csv', 'later.csv'] },
  },
  'years under another name': { people: peopleBy(USUAL).replace('year', 'Stichtag') },
  'one sex, though the totals are not left out': {
    people: peopleBy({
      ...USUAL,
      sex: [...all('Alle'), ...each('sex', ['Female', 'Male'], (sex) => sex[0])],
    }).replace('sex', 'Gender'),
    job: { exclude: ['SEX=male'] },
    only: ({ sex }) => sex === 'Female',
  },
  'a range of ages and years': {
    job: { keep: ['age=50..74', 'year=2020..'] },
    only: ({ age, year }) => age >= 50 && age < 75 && year > 2019,
  },
  'a site with a comma': {
    job: { keep: ['site=lung, bronchus,skin'] },
    only: ({ site }) => site !== 'Colon',
  },
  'German bands': {
    people: peopleBy({
      ...USUAL,
      age: [
        ...spelt(
          (from, to) => (from ? `${from} bis unter ${to + 1} Jahre` : 'unter 5 Jahre'),
          (from) => `${from} Jahre und mehr`,
        ),
        ...all('Insgesamt'),
      ],
    }),
  },
  'French bands': {
    people: peopleBy({
      ...USUAL,
      age: spelt(
        (from, to) => `${from} à ${to} ans`,
        (from) => `${from} ans ou plus`,
      ),
    }),
  },
  'Spanish bands': {
    people: peopleBy({
      ...USUAL,
      age: spelt(
        (from, to) => `De ${from} a ${to} años`,
        (from) => `${from} y más años`,
      ),
    }),
  },
  'bands of the ONS': {
    people: peopleBy({
      ...USUAL,
      age: spelt(
        (from, to) => (from ? `Aged ${from} to ${to} years` : 'Aged 4 years and under'),
        (from) => `Aged ${from} years and over`,
      ),
    }),
  },
  "bands of R's cut()": {
    people: peopleBy({
      ...USUAL,
      age: spelt(
        (from, to) => `(${from ? from - 1 : '-Inf'},${to}]`,
        (from) => `(${from - 1},Inf]`,
      ),
    }),
  },
  'a last band that is closed': {
    people: peopleBy({
      ...USUAL,
      age: spelt(
        (from, to) => `${from}-${to}`,
        (from) => `${from}-99`,
      ),
    }),
  },
  'a bare last band': { people: peopleBy({ ...USUAL, age: spelt((from, to) => `${from}-${to}`, String) }) },
  'first years of uneven bands': {
    people: peopleBy({ ...USUAL, age: ages(TEN, ([from]) => from) }),
    starts: TEN,
  },
  'first years in both files': {
    people: peopleBy({ ...USUAL, age: ages(FIVE, ([from]) => from) }),
    cases: casesWith(({ age }) => ({ age: Math.min(85, age - (age % 5)) })),
  },
  'ages under two names': {
    people: peopleBy(USUAL).replace('age', 'band'),
    job: { strata: ['age', 'band'] },
  },
  'numbered groups, by a file': {
    people: peopleBy({ ...USUAL, age: ages(FIVE, (_, at) => at + 1) }),
    more: {
      'codes.csv': csv(
        ['code', 'band'],
        bandsOf(FIVE).map((band, at) => [at + 1, plainBand(band)]),
      ),
    },
    job: { ages: 'codes.csv' },
  },
  "SEER's age recode": {
    cases: casesWith(({ age }) => ({ age: pad(age === 0 ? 0 : Math.min(18, Math.floor(age / 5) + 1), 2) })),
    job: { ages: 'seer' },
  },
  "SEER's 20 groups": { people: seer([0, 1, ...FIVE.slice(1), 90]), starts: [0, 1, ...FIVE.slice(1), 90] },
  "SEER's single years, for women by their code": {
    people: seer(SINGLE),
    cases: casesWith(({ sex }) => ({ sex: sex === 'Male' ? 1 : 2 })),
    job: { keep: ['sex=2'] },
    starts: [0, 1, ...FIVE.slice(1), 90],
    only: ({ sex }) => sex === 'Female',
  },
  "Eurostat's CSV": {
    people: peopleBy({
      freq: all('A'),
      unit: all('NR'),
      sex: EUROSTAT_SEXES,
      age: EUROSTAT_AGES,
      geo: BY_COUNTY,
      TIME_PERIOD: BY_YEAR,
    }),
  },
  "Eurostat's CSV with labels": of2020(
    peopleBy({
      sex: [['F:Females', BY_SEX[0][1]], ['M:Males', BY_SEX[1][1]], ...all('T:Total')],
      age: spelt(
        (from, to) => `Y${from}-${to}:From ${from} to ${to} years`,
        (from) => `Y_GE${from}:${from} years or over`,
      ),
      geo: BY_COUNTY,
      TIME_PERIOD: BY_YEAR,
    }),
  ),
  "Eurostat's TSV": of2020(
    csv(
      ['freq,unit,sex,age,geo\\TIME_PERIOD', 'population'],
      crossed([EUROSTAT_SEXES, EUROSTAT_AGES, BY_COUNTY], PEOPLE_2020).map(({ labels, people }) => [
        `A,NR,${labels}`,
        `${people} p`,
      ]),
      '\t',
    ),
  ),
  'single years across columns': of2020(across([EVERYONE, ...ages(SINGLE)] as never), {
    starts: [0, 1, ...FIVE.slice(1), 90],
  }),
  "the ONS's F0 to M90, for men": of2020(
    across([EVERYONE, ...bySexAndAge(SINGLE, (sex, [from]) => sex[0] + from)]),
    {
      starts: [0, 1, ...FIVE.slice(1), 90],
      job: { keep: ['year=2020', 'sex=M'] },
      only: ({ year, sex }) => year === 2020 && sex === 'Male',
    },
  ),
  "NOMIS's headings": of2020(
    across([
      EVERYONE,
      ...spelt(
        (from, to) => `Age: Aged ${from} to ${to} years; measures: Value`,
        (from) => `Age: Aged ${from} years and over; measures: Value`,
      ),
    ] as never),
  ),
  'ages across columns, without a total': of2020(
    across(
      bySexAndAge(FIVE, (sex, [from, to]) => `${sex.toLowerCase()}_${from}_${to === 199 ? 'plus' : to}`),
    ),
    { job: { records: ['cases=cases.csv', 'population=people.csv'] } },
  ),
  "the Census Data API's B01001": of2020(
    across([
      EVERYONE,
      ...bySexAndAge(ACS, (sex, _, at) => `B01001_${pad(at + (sex === 'Male' ? 3 : 27), 3)}E`),
    ]),
  ),
  'WONDER by year, sex and cause': {
    deaths: wonder({
      'County Code': BY_COUNTY,
      Year: BY_YEAR,
      'Year Code': all(''),
      Sex: BY_SEX,
      age: WONDER_AGES,
      Cause: each('site', state.SITES),
    }),
    starts: TEN,
  },
  'WONDER with all causes, for one': {
    deaths: wonder({
      'County Code': BY_COUNTY,
      Year: BY_YEAR,
      age: WONDER_AGES,
      Cause: [...all('Any'), ...each('site', state.SITES)],
    }),
    job: { keep: ['cause=Skin'] },
    starts: TEN,
    only: ({ site }) => site === 'Skin' || !site,
  },
  'WONDER for more counties than the map has': {
    deaths: wonder({ 'County Code': [...BY_COUNTY, ...all('48001')], Year: BY_YEAR, age: WONDER_AGES }),
    starts: TEN,
  },
  'ids in parts that have lost their zeros': {
    cases: casesWith(({ county }) => ({ GEOID: undefined, st: 47, co: Number(county.slice(2)) })),
    job: { tableId: ['concat(st,co)'] },
  },
  "counties' names": {
    cases: casesWith(({ county }) => ({
      GEOID: undefined,
      name: `${state.NAMES[state.COUNTIES.indexOf(county)]} County`,
    })),
  },
};

test.each(Object.entries(VARIANTS))(
  '%s',
  async (_, { people, cases, deaths, more, job, starts = FIVE, only = () => true }) => {
    const files = {
      ...state.FILES,
      ...(people && { 'people.csv': people }),
      ...(cases && { 'cases.csv': cases }),
      ...(deaths && { 'deaths.txt': deaths }),
      ...more,
    };
    const fields = { ...state.JOB, ...(deaths && { records: ['deaths.txt'] }), ...job };
    const { said, csv: rowsOf, text, summary } = await runOn(files, fields);
    expect(summary?.p, said.join('\n')).toBe(2);
    const isInside = (row: state.Row) => row.county <= '47003' && only(row);
    const kept = state.PEOPLE.filter(isInside);
    const [first] = rowsOf('regions.csv');
    expect([first.cases, first.population, first.cases_adjusted].map(Number)).toEqual([
      state.sum(state.CASES, isInside),
      expect.closeTo(state.sum(kept) / new Set(kept.map(({ year }) => year)).size, 3),
      expect.closeTo(state.adjustedRate(starts, isInside), 5),
    ]);
    const fromSums = await runOnSums(files, fields);
    expect(fromSums.text('regions.csv'), fromSums.said.join('\n')).toBe(text('regions.csv'));
  },
);
