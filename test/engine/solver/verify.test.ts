import { afterEach, expect, test, vi } from 'vitest';
import { STATISTICS } from '../../../engine/solver/statistics/index.js';
import { regionalize } from '../../../apps/library/regionalize.js';

// Four areas in a row. Each limit below can be met, but not by every area alone.
const input = {
  columns: {
    x: [1, 9, 2, 8],
    w: [10, 10, 10, 10],
    x_moe: [3, 3, 3, 3],
    w_moe: [1, 1, 1, 1],
    east: [0, 1, 2, 3],
    north: [0, 0, 0, 0],
  },
  neighbors: [[1], [0, 2], [1, 3], [2]],
};

const records = [
  {
    id: 'area',
    columns: { area: [1, 2, 3, 4], age: [40, 40, 40, 40], cases: [1, 9, 2, 8], people: [10, 10, 10, 10] },
  },
];

// By itself, the attribute would set the first area apart from the other three.
const centered = { coords: ['east', 'north'], attrs: ['x'], criterion: { inertia: 0 } };

const OPTIONS_BY_KIND = {
  centers: { ...centered, centers: [2, 3].map((x) => ({ x, y: 0 })) },
  distance: { ...centered, centers: [0, 3].map((x) => ({ x, y: 0 })), max: { 'distance()': 1 } },
  sum: { min: { x: 10 } },
  areas: { minAreas: 2 },
  mean: { min: { 'mean(x,w)': 5 } },
  ratio: { min: { 'ratio(x,w)': 0.5 } },
  min: { max: { 'min(x)': 2 } },
  max: { min: { 'max(x)': 8 } },
  range: { min: { 'range(x)': 6 } },
  surveyCount: { maxCv: { 'x:x_moe': 0.3 } },
  surveyProportion: { maxCv: { 'proportion(x:x_moe,w:w_moe)': 0.3 } },
  surveyRatio: { maxCv: { 'ratio(x:x_moe,w:w_moe)': 0.3 } },
  margin: { max: { 'moe(ratio(x:x_moe,w:w_moe))': 0.25 } },
  adjusted: { records, strata: 'age', maxCv: { 'adjusted(cases,people)': 0.35 } },
  expected: { records, strata: 'age', min: { 'expected(cases,people)': 9 } },
  custom: { constraints: [{ columns: ['x'], fill: ([x]) => x / 10 }] },
};

/** A rule that every area meets alone, with all else that the compiler gave. */
const toothless = (compiled) => ({
  ...compiled,
  kind: 'sumFloor',
  columns: [{ merge: 'sum', values: compiled.columns[0].values.map(() => 1) }],
  params: { floor: 1 },
});

const solve = (kind: string) => regionalize(input, { ...OPTIONS_BY_KIND[kind], threads: 1, effort: 'quick' });

afterEach(() => vi.restoreAllMocks());

test.each(Object.keys(STATISTICS).filter((kind) => STATISTICS[kind].limitedBy !== 'nothing'))(
  'the result of a broken rule for %s is refused',
  async (kind) => {
    expect((await solve(kind)).p).toBe(2);
    const { compile } = STATISTICS[kind];
    vi.spyOn(STATISTICS[kind], 'compile').mockImplementation((limit) => toothless(compile(limit)));
    await expect(solve(kind)).rejects.toThrow(/verification.* breaks /s);
  },
);

test('a factor of 10 in the compiled values of a mean is caught', async () => {
  const { compile } = STATISTICS.mean;
  vi.spyOn(STATISTICS.mean, 'compile').mockImplementation((limit) => {
    const [values, weights] = limit.statistic.columns;
    return compile({
      ...limit,
      statistic: { ...limit.statistic, columns: [values.map((x) => 10 * x), weights] },
    });
  });
  // A crash is not screened, so it quotes no value.
  await expect(solve('mean')).rejects.toThrow(/breaks mean\(x,w\) ≥ 5$/);
});
