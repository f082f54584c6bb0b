import { parquetReadObjects } from 'hyparquet';
import { expect, test } from 'vitest';
import { regionalize } from '../../../apps/library/index.js';
import { grid } from '../../support/grids.js';
import { runOn } from './in-memory.js';

type Ran = Awaited<ReturnType<typeof runOn>>;

const map = (pop = (area: number) => 10 + ((area * 7) % 5)) => ({
  'm.geojson': grid(12, 8, (area) => ({
    pop: pop(area),
    x: (area * 31) % 17,
    side: area % 12 < 10 ? 'in' : 'out',
  })),
});
const stored = (folder: string, { text }: Ran) =>
  Object.fromEntries(['assignments.csv', 'summary.json'].map((name) => [`${folder}/${name}`, text(name)]));
const level = (files: object, floor: number, more = {}) =>
  runOn({ ...map(), ...files }, { min: { pop: floor }, attrs: ['x'], report: false, ...more });
const below = (upper: Ran, floor: number, more = {}, files = {}) =>
  level({ ...stored('up', upper), ...files }, floor, { nest: 'up/assignments.csv', ...more });
const column = ({ csv }: Ran, name: string, file = 'assignments.csv') => csv(file).map((row) => row[name]);

function expectNested(lower: Ran, upper: Ran) {
  expect(column(lower, 'parent')).toEqual(column(upper, 'region'));
  const parentById = new Map(lower.csv('regions.csv').map(({ region, parent }) => [region, parent]));
  expect(column(lower, 'region').map((id) => parentById.get(id) ?? '')).toEqual(column(upper, 'region'));
}

test('the last of three levels is the lookup for all, and each name opens with that of its parent', async () => {
  const top = await level({}, 500);
  const middle = await below(top, 150);
  const bottom = await below(middle, 40, { report: true });
  expectNested(middle, top);
  expectNested(bottom, middle);
  expect(column(bottom, 'parent_2')).toEqual(column(top, 'region'));
  expect(bottom.text('regions.csv')).toMatch(/^region,name,parent,parent_2,areas,/);
  for (const { name, parent, parent_2 } of bottom.csv('regions.csv')) {
    expect(name).toMatch(new RegExp(`^Region ${parent_2}: [a-z]+( \\d)?: [a-z]+( \\d)?$`));
    expect(name.startsWith(middle.summary!.regionNames![parent])).toBe(true);
  }
  expect(bottom.text('map.svg')).toContain('Region border on a parent line');
  expect(bottom.summary!.warnings).toEqual([]);
});

test("a name is the parent's for all of it, then tells places where the parent has several", async () => {
  const names = ['Ash', 'Ash', 'Bay', 'Bay', 'Fir', 'Fir', 'Fir', 'Fir', 'Oak', 'Elm'];
  const files = {
    'm.geojson': grid(10, 1, (area) => ({ name: names[area], pop: 1 })),
    'up/assignments.csv': `id,region\n${[...'1111222233'].map((region, area) => `a${area},${region}\n`).join('')}`,
    'up/summary.json': JSON.stringify({ nextRegionId: 4, regionNames: { 1: 'Coast', 2: 'Fir', 3: 'Hills' } }),
  };
  const job = { min: { pop: 2 }, areaName: 'name', nest: 'up/assignments.csv' };
  const first = await runOn(files, job);
  expect(column(first, 'name', 'regions.csv')).toEqual([
    'Coast: Ash',
    'Coast: Bay',
    'Fir: west',
    'Fir: east',
    'Hills',
  ]);

  const renamed = { 'up/summary.json': files['up/summary.json'].replace('Coast', 'Shore') };
  const next = await runOn(
    { ...files, ...renamed, ...first.asPrevious() },
    { ...job, previous: 'old/assignments.csv' },
  );
  expect(column(next, 'name', 'regions.csv')).toEqual([
    'Shore: Ash',
    'Shore: Bay',
    'Fir: west',
    'Fir: east',
    'Hills',
  ]);
});

