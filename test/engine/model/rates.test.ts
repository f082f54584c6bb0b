import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { describe, expect, test } from 'vitest';
import { adequacyBy } from '../../../engine/solver/constraints/adequacy.js';
import { regionsBreaking } from '../../../engine/solver/statistics/index.js';
import { buildModel, tabulate } from '../../../engine/model/index.js';
import { STANDARDS } from '../../../engine/model/read/standards.js';
import { range } from '../solver/search/samples.js';
import { Random } from '../../../engine/solver/random.js';
import { DATA, hasData, mapOf, refusal } from '../io/support.js';
import { lines, readRecords } from '../pipeline/records-support.js';
import { judge } from '../../../engine/model/checks/judge.js';
import { warnOfModel } from '../../../engine/model/checks/cautions.js';

/** Each solved area is a region, unless `regionOf` says otherwise. */
async function figuresOf(contents, fields, regionOf = (area: number) => area) {
  const { job, input, log, warnings } = await readRecords(contents, { strata: 'age', ...fields });
  const built = await buildModel({
    job,
    ...input,
    log,
    givenRegions: new Int32Array(input.dataset.ids.length),
  });
  if (built.refusals.length > 0) throw built.refusals[0];
  warnOfModel(built);
  const { model } = built;
  const regionByArea = model.areas.map((_, area) => regionOf(area));
  const regionIds = [...new Set(regionByArea)];
  const { figures } = tabulate(
    model,
    {
      regionIds,
      judgement: judge(model, regionByArea, regionIds.length),
    },
    { log },
  );
  return {
    model,
    figures,
    warnings,
    table: Object.fromEntries(figures.map(({ name, byRegion }) => [name, [...byRegion]])),
  };
}

const numbers = (text: string) => text.split(/ +/).map(Number);
const fiveYears = (at: number, count: number) =>
  at === count - 1 ? `${5 * at}+` : `${5 * at}-${5 * at + 4}`;

/** The rate, its limits and its RSE, for one area. */
async function adjusted(cases: string, people: string, standard: string, more = '') {
  const rows = numbers(cases).map(
    (x, at, all) => `01001,${fiveYears(at, all.length)},${x},${numbers(people)[at]}`,
  );
  const own = numbers(standard).map((size, at, all) => `${fiveYears(at, all.length)},${size}`);
  const { table } = await figuresOf(
    { 'r.csv': lines('tract,age,x,n', ...rows), 's.csv': lines('age,people', ...own) },
    {
      records: ['r.csv'],
      keep: ['tract=01001'],
      stat: [`adjusted(x,n${more})`],
      standard: /\d /.test(standard) ? 's.csv' : standard,
    },
  );
  return ['', '_lower', '_upper', '_rse'].map((suffix) => table[`x_adjusted${suffix}`][0]);
}
const near = (values: number[], digits: number) => values.map((value) => expect.closeTo(value, digits));

describe('published rates', () => {
  const BIRTHS = '327 30666 123419 149919 104088 34392';
  const MICHIGAN = '319933 931318 786511 488235 237863 61313';

  test('Down syndrome in Michigan (Fay & Feuer 1997), with Tiwari limits', async () => {
    expect((await adjusted('0 8 63 112 262 295', BIRTHS, MICHIGAN)).slice(0, 3)).toEqual(
      near([75.529, 67.702, 112.858], 3),
    );
    const firstBorn = await adjusted(
      '107 141 60 40 39 25',
      '230061 329449 114920 39487 14208 3052',
      MICHIGAN,
    );
    expect(firstBorn.slice(0, 3)).toEqual(near([92.30453, 80.44175, 105.35632], 4));
    expect(await adjusted('0 0 0 0 0 0', BIRTHS, MICHIGAN)).toEqual([0, 0, expect.closeTo(47.40598, 4), NaN]);
  });

  test("PHEindicatormethods' test data, on the European standard", async () => {
    const cases = '12 4 3 2 3 4 8 2 2 3 4 5 6 8 5 6 5 5 4';
    const people = '636 558 609 543 384 594 669 843 660 576 606 522 426 273 300 288 153 123 207';
    const figures = await adjusted(cases, people, 'esp2013');
    expect(figures.slice(0, 3)).toEqual(near([1103.212025, 878.10635, 1366.71888], 4));
    const [perYear, , , rse] = await adjusted(cases, people, 'esp2013', ',1000,5');
    expect([perYear, rse]).toEqual(near([1103.212025 / 500, figures[3]], 7));
  });

  test('the standard populations have their published totals', () => {
    const totals = Object.values(STANDARDS).map(({ people }) => people.reduce((sum, count) => sum + count));
    expect(totals).toEqual([274633642, 100000, 1000000]);
  });
});

