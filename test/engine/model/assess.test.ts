import { describe, expect, test } from 'vitest';
import type { Problem } from '../../../engine/solver/problem.js';
import type { Model } from '../../../engine/model/index.js';
import { pack, unpack } from '../../../engine/pipeline/storage/pack.js';
import { ssdOf } from './oracle.js';
import { modelOf } from './support.js';
import { judge } from '../../../engine/model/checks/judge.js';

const columns = { x: [1, 3, 5, 7], y: [0, 10, 0, 10], flat: [0.1, 0.1, 0.1, 0.1], people: [1, 2, 3, 6] };
const close = (value: number) => expect.closeTo(value, 9);

describe('the objective', () => {
  // x has an SSD of 20, of which 4 is within the pairs; y has 100, all of it within.
  test.each([
    [{}, (0.2 + 1) / 2],
    [{ weight: { x: 3 } }, (3 * 0.2 + 1) / 4],
    [{ weight: { y: 0 } }, 0.2],
    [{ scale: 'none' }, 104 / 120],
    [{ scale: 'range' }, (4 / 36 + 1) / (20 / 36 + 1)],
  ])('has the SSD ratio of the scaled attributes under %j', async (options, ratio) => {
    const { judge } = await modelOf(columns, { attrs: ['x', 'y', 'flat'], ...options });
    expect(judge('0011')).toMatchObject({ ssd: { ratio: close(ratio) }, objective: close(ratio) });
  });

  function fromTerms({ terms }: Problem, regions: number[][], cutLinks: number): number {
    const sum = (values: number[]) => values.reduce((a, b) => a + b, 0);
    const valuesIn = (column) => regions.map((areas) => areas.map((area) => column[area]));
    const raw = {
      ssd: (list) => sum(list.flatMap((column) => valuesIn(column).map(ssdOf))),
      cuts: () => cutLinks,
      balance: ([column]) => sum(valuesIn(column).map((values) => sum(values) ** 2)),
    };
    return sum(terms.map((term) => term.weight * raw[term.kind](term.columns)));
  }

  test('is the weighted sum of the criteria, for the search as for the judgement', async () => {
    const options = {
      attrs: ['x'],
      min: { people: 3 },
      maxRegions: 2,
      compactness: 0.6,
      criterion: { ssd: 2, balance: 4 },
    };
    const { model, judge } = await modelOf(columns, options);
    const expected = 2 * 0.2 + 0.6 / 3 + (4 * (9 + 81)) / (36 + 36);
    expect(judge('0011').objective).toEqual(close(expected));
    const regions = [
      [0, 1],
      [2, 3],
    ];
    expect(fromTerms(model.problem, regions, 1)).toEqual(close(expected));
  });

  test.each([
    [{}, ['cuts']],
    [{ attrs: ['x'] }, ['ssd']],
    [{ attrs: ['flat'] }, []],
    [{ attrs: ['x'], criterion: { ssd: 0, balance: 1 } }, ['balance']],
    [{ maxCv: { 'x:flat': 0.5 } }, ['ssd']],
  ])('under %j has the terms %j', async (options, kinds) => {
    expect((await modelOf(columns, options)).model.problem.terms.map(({ kind }) => kind)).toEqual(kinds);
  });

  test("with no --attrs, a CV limit's own estimates are the attributes", async () => {
    const { model } = await modelOf(columns, { maxCv: { 'ratio(x:flat,y:flat)': 0.5 } });
    expect(model.attributes).toEqual([
      {
        name: 'x/y',
        sources: ['x', 'flat', 'y', 'flat'],
        weight: 1,
        values: Float64Array.of(NaN, 0.3, NaN, 0.7),
      },
    ]);
  });

  test('under --pca, correlated attributes count once', async () => {
    const data = { a: [1, 1, -1, -1], twice: [7, 7, 3, 3], thrice: [0, 0, 1, 1], b: [1, -1, 1, -1] };
    const { judge } = await modelOf(data, { attrs: Object.keys(data), pca: true });
    expect(judge('0011').ssd).toMatchObject({ total: close(8), within: close(4) });
  });

  test('under --pca, a missing value is the mean and a minor component goes', async () => {
    const { model } = await modelOf(
      { a: [1, null, 3, 2], b: [10, 20.5, 30, 19.5] },
      { attrs: ['a', 'b'], pca: true },
    );
    expect(model.components).toHaveLength(1);
    expect(ssdOf([...model.components![0]])).toEqual(close(4));
  });

  test('reports between-region SSD and the intra-area correlation', async () => {
    const { ssd, intraAreaCorrelation } = (await modelOf(columns, { attrs: ['x'], scale: 'none' })).judge(
      '0011',
    );
    expect(ssd).toEqual({ within: close(4), between: close(16), total: close(20), ratio: close(0.2) });
    expect(intraAreaCorrelation).toEqual(close((16 - 2) / (16 + 2)));
  });

  test('leaves unassigned areas out of scaling and of the links', async () => {
    const { ssd, cutShare } = (await modelOf(columns, { attrs: ['x'] })).judge('001.');
    expect({ ssd, cutShare }).toMatchObject({ ssd: { total: close(3), ratio: close(0.25) }, cutShare: 0.5 });
  });
});

