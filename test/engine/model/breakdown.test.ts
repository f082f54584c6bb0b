import { expect, test } from 'vitest';
import * as state from '../io/records/registry.js';
import { runOnSums } from '../io/records/support.js';
import { runOn } from '../pipeline/in-memory.js';

const { adjustedRate, CASES, casesWith, FILES, FIVE, JOB, PEOPLE, peopleBy, sum, USUAL } = state;
const STATS = ['adjusted(cases,population)', 'rate(cases,population)', 'expected(cases,population)', 'twice'];
const BROKEN_DOWN = { ...JOB, derive: { twice: '2*cases' }, stat: STATS };

async function tableOf(job: object, changed = {}) {
  const { said, csv, text } = await runOn({ ...FILES, ...changed }, { ...BROKEN_DOWN, ...job });
  expect(csv('table.csv').length, said.join('\n')).toBeGreaterThan(0);
  return { rows: csv('table.csv'), regions: csv('regions.csv'), text: text('table.csv') };
}

function holds(label: string, value: unknown): boolean {
  const [from, to] = label.split('..').map((end) => Number(end || 200));
  return (
    label === 'All' ||
    value === undefined ||
    label === String(value) ||
    (Number(value) >= from && Number(value) <= to)
  );
}

test.each([
  [['site', 'sex', 'year=2019..2020,2020..2021'], 4 * 3 * 3],
  [['age=0..64,65..', 'site=Lung, bronchus,Skin', 'year'], 3 * 3 * 4],
])('by %j, each row is a recount of its region and group, here and from the sums', async (by, groups) => {
  const { rows, regions, text } = await tableOf({ by });
  expect(rows).toHaveLength(3 * groups);
  for (const row of rows) {
    const inGroup = (own: state.Row) =>
      ['site', 'sex', 'year', 'age'].every((name) => holds(row[name] ?? 'All', own[name]));
    const isInside = (own: state.Row) => inGroup(own) && holds(row.region, own.county <= '47003' ? 1 : 2);
    const [cases, personYears] = [CASES, PEOPLE].map((each) => sum(each, isInside));
    const years = new Set(PEOPLE.filter(inGroup).map(({ year }) => year)).size;
    const expected = state.bandsOf(FIVE).reduce((total, band) => {
      const [own, people, everyone] = [
        CASES.filter(inGroup),
        PEOPLE.filter(isInside),
        PEOPLE.filter(inGroup),
      ].map((each) => sum(each, state.within(band)));
      return total + (everyone && (own * people) / everyone);
    }, 0);
    expect(
      [row.cases, row.twice, row.population, row.cases_rate, row.cases_adjusted, row.cases_expected].map(
        Number,
      ),
      JSON.stringify(row),
    ).toEqual(
      [
        cases,
        2 * cases,
        personYears / years,
        (1e5 * cases) / personYears,
        adjustedRate(FIVE, isInside),
        expected,
      ].map((value) => expect.closeTo(value, 3)),
    );
    const whole = adjustedRate(FIVE, inGroup);
    const verdict =
      Number(row.cases_adjusted_lower) > whole
        ? 'higher'
        : Number(row.cases_adjusted_upper) < whole
          ? 'lower'
          : 'similar';
    expect(row.cases_adjusted_compared).toBe(row.region === 'All' ? '' : verdict);
  }
  expect(rows[groups]).toMatchObject({
    cases_adjusted: regions[0].cases_adjusted,
    cases_sir: regions[0].cases_sir,
  });
  const fromSums = await runOnSums(FILES, { ...BROKEN_DOWN, by });
  expect(fromSums.text('table.csv'), fromSums.said.join()).toBe(text);
  expect(String(Buffer.from(fromSums.uploads.get('folder-2/1-cases.csv')))).not.toMatch(/^\d+,63,/m);
});

test('a region is higher or lower where its limits exclude the whole map', async () => {
  const cases = casesWith(({ site }) => (site === 'Skin' ? { GEOID: '47001' } : {}));
  const { rows } = await tableOf({ by: ['site=Skin'] }, { 'cases.csv': cases });
  expect(
    rows
      .filter(({ site }) => site === 'Skin')
      .map((row) => [row.cases_rate_compared, row.cases_sir_compared].join()),
  ).toEqual([',', 'higher,higher', 'lower,lower']);
});

