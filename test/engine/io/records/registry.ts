// One invented state, which the tests write out in each agency's way, and a recount that shares no code with maxp.
import { Random } from '../../../../engine/solver/random.js';
import { mapOf } from '../support.js';

export interface Row {
  county: string;
  year: number;
  sex: string;
  age: number;
  site?: string;
  n: number;
}

export const COUNTIES = ['47001', '47003', '47005', '47007'];
export const NAMES = ['Alder', 'Black Birch', 'Cedar', 'Dogwood'];
export const MAP = mapOf(COUNTIES.map((GEOID, at) => ({ GEOID, name: NAMES[at].toLowerCase() })));
export const YEARS = [2019, 2020, 2021];
export const SITES = ['Colon', 'Lung, bronchus', 'Skin'];

const random = new Random(5);
export const PEOPLE: Row[] = COUNTIES.flatMap((county) =>
  YEARS.flatMap((year) =>
    ['Female', 'Male'].flatMap((sex) =>
      Array.from({ length: 96 }, (_, age) => ({
        county,
        year,
        sex,
        age,
        n: 250 - 2 * age + random.below(60),
      })),
    ),
  ),
);
export const CASES: Row[] = PEOPLE.flatMap((row) =>
  SITES.flatMap((site) => (random.below(700) < row.age + 5 ? [{ ...row, site, n: 1 }] : [])),
);

export const FIVE = Array.from({ length: 18 }, (_, at) => 5 * at);
export const TEN = [0, 1, 5, 15, 25, 35, 45, 55, 65, 75, 85];
/** The US 2000 standard, by each band's first year. */
// prettier-ignore
const US_2000 = [[0, 3794901], [1, 15191619], ...[19919840, 20056779, 19819518, 18257225, 17722067, 19511370, 22179956, 22479229, 19805793,
  17224359, 13307234, 10654272, 9409940, 8725574, 7414559, 4900234, 2678567, 1580606].map((n, at) => [5 * at + 5, n])];

export const sum = (rows: Row[], test: (row: Row) => boolean = () => true): number =>
  rows.reduce((total, row) => total + (test(row) ? row.n : 0), 0);

export const bandsOf = (starts: number[]) => starts.map((from, at) => [from, (starts[at + 1] ?? 200) - 1]);
export const within =
  ([from, to]: number[]) =>
  ({ age }: Row) =>
    age >= from && age <= to;
export const plainBand = ([from, to]: number[]) =>
  to === 199 ? `${from}+` : from === to ? `${from}` : `${from}-${to}`;

/** Per 100,000 person-years, among the rows that pass `test`. People serve every site. */
export function adjustedRate(starts: number[], test: (row: Row) => boolean): number {
  const [cases, people] = [CASES, PEOPLE].map((rows) => rows.filter(test));
  const bands = bandsOf(starts).filter((band) => sum(people, within(band)) > 0);
  const weights = bands.map(([from, to]) =>
    US_2000.reduce((all, [age, n]) => all + (age >= from && age <= to ? n : 0), 0),
  );
  const total = weights.reduce((a, b) => a + b);
  return bands.reduce(
    (rate, band, at) =>
      rate + (1e5 * weights[at] * sum(cases, within(band))) / sum(people, within(band)) / total,
    0,
  );
}

export const csv = (header: unknown[], rows: unknown[][], separator = ',') =>
  [header, ...rows]
    .map(
      (cells) =>
        `${cells.map((cell) => (String(cell).includes(separator) ? `"${cell}"` : cell)).join(separator)}\n`,
    )
    .join('');

type Values = [label: string | number, test: (row: Row) => boolean][];

export const each = (field: keyof Row, values: unknown[], spell = String): Values =>
  values.map((value) => [spell(value), (row) => row[field] === value || row[field] === undefined]);
export const ages = (
  starts: number[],
  spell: (band: number[], at: number) => string | number = plainBand,
): Values => bandsOf(starts).map((band, at) => [spell(band, at), within(band)]);
export const all = (label: string | number): Values => [[label, () => true]];
export const BY_COUNTY = each('county', COUNTIES);
export const BY_YEAR = each('year', YEARS);
export const BY_SEX = each('sex', ['Female', 'Male']);

/** A row for each combination of the axes' values: its labels, its people and its cases. */
export function crossed(
  axes: Values[],
  people = PEOPLE,
  cases = CASES,
): { labels: (string | number)[]; people: number; cases: number }[] {
  if (axes.length === 0) return [{ labels: [], people: sum(people), cases: sum(cases) }];
  return axes[0].flatMap(([label, test]) =>
    crossed(axes.slice(1), people.filter(test), cases.filter(test)).map((row) => ({
      ...row,
      labels: [label, ...row.labels],
    })),
  );
}

export const peopleBy = (axes: Record<string, Values>, spell: (people: number) => unknown = Number) =>
  csv(
    [...Object.keys(axes), 'population'],
    crossed(Object.values(axes)).map(({ labels, people }) => [...labels, spell(people)]),
  );

export const casesWith = (change: (row: Row, at: number) => object = () => ({})) => {
  const rows = CASES.map((row, at) => ({
    GEOID: row.county,
    year: row.year,
    sex: row.sex,
    site: row.site,
    age: row.age,
    ...change(row, at),
  }));
  const names = Object.keys(rows[0]).filter((name) => rows[0][name] !== undefined);
  return csv(
    names,
    rows.map((row) => names.map((name) => row[name])),
  );
};

export const USUAL = { GEOID: BY_COUNTY, year: BY_YEAR, sex: BY_SEX, age: ages(FIVE) };
export const FILES = { 'm.geojson': MAP, 'cases.csv': casesWith(), 'people.csv': peopleBy(USUAL) };
export const JOB = {
  id: 'GEOID',
  records: ['cases=cases.csv', 'people.csv'],
  strata: ['age'],
  standard: 'us2000',
  stat: ['adjusted(cases,population)'],
  minAreas: 2,
  maxAreas: 2,
  report: false,
};
