import { expect, test } from 'vitest';
import { grid } from '../../support/grids.js';
import { runOn } from './in-memory.js';

// Three counties from west to east: 12, 7 and 1 columns wide. The last is cut into hamlets of 3 areas.
const popOf = (area: number) => 50 + ((area * 7919) % 101);
const countyOf = (area: number) =>
  area % 20 < 12 ? 'A' : area % 20 < 19 ? 'B' : `C${Math.floor(area / 60)}`;
const MAP = grid(20, 15, (area) => ({
  pop: popOf(area),
  x: (area * 104729) % 97,
  county: countyOf(area),
  east: area % 20,
  keep: area < 3 ? 'Pier' : '',
}));
const totalOf = (county = '') =>
  Array.from({ length: 300 }, (_, area) => (countyOf(area).startsWith(county) ? popOf(area) : 0)).reduce(
    (a, b) => a + b,
  );

const run = (options: object, files = {}) =>
  runOn({ 'm.geojson': MAP, ...files }, { target: { pop: 1700 }, attrs: ['x'], ...options });
const sizesOf = ({ csv }: Awaited<ReturnType<typeof run>>) =>
  csv('regions.csv').map(({ pop }) => Number(pop));

test.each([{}, { compactness: 1 }, { equal: { pop: 0.08 } }, { min: { pop: 1550 } }, { max: { pop: 1750 } }])(
  'with %j, the regions number the total over the target, and are near it',
  async (options) => {
    const ran = await run(options);
    const sizes = sizesOf(ran);
    expect(sizes).toHaveLength(Math.round(totalOf() / 1700));
    expect(Math.max(...sizes.map((size) => Math.abs(size - 1700)))).toBeLessThanOrEqual(170);
    expect(ran.summary).toMatchObject({ regionsNearTarget: sizes.length, warnings: [] });
  },
);

test('each nesting unit has its own number, and units under half the target are grouped', async () => {
  const { csv } = await run({ nest: 'county' });
  const regionsIn = (county: string) =>
    new Set(
      csv('assignments.csv').flatMap(({ region }, area) => (countyOf(area).startsWith(county) ? region : [])),
    );
  expect(['A', 'B', 'C'].map((county) => regionsIn(county).size)).toEqual(
    ['A', 'B', 'C'].map((county) => Math.round(totalOf(county) / 1700)),
  );
});

test('--within leaves no small county out', async () => {
  const { summary } = await run({ within: 'county' });
  expect(summary).toMatchObject({
    unassigned: [],
    p: Math.round(totalOf('A') / 1700) + Math.round(totalOf('B') / 1700) + 5,
  });
});

test('an islet is linked, and is a region of its own only if that is asked for', async () => {
  // Without the column of county B beside it, the last column is an island of about 1,500 people.
  const options = { target: { pop: 5000 }, exclude: ['east=18'] };
  const [linked, separate] = await Promise.all([run(options), run({ ...options, islands: 'separate' })]);
  expect([linked.summary?.links.length, separate.summary?.links.length]).toEqual([1, 0]);
  expect([linked, separate].map((ran) => Math.min(...sizesOf(ran)) < 2500)).toEqual([false, true]);
});

test('a target below the size of an area is named as the cause of single areas', async () => {
  expect((await run({ target: { pop: 20 } })).summary?.warnings).toEqual([
    expect.stringMatching(/target.* is about one area or less/),
  ]);
});

test('tidy shapes and a number of regions do not give one large region and specks', async () => {
  const options = { target: {}, min: { pop: 1 }, maxRegions: 6, compactness: 1 };
  const smallestOf = async (criterion: object) => Math.min(...sizesOf(await run({ ...options, criterion })));
  expect(await smallestOf({})).toBeGreaterThan(totalOf() / 6 / 2);
  expect(await smallestOf({ balance: 0 })).toBeLessThan(totalOf() / 6 / 10);
});

test('limits still bind', async () => {
  expect(Math.min(...sizesOf(await run({ min: { pop: 2500 } })))).toBeGreaterThanOrEqual(2500);
  expect(Math.max(...sizesOf(await run({ max: { pop: 1200 } })))).toBeLessThanOrEqual(1200);
  expect(sizesOf(await run({ maxRegions: 5 }))).toHaveLength(5);
  expect((await run({ lock: 'keep' })).csv('regions.csv')).toContainEqual(
    expect.objectContaining({ name: 'Pier', areas: '3' }),
  );
});

test('a floor at the target itself costs few regions', async () => {
  expect((await run({ min: { pop: 1700 } })).summary?.p).toBeGreaterThanOrEqual(
    Math.floor(totalOf() / 1700) - 1,
  );
});

test("the paper's method takes the number too", async () => {
  expect((await run({ method: 'paper' })).summary?.p).toBe(Math.round(totalOf() / 1700));
});

test('an update splits only regions that round to two, and merges down to the number', async () => {
  const first = await run({});
  const update = async (pop: number) =>
    (await run({ target: { pop }, previous: 'old/assignments.csv' }, first.asPrevious())).summary;
  expect(await update(1500)).toMatchObject({
    p: first.summary?.p,
    changes: { moved: 0, unchangedProblem: false },
  });
  expect(await update(850)).toMatchObject({
    p: Math.round(totalOf() / 850),
    regionsNearTarget: expect.toSatisfy((near) => near >= 25),
  });
  expect(await update(2000)).toMatchObject({ p: Math.round(totalOf() / 2000) });
});

test.each([
  [{ target: { pop: 1, x: 1 } }, 'takes one column'],
  [{ target: { 'mean(pop)': 1 } }, 'takes a column'],
  [{ target: { less: 9 }, derive: { less: 'pop-60' } }, 'negative'],
])('%j is refused', async (options, words) => {
  const { said, summary } = await run(options);
  expect([summary, said.at(-1)]).toEqual([undefined, expect.stringContaining(words)]);
});