describe('regions.csv', () => {
  test('has each figure once, under a name of its own', async () => {
    const data = { ...columns, Region: [1, 1, 1, 1], ssd: [2, 2, 2, 2] };
    const options = { attrs: ['x'], min: { people: 3 }, max: { people: 9 }, minAreas: 2 };
    const { table } = (
      await modelOf(data, { ...options, stat: ['mean(x)', 'mean(x,people)', 'Region', 'ssd'] })
    ).judge('0011');
    expect(Object.keys(table)).toEqual([
      'areas',
      'people',
      'mean_x',
      'mean_x_by_people',
      'Region_2',
      'ssd_2',
      'ssd',
    ]);
    expect(table.mean_x_by_people).toEqual([7 / 3, 57 / 9]);
  });

  test('has rates from summed counts, with exact limits', async () => {
    const data = { cases: [10, 6, null], people: [1000, 7000, 500] };
    const { table } = (await modelOf(data, { fill: { cases: 0 }, stat: ['rate(cases,people,1000)'] })).judge(
      '001',
    );
    expect(table).toMatchObject({
      cases: [16, 0],
      people: [8000, 500],
      cases_rate: [2, 0],
      cases_rate_lower: [close(9.145382453641524 / 8), 0],
      cases_rate_upper: [close(25.98299759756094 / 8), close(-2 * Math.log(0.025))],
    });
  });
});

test("under --public, no area's own value is in the table of figures", async () => {
  const data = { secret: [1234, 5678, 4321, 8765], code: [1, 1, 1, 1] };
  const options = {
    attrs: ['secret'],
    min: { 'max(secret)': 10 },
    stat: ['min(secret)'],
    exclude: ['secret=8765'],
  };
  const textOf = async (isPublic: boolean) => {
    const { model, judge, warnings } = await modelOf(data, { ...options, public: isPublic });
    return JSON.stringify([judge('000'), model.unassigned, warnings]);
  };
  for (const value of data.secret) expect(await textOf(false)).toContain(value);
  expect(await textOf(true)).not.toMatch(/\b(1234|5678|4321|8765)\b/);
});

test('the table has a figure for every limit, over all input areas', async () => {
  const { judge } = await modelOf(columns, {
    min: { people: 3 },
    minAreas: 1,
    maxCv: { 'x:flat': 0.5 },
    exclude: ['id=a'],
  });
  const { rules, figures } = judge('001');
  expect(rules.map(({ label, areasFailingAlone }) => [label, areasFailingAlone])).toEqual([
    ['people at least 3', 1],
    ['areas at least 1', 0],
    ['CV of x:flat at most 0.5', 0],
  ]);
  const limited = rules.map(({ figure }) => figures.find(({ name }) => name === figure));
  expect(limited.map((figure) => figure?.title)).toEqual(['people', 'areas', 'CV of x:flat']);
  expect(limited[0]).toMatchObject({
    byRegion: Float64Array.of(5, 6),
    byArea: Float64Array.of(1, 2, 3, 6),
  });
});

test('a stored model gives the same judgement', async () => {
  const options = {
    attrs: ['x', 'y'],
    pca: true,
    min: { 'mean(x)': 1 },
    maxCv: { 'x:flat': 0.5 },
    stat: ['rate(x,y)'],
  };
  const { model } = await modelOf(columns, options);
  const regions = Int32Array.of(0, 0, 1, 1);
  expect(judge(unpack<Model>(pack(model)), regions, 2)).toEqual(judge(model, regions, 2));
});