describe.skipIf(!hasData)("Pennsylvania's lung cancers", () => {
  const read = (name: string) => readFileSync(join(DATA, 'maps/penn_lc', name), 'utf8');

  test.each([['strata.csv'], ['cases=cases.csv', 'people.csv']])(
    'match SciPy from %s',
    async (...records) => {
      const strata = parse(read('strata.csv'), { columns: true });
      const ages = { 'Under.40': [0, 40], '40.59': [40, 20], '60.69': [60, 10], '70+': [70, 35] };
      const cases = strata.flatMap(({ county, cases, age }) =>
        range(Number(cases)).map((at) => `${county},${ages[age][0] + ((7 * at) % ages[age][1])}`),
      );
      const contents = {
        'map.json': read('counties.geojson'),
        'strata.csv': read('strata.csv'),
        'cases.csv': lines('county,age', ...cases),
        'people.csv': read('strata.csv').replace('cases', 'unused'),
      };
      const stat = ['adjusted(cases,population)', 'expected(cases,population)', 'cases', 'population'];
      const { table, model, warnings } = await figuresOf(contents, {
        id: 'county',
        records,
        stat,
        standard: 'us2000',
      });
      const truth = parse(read('expected.csv'), { columns: true });
      expect([truth.length, warnings]).toEqual([67, []]);
      const ours = {
        cases: 'cases',
        population: 'population',
        adjusted: 'cases_adjusted',
        lower: 'cases_adjusted_lower',
        upper: 'cases_adjusted_upper',
        expected: 'cases_expected',
      };
      for (const row of truth) {
        for (const [theirs, name] of Object.entries(ours))
          expect(table[name][model.ids.indexOf(row.county)], `${row.county} ${name}`).toBeCloseTo(
            Number(row[theirs]),
            5,
          );
      }
    },
  );
});

describe('on a small map', () => {
  const TABLE = lines(
    'tract,age,x,n',
    '01001,<50,1,300',
    '01001,50+,9,100',
    '01002,<50,3,100',
    '01002,50+,1,100',
    '01003,<50,50,50',
    '01003,50+,50,50',
  );
  const small = (fields, table = TABLE, regionOf?) =>
    figuresOf({ 'r.csv': table }, { records: ['r.csv'], exclude: ['tract=01003'], ...fields }, regionOf);

  test('the whole map is what is not excluded, and a floor gives no SIR', async () => {
    const { table } = await small({ stat: ['expected(x,n)', 'adjusted(x,n,100)'] });
    expect([table.x_expected, table.x_sir]).toEqual([near([8, 6], 12), near([10 / 8, 4 / 6], 12)]);
    expect([table.x_sir_lower[0], table.x_sir_upper[0]]).toEqual(near([4.795389 / 8, 18.390356 / 8], 6));
    expect(table.x_adjusted[0]).toBeCloseTo((2 / 3) * (1 / 3) + (1 / 3) * 9, 12);
    expect(Object.keys((await small({ min: { 'expected(x,n)': 7 } })).table)).toEqual([
      'areas',
      'x_expected',
      'ssd',
    ]);
  });

  test('an adjusted rate comes with the totals of its cases and people, once', async () => {
    const { table: totals } = await small({ stat: ['x', 'n'] });
    const { table } = await small({ stat: ['adjusted(x,n,100,3)'], maxCv: { 'adjusted(x,n)': 9 } });
    expect([table.x, table.n]).toEqual([totals.x, totals.n]);
    expect(Object.keys(table)).not.toContain('x_2');
  });

  test("adjusted to the map itself, the whole map's rate is its crude rate", async () => {
    const { table } = await small({ stat: ['adjusted(x,n)', 'rate(x,n)'] }, TABLE, () => 0);
    expect(table.x_adjusted).toEqual(near(table.x_rate, 9));
  });

  test('cases in a band without people are their own population, with a warning', async () => {
    const { table, warnings } = await small(
      { stat: ['adjusted(x,n,1)'] },
      TABLE.replace('50+,9,100', '50+,9,0'),
    );
    expect(table.x_adjusted[0]).toBeCloseTo(0.8 / 300 + 0.2, 12);
    expect(warnings).toEqual([expect.stringContaining('without people in 1 region')]);
  });

  test('a gap leaves the rate empty', async () => {
    const { table } = await small(
      { stat: ['adjusted(x,n)', 'expected(x,n)'] },
      TABLE.replace('50+,9,', '50+,,'),
    );
    expect([table.x_adjusted.map(Number.isNaN), table.x_sir]).toEqual([
      [true, false],
      [NaN, 1],
    ]);
  });

  test('a label names the figure and its limits, also when it is limited too', async () => {
    const { figures } = await small({
      maxCv: { 'adjusted(x,n)': 1 },
      stat: ['Rate (a=b)=adjusted(x,n)'],
      standard: 'who',
    });
    expect(figures[3]).toMatchObject({
      label: 'Rate (a=b)',
      unit: 'x per 100,000 n, age-adjusted to the WHO world standard',
    });
    expect(figures[4].label).toBe('Rate (a=b), lower 95% limit');
  });

  test('a standard that is partly used, or not at all, gets a warning', async () => {
    const older = TABLE.replaceAll('<50', '40-49');
    expect((await small({ stat: ['adjusted(x,n)'], standard: 'us2000' }, older)).warnings).toEqual([
      expect.stringContaining('nobody aged 0, 1-4'),
    ]);
    expect((await small({ stat: ['x'], standard: 'us2000' })).warnings).toEqual([
      expect.stringContaining('--standard us2000 has no effect'),
    ]);
  });

  test.each([
    [{ strata: undefined }, TABLE, '"x" has no age bands'],
    [{ derive: { x: 'x*2' } }, TABLE, '"x" is derived'],
    [
      { standard: 'us2000' },
      TABLE.replaceAll('50+', '52+').replaceAll('<50', '<52'),
      'cannot be reconciled: 2 pairs',
    ],
    [{}, `${TABLE.replaceAll('50+', '50')}01001,51,1,0\n`, 'has cases in 1 band where "n" has nobody'],
    [{ standard: 'r.csv' }, TABLE, 'which of its 4 columns has the people'],
    [{ standard: 'us200' }, TABLE, 'Did you mean "us2000"?'],
    [{ min: { 'adjusted(x,n)': 1 } }, TABLE, '--max-cv'],
    [{ stat: ['Rate=adjusted(x,m)'] }, TABLE, 'no column "m"'],
    [{}, TABLE.replace(',300', ',-300'), 'has negative values'],
  ])('%j is refused', async (fields, table, expected) => {
    expect(await refusal(small({ stat: ['adjusted(x,n)'], ...fields }, table))).toMatch(expected);
  });
});

