import { describe, expect, test } from 'vitest';
import { grid } from '../../../support/grids.js';
import { runOn } from '../../pipeline/in-memory.js';
import { assignmentsOf, published } from './registry.js';

const PAIRS = [0, 0, 1, 1, 2, 2, 3, 3];

/** A row of areas with 1,000 people and more, and a file with a row for each of their cases. */
const withCases = (...cases: number[]) => ({
  'm.geojson': grid(cases.length, 1, (area) => ({
    pop: 1000 + area,
    income: area === 1 ? null : 50 + area * area,
  })),
  'cases.csv': ['tract,sex', ...cases.flatMap((count, area) => Array(count).fill(`a${area},F`))].join('\n'),
});
const JOB = { records: ['cases=cases.csv'], strata: [], stat: ['rate(cases,pop)'] };
const publish = (cases: number[], options: object, regions = PAIRS, more = {}) =>
  published({ ...withCases(...cases), ...more }, regions, { ...JOB, ...options });
const casesIn = ({ csv }: Awaited<ReturnType<typeof publish>>) =>
  csv('regions.csv').map(({ cases }) => cases);

describe('a report', () => {
  const isMarked = async (cases: number[], options: object) =>
    /Not for publication\.[^]*<h1/.test((await publish(cases, options)).text('report.html'));
  const FEW = [1, 2, 20, 20, 30, 30, 40, 40];

  test('that shows small counts of records opens by saying that it is not for publication', async () => {
    expect(await isMarked(FEW, {})).toBe(true);
    expect(await isMarked(FEW, { suppress: { pop: 5 } })).toBe(true);
  });

  test.each([{ public: true }, { suppress: { cases: 2 } }, { reveal: ['cases'] }])(
    'does not under %j',
    async (options) => {
      expect(await isMarked(FEW, options)).toBe(false);
    },
  );

  test('does not where no count is small', async () =>
    expect(await isMarked(FEW.with(0, 14), {})).toBe(false));
});

describe('--reveal', () => {
  const CASES = [1, 2, 20, 20, 30, 30, 40, 40];

  test("takes a column out of --public's defaults", async () => {
    expect(casesIn(await publish(CASES, { public: true }))).toEqual(['', '', '60', '80']);
    expect(casesIn(await publish(CASES, { public: true, reveal: ['CASES'] }))).toEqual([
      '3',
      '40',
      '60',
      '80',
    ]);
  });

  test('keeps its mean beside a blank count, and names its areas in messages', async () => {
    const [hidden, shown] = await Promise.all(
      [[], ['income']].map((reveal) => publish(CASES, { suppress: { cases: 5 }, attrs: ['income'], reveal })),
    );
    expect([hidden, shown].map(({ csv }) => csv('regions.csv')[1].mean_income)).toEqual(['', '56.5']);
    expect([hidden, shown].map(({ said }) => said.join().includes('(a1)'))).toEqual([false, true]);
  });

  test('cannot undo --suppress', async () => {
    await expect(publish(CASES, { suppress: { cases: 5 }, reveal: ['cases'] })).rejects.toThrow(
      'Leave one of them out',
    );
  });

  test('a revealed part leaves the rest of a suppressed sum to be protected', async () => {
    const map = grid(8, 1, (area) => ({ known: 20 + area, rest: [1, 1, 9, 8, 7, 9, 9, 9][area] }));
    const options = {
      records: [],
      strata: [],
      derive: { all: 'known+rest' },
      stat: ['all', 'known'],
      suppress: { all: 5 },
      reveal: ['known'],
    };
    const rows = (await published({ 'm.geojson': map }, PAIRS, options)).csv('regions.csv');
    expect(rows[0]).toMatchObject({ all: '', known: '41' });
    expect(rows.filter(({ all }) => all === '')).toHaveLength(2);
  });
});

test("by default, messages name areas for the map's values and not for the records'", async () => {
  const job = { ...JOB, attrs: ['income'], max: { cases: 30 } };
  const said = async (options: object) =>
    (await runOn(withCases(3, 4, 37, 5), { ...job, ...options })).said.at(-1);
  expect(await said({})).not.toMatch(/a2|37/);
  expect(await said({ reveal: ['cases'] })).toContain('a2');
  expect((await runOn(withCases(3, 4, 5), job)).said.join()).toContain('(a1)');
});

test('published rates have one decimal per 100,000, and three digits at least', async () => {
  const rateOf = async (stat: string, options: object = { public: true }) => {
    const [row] = (
      await publish([20, 21], { ...options, derive: { many: 'pop*7000' }, stat: [stat] }, [0, 0])
    ).csv('regions.csv');
    return row.cases_rate;
  };
  // 41 cases among 2,001 people.
  expect(await rateOf('rate(cases,pop)', {})).toBe('2048.975512');
  expect(await rateOf('rate(cases,pop)')).toBe('2049');
  expect(await rateOf('rate(cases,pop,1000)')).toBe('20.49');
  expect(await rateOf('rate(cases,many)')).toBe('0.293');
});

test('published expected counts and SIRs are rounded too', async () => {
  const files = withCases(20, 21, 30, 31);
  const aged = {
    'cases.csv': files['cases.csv'].replace('sex', 'age').replaceAll(',F', ',0+'),
    'people.csv': ['tract,age,people', ...[0, 1, 2, 3].map((area) => `a${area},0+,${1000 + area}`)].join(
      '\n',
    ),
  };
  const job = {
    records: ['cases=cases.csv', 'people.csv'],
    strata: ['age'],
    stat: ['expected(cases,people)'],
  };
  const [row] = (await published({ ...files, ...aged }, [0, 0, 1, 1], { ...job, public: true })).csv(
    'regions.csv',
  );
  // 102 cases among 4,006 people, of whom it has 2,001.
  expect(row).toMatchObject({ cases_expected: '50.95', cases_sir: '0.805' });
});

