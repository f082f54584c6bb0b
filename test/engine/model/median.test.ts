import { expect, test } from 'vitest';
import { failureOf, modelOf } from './support.js';

const EDGES = [0, 10, 15, 20, 25, 30, 35, 40, 45, 50, 60, 75, 100, 125, 150, 200].map((edge) => 1000 * edge);
const SMALL = [186, 78, 98, 287, 142, 90, 107, 104, 178, 106, 177, 262, 77, 100, 58, 18];
const LARGE = [
  209050, 190300, 173380, 167740, 154347, 155834, 143103, 140946, 126807, 241482, 303887, 384881, 268689,
  169129, 189195, 211613,
];

const incomes = (...areas: number[][]) =>
  Object.fromEntries(
    EDGES.map((_, bin) => [
      `B19001_${String(bin + 2).padStart(3, '0')}E`,
      areas.map((counts) => counts[bin]),
    ]),
  );
const tableOf = async (columns, stat: string, regions: string) =>
  (await modelOf(columns, { stat: [stat] })).judge(regions).table;

test("medians and margins are census-data-aggregator's, from bins that are summed first", async () => {
  const halves = [
    SMALL.map((count, bin) => (bin < 8 ? count : 0)),
    SMALL.map((count, bin) => (bin < 8 ? 0 : count)),
  ];
  const table = await tableOf(
    incomes(...halves, LARGE),
    `median(B19001_002E..B19001_017E,${EDGES},df=1)`,
    '001',
  );
  expect(table.median_B19001).toEqual([expect.closeTo(42211.538462, 5), expect.closeTo(56364.221764, 5)]);
  expect(table.median_B19001_moe).toEqual([expect.closeTo(4706.522753, 5), expect.closeTo(161.967236, 5)]);
});

test("the design factor and the sampling share give the 0.599% of the Census Bureau's case study", async () => {
  // In one bin from 0 to 100, the standard error is that percentage itself.
  const errorAt = async (settings: string) =>
    (await tableOf({ n: [82448] }, `median(n,0,100${settings})`, '0')).median_n_moe[0] / 1.645;
  expect(await errorAt(',df=1.3')).toBeCloseTo(0.5989, 4);
  expect(await errorAt(', sampled = 5, DF=2')).toBeCloseTo(100 * Math.sqrt(95 / 5 / 82448), 9);
});

test('without a design factor there is a median, but no margin', async () => {
  expect(await tableOf({ n: [82448] }, 'median(n,0,100)', '0')).toMatchObject({
    median_n: [50],
    median_n_moe: [NaN],
  });
});

test('an open bin gives "or more", and too few or missing counts give no margin', async () => {
  const columns = { 'under 10,000': [1, 520, 1, 0, null], more: [900, 480, 0, 0, 5] };
  const table = await tableOf(columns, 'Income=median(under 10,000,more,0,10000,df=1)', '01234');
  expect(Object.values(table).slice(1, 4)).toEqual([
    [10000, expect.closeTo(1e4 / 1.04, 6), 5000, NaN, NaN],
    [NaN, NaN, NaN, NaN, NaN],
    [1, 0, 0, NaN, NaN],
  ]);
});

test.each([
  [{ stat: ['median(a,b,0)'] }, 'Write median('],
  [{ stat: ['median(a,b,10,5)'] }, 'rising lower edge'],
  [{ stat: ['median(a,b,0,5,df=0)'] }, 'Write median('],
  [{ stat: ['median(a,c,0,5)'] }, 'no column "c"'],
  [{ min: { 'median(a,b,0,5)': 1 } }, 'goes with --stat'],
  [{ min: { 'moe(a:b)': 1 } }, 'goes with --max'],
  [{ max: { 'moe(a:b)': 0 } }, 'above 0'],
  [{ max: { 'moe(a)': 1 } }, 'Write moe(EST:MOE)'],
  [{ max: { 'moe(a:c)': 1 } }, 'no column "c"'],
  [{ stat: ['=a'] }, 'no column'],
])('%j is refused', async (options, expected) => {
  expect((await failureOf(modelOf({ a: [1, 2], b: [3, 4] }, options))).message).toMatch(expected);
});