test('a combination without a case has no rows, and a group without people has no rate', async () => {
  const cases = casesWith(({ site, sex }, at) => ({
    site: site === 'Skin' && sex === 'Male' ? 'All' : site,
    ...(at === 500 && { sex: '' }),
  }));
  const { rows } = await tableOf({ by: ['site', 'sex'] }, { 'cases.csv': cases });
  const ofMap = (site: string) => rows.filter((row) => row.region === 'All' && row.site === site);
  expect(
    ['Skin', 'All (as given)'].map((site) =>
      ofMap(site)
        .map(({ sex }) => sex)
        .filter((sex) => sex !== 'Unknown'),
    ),
  ).toEqual([
    ['All', 'Female'],
    ['All', 'Male'],
  ]);
  expect(ofMap('All').at(-1)).toMatchObject({
    sex: 'Unknown',
    cases: '1',
    cases_adjusted: '',
    cases_rate: '',
    cases_sir: '',
  });
});

test("one year's people serve every period, for its share of the years", async () => {
  const people = peopleBy({ ...USUAL, year: state.BY_YEAR.slice(1, 2) });
  const job = { by: ['year=2019,2020..2021'], stat: ['rate(cases,population,1,3)'] };
  const { rows, text } = await tableOf(job, { 'people.csv': people });
  const everyone = sum(PEOPLE, ({ year }) => year === 2020);
  expect(rows.slice(0, 3).map((row) => Number(row.cases) / Number(row.cases_rate) / everyone)).toEqual(
    [3, 1, 2].map((years) => expect.closeTo(years, 6)),
  );
  expect(
    (await runOnSums({ ...FILES, 'people.csv': people }, { ...BROKEN_DOWN, ...job })).text('table.csv'),
  ).toBe(text);
});

test("the table does not show the rows' order, nor how the people spell a group", async () => {
  const [header, ...lines] = FILES['cases.csv'].trim().split('\n');
  const changed = {
    'cases.csv': [header, ...lines.reverse(), ''].join('\n'),
    'people.csv': FILES['people.csv'].replaceAll('Female', 'F').replace('sex', 'Gender'),
  };
  const job = { by: ['site', 'sex', 'age'], strata: ['age', 'sex'], standard: 'map' };
  const { text } = await tableOf(job);
  expect((await tableOf(job, changed)).text).toBe(text);
  expect((await runOnSums(FILES, { ...BROKEN_DOWN, ...job })).text('table.csv')).toBe(text);
});

test.each([
  [{ by: ['stage'] }, 'there is no column "stage"'],
  [{ by: ['site', 'Site=Skin'] }, 'twice'],
  [{ by: ['site=Skin,Bone'] }, 'no row that is kept has "Bone"'],
  [{ by: ['site'], stat: [], derive: {} }, 'none is made from the records'],
  [{ by: ['a', 'b', 'c', 'd', 'e', 'f'] }, 'more than 20,000 combinations'],
])('%j is refused', async (job, expected) => {
  const cases = casesWith((_, at) => ({
    a: at % 97,
    b: at % 89,
    c: at % 83,
    d: at % 79,
    e: at % 73,
    f: at % 71,
  }));
  const { said } = await runOn({ ...FILES, 'cases.csv': cases }, { ...BROKEN_DOWN, ...job });
  expect(said.at(-1)).toContain(expected);
});

test('a table that is too wide to suppress is refused', async () => {
  const cases = casesWith((_, at) => ({ a: at % 97, b: at % 89, c: at % 83, d: at % 79 }));
  const job = { ...BROKEN_DOWN, by: ['a', 'b', 'c', 'd', 'sex'], suppress: { cases: 16 } };
  const { said } = await runOn({ ...FILES, 'cases.csv': cases }, job);
  expect(said.at(-1)).toMatch(/more than [\d,]+ rows to suppress in [\d,]+ combinations/);
});