test('a limit on the RSE judges every set of areas as a recount does, and its bound holds', async () => {
  const verdicts = new Set<boolean>();
  for (let seed = 0; seed < 60; seed++) {
    const random = new Random(seed);
    const cells = range(5).map(() => range(3).map(() => [random.below(4), random.below(6) / 3]));
    cells[0] = cells[0].map(([x]) => [x, 1]);
    const weights = range(3).map((band) => cells.reduce((sum, area) => sum + area[band][1], 0));
    const rseOf = (areas: number[]) => {
      const bands = range(3).map((band) =>
        [0, 1].map((at) => areas.reduce((sum, area) => sum + cells[area][band][at], 0)),
      );
      const moment = (power) =>
        bands.reduce((sum, [x, n], band) => sum + (x && x * (weights[band] / (n || x)) ** power), 0);
      return Math.sqrt(moment(2)) / moment(1);
    };
    // Some region lies exactly on the limit.
    const limit = rseOf([1, 2]) || 0.5;
    const rows = cells.flatMap((area, at) => area.map(([x, n], band) => `t${at},${band},${x},${n}`));
    const contents = {
      'map.json': mapOf(range(5).map((at) => ({ tract: `t${at}` }))),
      'r.csv': lines('tract,age,x,n', ...rows),
    };
    const { model } = await figuresOf(contents, { records: ['r.csv'], maxCv: { 'adjusted(x,n)': limit } });
    for (let set = 1; set < 32; set++) {
      const region = { groupByArea: Int32Array.from(range(5), (area) => ((set >> area) & 1) - 1), count: 1 };
      const truth = rseOf(range(5).filter((area) => (set >> area) & 1)) <= limit * (1 + 1e-13);
      const judged = [
        adequacyBy(model.problem.rules[0], region)[0] >= 1,
        regionsBreaking(model.limits[0], region).length === 0,
      ];
      expect(judged, `seed ${seed}, set ${set}`).toEqual([truth, truth]);
      verdicts.add(truth);
    }
    const most = (from: number): number =>
      from === 5
        ? 0
        : Math.max(
            ...range(5 - from).map((more) =>
              rseOf(range(more + 1).map((at) => from + at)) <= limit ? 1 + most(from + more + 1) : -Infinity,
            ),
          );
    expect(model.bound).toBeGreaterThanOrEqual(most(0));
  }
  expect(verdicts.size).toBe(2);
});
