import { describe, expect, test } from 'vitest';
import { parseJob } from '../../../engine/job/job.js';
import { inspectJob } from '../../../engine/pipeline/inspect.js';
import { DATA, filesIn, hasData, mapOf } from '../io/support.js';
import { runOn } from '../pipeline/in-memory.js';
import { failureOf, modelOf } from './support.js';

const WHOLE = [31, 12, 58, 7];
const LARGE = [31200, 52000, 47150, 61000];
const FRACTIONS = [12.5, 3.1, 48.2, 7.7];
const summed = (name: string, values: unknown[], options = {}) =>
  modelOf({ [name]: values as number[] }, { stat: [`sum(${name})`], ...options });

test.each([
  ...['median_income', 'Household median income', 'MedHHInc', 'med_age', 'E_PCI', 'B19013_001E'].map(
    (name) => [name, LARGE],
  ),
  ...['avg_household_size', 'Average annual income', 'income per capita', 'crime_rate', 'pop_density'].map(
    (name) => [name, LARGE],
  ),
  ...['pct_poverty', '% rural', 'Poverty (%)', 'Deaths per 100,000', 'B17001_002M', 'poor_moe'].map(
    (name) => [name, WHOLE],
  ),
  ...['pop_over_65_pct', 'share_black', 'PCTPOV', 'EP_POV', 'DP03_0128PE', 'S1901_C01_002E'].map((name) => [
    name,
    FRACTIONS,
  ]),
  ...['Rate of unemployment', 'taux de chômage', 'Age-adjusted rate 2020'].map((name) => [name, FRACTIONS]),
  ['rural', ['12%', '3%', '40%', '1%']],
  ['homes', ['120', '500+', '40', '1']],
  ['urban', [100, 12.5, 0, 63.2]],
])('%s is not summed', async (name, values) => {
  expect(await failureOf(summed(name, values))).toMatchObject({
    code: 'not-a-count',
    accept: `not-a-count:${name}`,
  });
});

test.each([
  ...[
    'pop_below_median',
    'hh_under_80pct_ami',
    'pop_200pct_fpl',
    'burden_30_percent',
    'rate_payers',
    'flat_rate',
    'med_visits',
  ].map((name) => [name, WHOLE]),
  ...[
    'index_cases',
    'share_owners',
    'prop_crimes',
    'high_density',
    'visits_per_year',
    'PCI',
    'Means of transport',
    'low_income',
  ].map((name) => [name, WHOLE]),
  ...[
    'Average annual count',
    'mean_population',
    'avg_daily_trips',
    'DP05_0001PE',
    'n_above_average',
    'Aggregate income',
  ].map((name) => [name, LARGE]),
  ...['area_km2', 'Pop1831', 'nitrate', 'workload', 'expected', 'cases'].map((name) => [name, FRACTIONS]),
  ['pop_share', [0.1, 0.25, 0.4, 0.25]],
])('%s is summed', async (name, values) => {
  expect((await summed(name, values)).judge('0000').table[name][0]).toBeCloseTo(
    values.reduce((a, b) => a + b),
  );
});

const labelled = (label: string, values: number[]) =>
  runOn(
    {
      'm.geojson': mapOf(values.map((_, at) => ({ id: `0600${at}` }))),
      't.csv': `GEO_ID,V\nGeography,"${label}"\n${values.map((value, at) => `0500000US0600${at},${value}\n`).join('')}`,
    },
    { table: 't.csv', min: { V: 1 }, report: false },
  );

test.each([
  ['Estimate!!Households!!Median income (dollars)', LARGE, 'median'],
  [
    'Estimate!!Median household income in the past 12 months (in 2019 inflation-adjusted dollars) --!!Total:',
    LARGE,
    'median',
  ],
  ['Estimate!!Total!!Workers 16 years and over!!Mean travel time to work (minutes)', FRACTIONS, 'mean'],
  ['Estimate!!Per capita income in the past 12 months', LARGE, 'rate'],
  [
    'Estimate!!Percent below poverty level!!Population for whom poverty status is determined',
    FRACTIONS,
    'percentage',
  ],
  ['Estimate!!Unemployment rate!!Population 16 years and over', FRACTIONS, 'rate'],
  ['Margin of Error!!Total:', WHOLE, 'margin of error'],
  ['Estimate!!Total:!!30.0 to 34.9 percent', WHOLE, undefined],
  ['Estimate!!Total:!!Below 100 percent of the poverty level', WHOLE, undefined],
  [
    'Estimate!!GROSS RENT AS A PERCENTAGE OF HOUSEHOLD INCOME (GRAPI)!!Occupied units paying rent',
    WHOLE,
    undefined,
  ],
  ['Estimate!!Number!!PER CAPITA INCOME BY RACE!!Total population', LARGE, undefined],
  ['Percent!!SEX AND AGE!!Total population', LARGE, undefined],
  ['Estimate!!Total:!!Owner occupied:!!0.50 or less occupants per room', WHOLE, undefined],
  ['Estimate!!Aggregate household income in the past 12 months', LARGE, undefined],
])('the label %s', async (label, values, measure) => {
  const { summary, said } = await labelled(label, values);
  if (measure) expect(said.at(-1)).toContain(`"V" is a ${measure}, as it is labelled`);
  expect(summary?.p).toBe(measure ? undefined : 4);
});

