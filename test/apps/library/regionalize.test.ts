import { expect, test } from 'vitest';
import { InfeasibleError, InputError, regionalize } from '../../../apps/library/index.js';

function lattice(side: number) {
  const areas = Array.from({ length: side * side }, (_, area) => area);
  const borders = (a: number, b: number) =>
    Math.abs((a % side) - (b % side)) + Math.abs(Math.floor(a / side) - Math.floor(b / side)) === 1;
  return {
    columns: {
      pop: Float64Array.from(areas, (area) => 5 + ((area * 7) % 11)),
      x: areas.map((area) => area % 13),
    },
    neighbors: areas.map((area) => areas.filter((other) => borders(area, other))),
  };
}
const options = { min: { pop: 50 }, attrs: ['x'], effort: 'quick' as const };

test('progress rises to 1, and the input is left as it was', async () => {
  const input = lattice(8);
  const fractions: number[] = [];
  const result = await regionalize(input, {
    ...options,
    onProgress: ({ fraction }) => fractions.push(fraction),
  });
  expect(fractions.length).toBeGreaterThan(2);
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect(fractions.at(-1)).toBe(1);
  // The 100 starts are most of the tasks, but little of the work.
  expect(fractions[99]).toBeLessThan(0.2);
  expect(input).toEqual(lattice(8));
  for (const { region, pop } of result.regions) {
    const members = input.columns.pop.filter((_, area) => result.assignments[area].region === region);
    expect(pop).toBe(members.reduce((a, b) => a + b));
    expect(pop).toBeGreaterThanOrEqual(50);
  }
});

test('an abort stops the search at the next task, with its reason', async () => {
  const controller = new AbortController();
  let tasks = 0;
  const onProgress = () => ++tasks === 2 && controller.abort('enough');
  await expect(regionalize(lattice(8), { ...options, onProgress, signal: controller.signal })).rejects.toBe(
    'enough',
  );
  await new Promise((resolve) => setTimeout(resolve, 20));
  expect(tasks).toBe(2);
});

test('a stored result serves as `previous`, and nothing moves', async () => {
  const first = await regionalize(lattice(8), options);
  const previous = JSON.parse(JSON.stringify(first));
  expect(previous).toEqual(first);
  const second = await regionalize(lattice(8), { ...options, seed: 9, stability: 0, previous });
  expect(second.assignments).toEqual(first.assignments);
});

test('a custom constraint holds in every region', async () => {
  const input = lattice(8);
  const constraints = [{ columns: ['pop'], fill: ([pop]: Float64Array) => pop >= 80 }];
  const { regions } = await regionalize(input, { ...options, constraints });
  expect(regions.length).toBeGreaterThan(1);
  for (const { pop } of regions) expect(pop).toBeGreaterThanOrEqual(80);
});

test('one-way links are made two-way, with a warning', async () => {
  const { p, warnings } = await regionalize(
    { columns: { pop: [1, 1] }, neighbors: [[1], []] },
    { min: { pop: 2 } },
  );
  expect(p).toBe(1);
  expect(warnings.join()).toContain('1 one-way link');
});

const pair = { columns: { pop: [1, 1] }, neighbors: [[1], [0]] };
test.each([
  [{ ...pair, neighbors: [[2], [1]] }, {}, 'positions from 0 to 1'],
  [{ ...pair, neighbors: [[1]] }, {}, 'a list for each of the 2 areas'],
  [[], {}, 'FeatureCollection'],
  [pair, { table: 'a.csv' }, 'no files'],
  [pair, { minArea: 2 }, 'Did you mean "minAreas"?'],
  [pair, { onprogress: 1 }, 'no field "onprogress"'],
  [pair, { previous: 'a.csv' }, 'an earlier result'],
])('bad arguments are an InputError: %j %j', async (input, more, words) => {
  const error = await regionalize(input as never, { min: { pop: 2 }, ...more } as never).catch(
    (reason) => reason,
  );
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain(words);
});

test('an impossible floor is an InfeasibleError', async () => {
  await expect(regionalize(pair, { min: { pop: 3 } })).rejects.toBeInstanceOf(InfeasibleError);
});

test('snap is in metres on a map in feet', async () => {
  const square = (west: number) => ({
    type: 'Feature',
    properties: { pop: 1 },
    geometry: {
      type: 'Polygon',
      coordinates: [
        [
          [0, 0],
          [1000, 0],
          [1000, 1000],
          [0, 1000],
          [0, 0],
        ].map(([x, y]) => [west + x, 200_000 + y]),
      ],
    },
  });
  // The gap of 10 feet is 3.05 m.
  const map = {
    type: 'FeatureCollection',
    crs: { type: 'name', properties: { name: 'EPSG:2263' } },
    features: [square(1_000_000), square(1_001_010)],
  };
  expect((await regionalize(map, { min: { pop: 2 }, snap: 4 })).p).toBe(1);
  await expect(regionalize(map, { min: { pop: 2 }, snap: 2, islands: 'separate' })).rejects.toBeInstanceOf(
    InfeasibleError,
  );
});
