import { expect, test } from 'vitest';
import { grid, workspace } from './command.js';

// The middle area is far from the mean of the first two, but near it once their people count.
const PEOPLE = [100, 1, 1, 1, 1];
const X = [0, -20, 2, 9, 9.5];
const row = (people: (number | null)[] = PEOPLE) =>
  workspace({ 'map.geojson': grid(5, 1, (area) => ({ people: people[area], x: X[area] })) });
const RUN = 'run map.geojson --id id --min-areas 2 --attrs x --no-report --out out';

function ssdOf(areas: number[]) {
  const sum = (value: (area: number) => number) => areas.reduce((total, area) => total + value(area), 0);
  const mean = sum((area) => PEOPLE[area] * X[area]) / sum((area) => PEOPLE[area]);
  return { mean, ssd: sum((area) => PEOPLE[area] * (X[area] - mean) ** 2) };
}

test('areas count by the column in the search, the SSD and the means', async () => {
  const { maxp, json, csv } = row();
  const regions = () =>
    csv('out/assignments.csv')
      .map(({ region }) => region)
      .join('');
  await maxp(RUN);
  const plainHash = json('out/summary.json').problemHash;
  expect(regions()).toBe('11222');

  expect(await maxp(`${RUN} --weight-by people`)).toMatchObject({ code: 0 });
  const [first, second, whole] = [
    [0, 1, 2],
    [3, 4],
    [0, 1, 2, 3, 4],
  ].map(ssdOf);
  const { ssd, objective, problemHash } = json('out/summary.json');
  expect(regions()).toBe('11122');
  expect(ssd.ratio).toBeCloseTo((first.ssd + second.ssd) / whole.ssd, 12);
  expect(ssd.total).toBeCloseTo(5, 12);
  expect(objective).toBe(ssd.ratio);
  expect(Number(csv('out/regions.csv')[0].mean_x)).toBeCloseTo(first.mean, 9);
  expect(problemHash).not.toBe(plainHash);
});

test.each([
  [[5, -1, 1, 1, 1], /negative for 1 area \(a1\)/],
  [[5, null, 1, 1, 1], /--weight-by needs a value for every area/],
  [[0, 0, 0, 0, 0], /is 0 for every area/],
])('weights of %j are refused', async (people, message) => {
  const { code, stderr } = await row(people).maxp(`${RUN} --weight-by people`);
  expect(code).toBe(2);
  expect(stderr).toMatch(message);
});