const people = [1200, 3400, 560, 7800, 2300, 910, 4500, 1500];
const poor = [130, 220, 170, 390, 610, 45, 880, 260];
const x = poor.map((part, at) => Number(((100 * part) / people[at]).toFixed(1)));

test('a quotient of two other columns is found, and given as the right form', async () => {
  const { message } = await failureOf(modelOf({ people, poor, x }, { min: { x: 20 } }));
  expect(message).toMatch(
    /"x" is a percentage, as it is close to 100 × "poor" \/ "people".*ratio\(poor,people\)/,
  );
});

test.each([
  { min: { x: 20 } },
  { max: { x: 90 } },
  { equal: { x: 0.5 }, maxRegions: 2 },
  { maxCv: { 'x:poor': 0.9 } },
  { max: { 'moe(x:poor)': 9000 } },
  { stat: ['rate(x,people)'] },
  { stat: ['ratio(poor,x)'] },
  { derive: { y: 'x/100' }, stat: ['y'] },
  { derive: { y: '1000*poor/people' }, stat: ['y'] },
])('%j stops, unless it is accepted', async (job) => {
  expect(await failureOf(modelOf({ people, poor, x }, job))).toMatchObject({ code: 'not-a-count' });
  await modelOf({ people, poor, x }, { ...job, accept: ['not-a-count'], purpose: 'inspect' });
});

test.each([
  { attrs: ['x'], min: { 'mean(x,people)': 1, 'max(x)': 1 } },
  { derive: { y: 'x*people/100' }, min: { y: 100 } },
  { derive: { y: '(people-poor)/1000' }, min: { y: 1 } },
  { derive: { people: 'people*2' }, min: { people: 1 } },
])('%j sums only counts', async (job) => {
  expect((await modelOf({ people, poor, x }, job)).solved).toBe('abcdefgh');
});

test('an income is a total only if it grows with the people', async () => {
  const pop = Array.from({ length: 24 }, (_, at) => 1000 + 300 * at);
  const typical = pop.map((_, at) => 40000 + 3000 * ((7 * at) % 5));
  const run = (income: number[]) => modelOf({ pop, income }, { stat: ['income'] });
  expect((await failureOf(run(typical))).message).toContain('does not grow with "pop"');
  await run(typical.map((value, at) => value * pop[at]));
});

test('bins of percentages have no median, and as counts they give the right one', async () => {
  const columns = { homes: [1000, 10], low: [80.5, 10.5], high: [19.5, 89.5] };
  const error = await failureOf(modelOf(columns, { stat: ['median(low,high,0,100,200)'] }));
  expect(error.message).toContain("--derive 'bin1=low*TOTAL/100'");
  const derive = { b1: 'low*homes/100', b2: 'high*homes/100' };
  const { judge } = await modelOf(columns, { derive, stat: ['median(b1,b2,0,100,200)'] });
  expect(judge('00').table.median_b[0]).toBeCloseTo((100 * 505) / 806.05, 6);
});

test("a margin must be the estimate's own, and no standard error", async () => {
  const columns = { B1_001E: LARGE, B1_001M: WHOLE, B1_002M: WHOLE, n_se: WHOLE };
  const run = (stat: string, options = {}) => modelOf(columns, { stat: [stat], ...options });
  expect((await failureOf(run('B1_001E:B1_002M'))).message).toContain('That is "B1_001M"');
  expect((await failureOf(run('B1_001M:B1_001E'))).message).toContain('is a margin of error');
  expect((await failureOf(run('B1_001E:n_se'))).message).toContain('--errors se');
  await run('B1_001E:n_se', { errors: 'se' });
});

describe.skipIf(!hasData)('Los Angeles', () => {
  const inspect = (options: object) =>
    inspectJob(
      parseJob({
        map: 'maps/la_county_svi/table.csv',
        neighbors: 'maps/la_county_svi/rook.gal',
        missing: 'drop',
        table: 'awkward/census_csv/ACSST5Y2019.S1901-Data.csv',
        ...options,
      }),
      filesIn(DATA),
      {},
    );
  const edges = '0,10000,15000,25000,35000,50000,75000,100000,150000,200000';

  test.each([
    [{ maxCv: { 'S1901_C01_012E:S1901_C01_012M': 0.05 } }, /is a median, as it is labelled ".*Median income/],
    [{ maxCv: { 'EP_POV:MP_POV': 0.12 } }, /is a percentage.*proportion\(E_POV:MOE,E_TOTPOP:MOE\)/],
    [{ maxCv: { 'E_PCI:M_PCI': 0.12 } }, /is a mean/],
    [{ stat: [`median(S1901_C01_002E..S1901_C01_011E,${edges},df=1.3)`] }, /are percentages/],
  ])('%j stops', (job, words) => expect(inspect(job).then(() => 'no error')).rejects.toThrow(words));

  test('every count can be summed', async () => {
    const { dataset } = await inspect({});
    const counts = dataset.columns.filter((name) => /^E_(?!PCI)|_001E$/.test(name));
    expect(counts).toContain('S1901_C01_001E');
    expect((await inspect({ stat: counts })).model?.stats.map(({ label }) => label)).toEqual(counts);
  });
});
