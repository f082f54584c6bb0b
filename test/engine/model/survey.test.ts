import { describe, expect, test } from 'vitest';
import { modelOf } from './support.js';

// Fairfax County, Arlington County and Alexandria, from chapter 8 of the Census Bureau's ACS general handbook
// (2018), as the tests of github.com/datadesk/census-data-aggregator transcribe them.
const HANDBOOK = {
  single: [135173, 43104, 24842],
  singleMoe: [3860, 2642, 1957],
  women: [466037, 97360, 67101],
  womenMoe: [391, 572, 459],
  men: [156720, 44613, 25507],
  menMoe: [4222, 2819, 2259],
};

async function figureOf(columns, stat: string, options = {}) {
  const { judge } = await modelOf(columns, { stat: [stat], ...options });
  const areas = Object.values<number[]>(columns)[0].length;
  const [estimate, moe, ...rest] = judge('0'.repeat(areas))
    .figures.slice(1, -1)
    .map(({ byRegion }) => byRegion[0]);
  return { estimate, moe, cv: rest.at(-1)! };
}

describe("the handbook's worked examples", () => {
  test.each([
    ['never-married women', 'single:singleMoe', '203119', '5070'],
    ['their share of all women', 'proportion(single:singleMoe,women:womenMoe)', '0.322', '0.008'],
    ['never-married men for each of them', 'ratio(men:menMoe,single:singleMoe)', '1.117', '0.039'],
  ])('%s', async (_, stat, estimate, moe) => {
    const figure = await figureOf(HANDBOOK, stat);
    const places = estimate.includes('.') ? 3 : 0;
    expect([figure.estimate.toFixed(places), figure.moe.toFixed(places)]).toEqual([estimate, moe]);
    expect(figure.cv).toBeCloseTo(Number(moe) / 1.645 / Number(estimate), 3);

    const isLeftOut = async (limit: number) =>
      (await modelOf(HANDBOOK, { maxCv: { [stat]: limit }, purpose: 'inspect' })).solved === '';
    expect([await isLeftOut(figure.cv), await isLeftOut(figure.cv * 0.999999)]).toEqual([false, true]);
  });
});

test.each([
  ['subtracts the variance that its parts share', [50, 5, 100, 8], 3 / 100],
  ["takes the ratio's formula where the root is negative", [50, 3, 100, 8], 5 / 100],
  ["takes the ratio's formula where the root is zero", [50, 4, 100, 8], Math.sqrt(32) / 100],
  ["of 1 has its numerator's margin", [100, 5, 100, 4], 5 / 100],
])('a proportion %s', async (_, [x, mx, y, my], moe) => {
  expect((await figureOf({ x: [x], mx: [mx], y: [y], my: [my] }, 'proportion(x:mx,y:my)')).moe).toBeCloseTo(
    moe,
    12,
  );
});

test('--zero-moe largest counts one margin of the zero estimates', async () => {
  const columns = { x: [0, 0, 0, 41], moe: [22, 22, 29, 37] };
  expect((await figureOf(columns, 'x:moe')).moe).toBeCloseTo(Math.hypot(22, 22, 29, 37), 9);
  expect((await figureOf(columns, 'x:moe', { zeroMoe: 'largest' })).moe).toBeCloseTo(Math.hypot(29, 37), 9);
});

test('--errors se still publishes a 90% margin', async () => {
  const figure = await figureOf({ x: [40, 60], se: [3, 4] }, 'x:se', { errors: 'se' });
  expect(figure).toEqual({ estimate: 100, moe: expect.closeTo(8.225, 9), cv: 0.05 });
});

test('a controlled estimate has no error', async () => {
  expect(await figureOf({ x: [40], moe: [-555555555] }, 'x:moe')).toEqual({ estimate: 40, moe: 0, cv: 0 });
});

test('a proportion is exempt below the threshold, not at it, and never without a denominator', async () => {
  const columns = { x: [0, 4, 5, 0], y: [100, 100, 100, 0], moe: [9, 9, 9, 9] };
  const options = { maxCv: { 'proportion(x:moe,y:moe)': 0.1 }, cvExemptBelow: 0.05, purpose: 'check' };
  expect((await modelOf(columns, options)).judge('0123').faults.map(({ region }) => region)).toEqual([2, 3]);
});
