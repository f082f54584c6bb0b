import { describe, expect, test } from 'vitest';
import { adequacyBy } from '../../../engine/solver/constraints/adequacy.js';

import { regionalize } from '../../../apps/library/regionalize.js';
import { failureOf, modelOf } from './support.js';
import { judge } from '../../../engine/model/checks/judge.js';

async function fillsOf(columns, options, regions?: number[]) {
  const { model } = await modelOf(columns, { ...options, purpose: 'check' });
  const grouping = regions && { groupByArea: Int32Array.from(regions), count: Math.max(...regions) + 1 };
  return [...adequacyBy(model.problem.rules[0], grouping)];
}

describe('sums', () => {
  test.each([
    ['decimals', 7],
    ['decimals beside a value that has no short form', Math.PI],
  ])('%s meet a floor that they add up to, and 0.01 short is short', async (_, other) => {
    const x = [100.1, 200.2, 100.1, 200.19, other, 400];
    const options = { min: { x: 300.3 } };
    expect((await fillsOf({ x }, options, [0, 0, 1, 1, 2, 2])).map((fill) => fill >= 1)).toEqual([
      true,
      false,
      true,
    ]);
    const { faults } = (await modelOf({ x }, options)).judge('001122');
    expect(faults).toEqual([{ region: 1, rule: 'x ≥ 300.3', message: 'breaks x ≥ 300.3: it has 300.29' }]);
  });

  test('a cent short of a trillion is short', async () => {
    const { judge } = await modelOf(
      { x: [999999999999.98, 0.01, 999999999999.98, 0.02] },
      { min: { x: 1e12 } },
    );
    expect(judge('0011').faults.map(({ region }) => region)).toEqual([0]);
  });

  test("one area's surplus counts for no second region", async () => {
    expect(await fillsOf({ x: [1000, 50] }, { min: { x: 100 } }, [0, 0])).toEqual([1.5]);
  });

  test('with negative values, a large area is not capped, since it can cover a loss', async () => {
    expect(await fillsOf({ x: [1000, -800] }, { min: { x: 100 } }, [0, 0])).toEqual([2]);
  });
});

test.each([
  [{ min: { x: 10 } }, [1, 5, 9]],
  [{ min: { x: 1 } }, [-50, -5, 0]],
  [{ min: { x: 0 } }, [-50, -5, -1]],
  [{ max: { x: 10 } }, [30, 15, 11]],
  [{ max: { x: -10 } }, [5, -5, -9]],
  [{ min: { 'mean(x)': 10 } }, [1, 5, 9]],
  [{ max: { 'mean(x,one)': 10 } }, [30, 15, 11]],
  [{ max: { 'ratio(x,one)': 10 } }, [30, 15, 11]],
  [{ maxCv: { 'x:one': 0.01 } }, [1, 5, 9]],
  [{ maxCv: { 'ratio(x:one,one:one)': 0.01 } }, [1, 5, 9]],
])('fill rises toward feasible under %j', async (options, x) => {
  const [far, nearer, nearest] = await fillsOf({ x, one: [1, 1, 1] }, options);
  expect(-Infinity < far && far < nearer && nearer < nearest && nearest < 1).toBe(true);
});

test('fill rises toward feasible under limits on a range', async () => {
  const columns = { x: [0, 1, 0, 5, 0, 9] };
  const pairs = [0, 0, 1, 1, 2, 2];
  expect(await fillsOf(columns, { min: { 'range(x)': 10 } }, pairs)).toEqual(
    [0.1, 0.5, 0.9].map((n) => expect.closeTo(n)),
  );
  expect(await fillsOf(columns, { max: { 'range(x)': 4 } }, pairs)).toEqual([Infinity, 0.75, -0.25]);
});

test("a CV limit's fill is limit² × total² / variance", async () => {
  const fills = await fillsOf(
    { x: [100, 100], se: [10, 10] },
    { maxCv: { 'x:se': 0.1 }, errors: 'se' },
    [0, 0],
  );
  expect(fills[0]).toBeCloseTo(2, 9);
});