test('when both levels are updated, the lower stays inside the upper and keeps most of its ids', async () => {
  const top = await level({}, 250);
  const lower = await below(top, 60);
  const later = map((area) => (area % 12 < 4 ? 7 : 16));
  const previous = 'old/assignments.csv';
  const newTop = await level({ ...later, ...top.asPrevious() }, 250, { previous });
  expect(newTop.summary!.changes!.moved).toBeGreaterThan(0);
  const newLower = await below(newTop, 60, { previous }, { ...later, ...lower.asPrevious() });
  expectNested(newLower, newTop);
  expect(newLower.summary!.changes!.retiredRegions).toBeLessThan(lower.summary!.p / 2);

  const again = await below(newTop, 60, { previous }, { ...later, ...newLower.asPrevious() });
  expect(again.summary!.changes!.unchangedProblem).toBe(true);
  expect(again.text('regions.csv')).toBe(newLower.text('regions.csv'));
});

test('levels can be built upward, and a mix of the two ways is warned of', async () => {
  const small = await level({}, 60);
  const large = await below(small, 300);
  expect(large.summary!.warnings).toEqual([]);
  expect(new Set(large.csv('assignments.csv').map(({ region, parent }) => `${region} ${parent}`)).size).toBe(
    small.summary!.p,
  );

  const files = {
    'm.geojson': grid(6, 1, () => ({ pop: 1 })),
    'up.csv': 'id,region\na0,1\na1,2\na2,3\na3,3\na4,3\na5,3\n',
  };
  const mixed = await runOn(files, { min: { pop: 2 }, nest: 'up.csv' });
  expect(column(mixed, 'parent', 'regions.csv')).toEqual(['', '3', '3']);
  expect(mixed.summary!.warnings).toEqual([expect.stringContaining('The levels do not nest: 1 region (1)')]);
});

test('an area that the parent level never saw stops the run, unless the job leaves it out', async () => {
  const files = { 'm.geojson': grid(4, 1, () => ({ pop: 1 })), 'up.csv': 'id,region\na0,1\na1,1\na2,\n' };
  const job = { min: { pop: 1 }, nest: 'up.csv' };
  expect((await runOn(files, job)).said.at(-1)).toMatch(
    /up.csv does not list 1 area \(a3\), so they have no parent/,
  );
  expect((await runOn(files, { ...job, exclude: ['id=a3'] })).summary!.unassigned).toEqual([
    { id: 'a2', reason: 'no region in the parent level' },
    { id: 'a3', reason: 'excluded by id=a3' },
  ]);
});

test('what --keep leaves out is only counted and is in no layer, at that level and below it', async () => {
  const top = await level({}, 250, { keep: ['side=in'], exclude: ['id=a0,a11'], format: ['parquet'] });
  const lower = await below(top, 60, { format: ['parquet'] });
  for (const { summary, files, csv } of [top, lower]) {
    expect(summary).toMatchObject({ areas: 96, notKept: 16, unassigned: [{ id: 'a0' }] });
    expect(csv('assignments.csv')).toHaveLength(96);
    const areas = await parquetReadObjects({ file: files.get('areas.parquet')!.slice().buffer });
    expect(areas.map(({ side }) => side)).toEqual(Array(80).fill('in'));
    // The eleventh is the first of the second row.
    expect(areas[10]).toMatchObject({ id: 'a12' });
    expect(areas[10].geometry.coordinates.flat(2)).toContainEqual([0, 0.02]);
  }
});

test('the library takes a result as nest, and gives the lookup', async () => {
  const areas = JSON.parse(map()['m.geojson']);
  const options = (pop: number) => ({ id: 'id', min: { pop }, effort: 'quick' as const });
  const top = await regionalize(areas, { ...options(400), keep: ['side=in'] });
  const middle = await regionalize(areas, { ...options(150), nest: top });
  const bottom = await regionalize(areas, { ...options(40), nest: JSON.parse(JSON.stringify(middle)) });
  expect(bottom).toMatchObject({ notKept: 16, unassigned: [] });
  expect(bottom.assignments.map(({ parent, parent_2 }) => [parent, parent_2])).toEqual(
    top.assignments.map(({ region }, area) => [middle.assignments[area].region, region]),
  );
  await expect(regionalize(areas, { ...options(40), nest: 'a.csv' })).rejects.toThrow(/no files/);
});