describe('a column that tells a suppressed count', () => {
  const CASES = [1, 2, 20, 25, 30, 14, 40, 33];
  async function shown(other: (cases: number, pop: number) => number, options = {}) {
    const map = grid(8, 1, (area) => {
      const [cases, pop] = [CASES[area], 1000 + 7 * area * area];
      return { cases, pop, other: other(cases, pop) };
    });
    const job = { records: [], strata: [], stat: ['other'], suppress: { cases: 11 }, ...options };
    return (await published({ 'm.geojson': map }, PAIRS, job))
      .csv('regions.csv')
      .map((row) => row.other !== '');
  }

  test.each([
    ['a fifth', (cases: number) => cases / 5],
    ['a rounded third', (cases: number) => Math.round(cases / 0.3) / 10],
    ['twice', (cases: number) => 2 * cases],
  ])('as %s of it is blank with it', async (_, other) =>
    expect(await shown(other)).toEqual([false, true, true, false]),
  );

  test('as the rest of a revealed column is too', async () =>
    expect(await shown((cases, pop) => pop - cases, { reveal: ['pop'] })).toEqual([
      false,
      true,
      true,
      false,
    ]));

  test.each([
    { reveal: ['other'] },
    { reveal: ['rate'], derive: { rate: 'cases/pop' } },
    { areaName: 'cases' },
  ])('cannot be shown by %j', async (options) => {
    await expect(shown((cases) => cases / 5, options)).rejects.toThrow('Leave one of them out');
  });

  test('is not one that only goes with it', async () =>
    expect(await shown((cases, pop) => 2 * cases + (pop % 5))).not.toContain(false));
});

test('areas that cannot reach a floor on a suppressed count are not named', async () => {
  const map = grid(3, 1, (area) => ({ cases: [20, 3, 30][area], unit: `u${area}` }));
  const job = { min: { cases: 10 }, within: ['unit'], suppress: { cases: 10 } };
  const error = (await runOn({ 'm.geojson': map }, job)).said.at(-1);
  expect(error).toContain('cannot reach');
  expect(error).not.toContain('a1');
});

describe('other results', () => {
  const CASES = [10, 10, 1, 30, 25, 25, 30, 30];
  const MOVED = [0, 0, 0, 1, 2, 2, 3, 3];
  const SUPPRESS = { suppress: { cases: 11 } };
  const update = (cases: number[], old: object) =>
    publish(cases, { ...SUPPRESS, previous: 'old/assignments.csv' }, MOVED, old);

  test('an area that moves is protected, unless the earlier figures are of other counts', async () => {
    const old = (await publish(CASES, SUPPRESS)).asFolder('old');
    expect(casesIn(await update(CASES, old))).toEqual(['', '', '50', '60']);
    expect(
      casesIn(
        await update(
          CASES.map((count) => count + 1),
          old,
        ),
      ),
    ).toEqual(['24', '31', '52', '62']);
  });

  test('it is protected too where nothing tells what those figures were', async () => {
    expect(casesIn(await update(CASES, { 'old/assignments.csv': assignmentsOf(PAIRS) }))).toEqual([
      '',
      '',
      '50',
      '60',
    ]);
  });

  test("a small region's further blank lies in its own parent", async () => {
    const parents = { 'up/assignments.csv': assignmentsOf([0, 0, 0, 0, 1, 1, 1, 1]) };
    const cases = [20, 20, 30, 30, 40, 40, 1, 2];
    expect(casesIn(await publish(cases, SUPPRESS))).toEqual(['', '60', '80', '']);
    expect(
      casesIn(await publish(cases, { ...SUPPRESS, nest: 'up/assignments.csv' }, PAIRS, parents)),
    ).toEqual(['40', '60', '', '']);
  });
});

describe('with --by', () => {
  const rows = PAIRS.flatMap((_, area) =>
    ['F', 'M'].map(
      (sex, at) => `a${area},${sex},${area < 2 && at === 0 ? 1 : 9 + area},${12 + at + (area % 3)},900`,
    ),
  );
  const files = {
    'm.geojson': grid(9, 1, () => ({})),
    'r.csv': ['tract,sex,late,early,people', ...rows, 'a8,F,0,0,0', 'a8,M,0,0,0'].join('\n'),
  };
  const table = async (options: object) =>
    (await published(files, [...PAIRS, -1], { records: ['r.csv'], strata: [], by: ['sex'], ...options })).csv(
      'table.csv',
    );

  test('the parts of a derived sum are protected in each group', async () => {
    const cells = await table({
      derive: { all: 'late+early' },
      stat: ['rate(all,people)', 'late', 'early'],
      suppress: { all: 5 },
    });
    const cell = cells.find(({ region, sex }) => region === '1' && sex === 'F')!;
    expect(cell).toMatchObject({ late: '', suppressed: '1' });
    expect([cell.all, cell.early]).toContain('');
  });

  test("an area without people costs the whole map's rows nothing", async () => {
    const cells = await table({ stat: ['rate(early,people)'], public: true });
    expect(cells.filter(({ suppressed }) => suppressed === '1')).toEqual([]);
  });

  test('a count that is computed in another way is refused', async () => {
    await expect(
      table({ derive: { twice: 'late*2' }, stat: ['twice'], suppress: { twice: 5 } }),
    ).rejects.toThrow('no plain sum');
  });
});