describe('names', () => {
  const columns = {
    'mean(x)': [1, 1],
    x: [10, 20],
    'Estimate!!Total: poor (all)': [50, 50],
    'Margin of Error!!Total: poor (all)': [3, 4],
    'a,b': [2, 4],
    ['__proto__']: [3, 4],
  };
  const tableOf = async (options) => (await modelOf(columns, options)).judge('00').table;

  test('a real column wins over syntax', async () => {
    expect(
      await tableOf({
        stat: ['mean(x)', 'MEAN( X )', 'ratio(a,b,x)', 'max(mean(x))'],
        accept: ['not-a-count'],
      }),
    ).toMatchObject({
      'mean(x)': [2],
      mean_x: [15],
      'a,b_per_x': [0.2],
      'max_mean(x)': [1],
    });
    const table = await tableOf({ stat: ['Estimate!!Total: poor (all):Margin of Error!!Total: poor (all)'] });
    expect(table['Estimate!!Total: poor (all)_moe'][0]).toBeCloseTo(5, 12);
    expect(await tableOf({ attrs: ['a', 'b', 'x'] })).toMatchObject({ 'mean_a,b': [3], mean_x: [15] });
    expect(Object.entries(await tableOf({ min: { ['__proto__']: 7 } }))).toContainEqual(['__proto__', [7]]);
  });

  test.each([
    [{ min: { poplation: 1 } }, /--min poplation=1: .* no column "poplation". Did you mean "population"/],
    [{ min: { 'mean(poplation)': 1 } }, /no column "poplation"/],
    [{ min: { 'maen(population)': 1 } }, /Write mean\(col\), or mean\(col,weight\)/],
    [{ min: { 'ratio(population)': 1 } }, /Write ratio\(a,b\)/],
    [{ min: { 'population:moe': 1 } }, /goes with --max-cv/],
    [{ min: { 'rate(moe,population,1000)': 1 } }, /use ratio\(moe,population\)/],
    [{ maxCv: { population: 0.1 } }, /needs its margin/],
    [{ maxCv: { 'population:mo': 0.1 } }, /no column "mo"/],
    [{ maxCv: { 'population:loss': 0.1 } }, /"loss" .* is negative for 1 area \(b\)/],
    [{ stat: ['rate(moe,population,0)'] }, /Write rate\(cases,people\[,PER/],
    [{ stat: ['rate(moe,poplation,1000)'] }, /no column "poplation"/],
    [{ attrs: ['moe'], weight: { population: 2 } }, /not an attribute/],
    [{ within: 'constructor' }, /--within: .* no column "constructor"/],
  ])('%j is refused', async (options, message) => {
    const error = await failureOf(modelOf({ population: [5, 5], moe: [1, 1], loss: [1, -1] }, options));
    expect(error).toMatchObject({ name: 'InputError', message: expect.stringMatching(message) });
  });
});

describe('custom constraints', () => {
  const columns = { beds: [0.1, 0.2, 0.3, 0.3, 0, 0.1] };
  const neighbors = [[1], [0, 2], [1, 3], [2, 4], [3, 5], [4]];

  test.each([
    ['a fill', ([beds]) => beds / 0.3],
    ['a boolean', ([beds]) => beds >= 0.3],
  ])('can return %s', async (_, fill) => {
    const { assignments } = await regionalize(
      { columns, neighbors },
      { constraints: [{ columns: ['beds'], fill }] },
    );
    expect(assignments.map(({ region }) => region)).toEqual([1, 1, 2, 3, 3, 3]);
  });

  test('see exact sums of the areas that are solved', async () => {
    const custom = [
      { label: 'three', columns: ['beds', [1, 2, 3, 4, 5, 6]], fill: ([a, b]) => a === 0.3 && b === 3 },
    ];
    const { model } = await modelOf(columns, { custom, exclude: ['id=e,f'] });
    expect(judge(model, Int32Array.of(0, 0, 1, 2), 3).faults).toEqual([
      { region: 2, rule: 'three', text: 'breaks three' },
    ]);
  });

  test.each([
    [{ columns: [[1, 2]], fill: () => true }, /a number for each of the 6 areas/],
    [{ columns: [[1, 2, 3, null, 5, 6]], fill: () => true }, /no value for 1 area \(d\)/],
    [{ columns: ['beds'], fill: () => {} }, /returned undefined/],
    [{ columns: ['beds'] }, /needs `columns`/],
    [null, /needs `columns`/],
  ])('a faulty one is named', async (constraint, message) => {
    expect((await failureOf(modelOf(columns, { custom: [constraint] }))).message).toMatch(message);
  });
});
