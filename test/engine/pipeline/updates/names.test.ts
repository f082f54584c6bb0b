import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { regionalize } from '../../../../apps/library/index.js';
import { parseJob } from '../../../../engine/job/job.js';
import { publishPartition } from '../../../../engine/pipeline/publish/given.js';
import { grid } from '../../../support/grids.js';
import { filesOf } from '../../io/support.js';
import { runOn } from '../in-memory.js';

const COUNTIES = ['Ash', 'Bay', 'Cobb', 'Dade', 'Lewis and Clark', 'Fir', 'Gum', 'Hall', 'Ivy'];
const row = (names: string[], more = (_: number) => ({})) =>
  grid(names.length, 1, (area) => ({ name: names[area], pop: 5, ...more(area) }));
const town = (width: number) => row(Array(width).fill('Fulton'));

/** Publishes regions drawn as a digit for each area, beside an earlier summary. */
async function published(map: string, regions: string, earlier?: object | string, options = {}) {
  const files = filesOf({
    'm.geojson': map,
    'assignments.csv': `id,region\n${[...regions].map((region, area) => `a${area},${region}\n`).join('')}`,
    ...(earlier && { 'summary.json': typeof earlier === 'string' ? earlier : JSON.stringify(earlier) }),
  });
  const job = parseJob({ map: 'm.geojson', id: 'id', areaName: 'name', report: false, ...options });
  return (await publishPartition(job, files, 'assignments.csv')).summary;
}

const renamed = (summary: { regionNames?: object }, names: object) => ({
  ...summary,
  regionNames: { ...summary.regionNames, ...names },
});

test("maxp's name stays while it is true, though the order of its places changes, and goes when it is not", async () => {
  const limits = { min: { pop: 1 } };
  const first = await published(row(COUNTIES), '112223333', undefined, limits);
  expect(first.regionNames).toEqual({
    1: 'Ash and Bay',
    2: 'Cobb, Dade and Lewis and Clark',
    3: 'Fir, Gum and 2 more',
  });
  const grown = row(COUNTIES, (area) => ({ pop: area + 1 }));
  expect((await published(grown, '112223333', first, limits)).regionNames).toEqual(first.regionNames);
  expect((await published(grown, '112222333', first, limits)).regionNames).toEqual({
    1: 'Ash and Bay',
    2: 'Fir, Lewis and Clark and 2 more',
    3: 'Ivy, Hall and Gum',
  });
});

test('after any edits, a name has only places of its region, and counts the rest', async () => {
  const names = COUNTIES.with(4, 'Elm');
  const partition = fc.array(fc.constantFrom('1', '2', '3'), { minLength: 9, maxLength: 9 });
  await fc.assert(
    fc.asyncProperty(fc.array(partition, { minLength: 3, maxLength: 3 }), async (partitions) => {
      let summary;
      for (const regions of partitions) {
        summary = await published(row(names), regions.join(''), summary);
        for (const [id, name] of Object.entries(summary.regionNames!)) {
          const held = names.filter((_, area) => regions[area] === id);
          const named = names.filter((place) => name.includes(place));
          expect(held).toEqual(expect.arrayContaining(named));
          expect(named.length + Number(/(\d) more/.exec(name)?.[1] ?? 0)).toBe(held.length);
        }
      }
    }),
    { seed: 1, numRuns: 40 },
  );
});

test('a direction stays only while the region lies that way, and no name passes to another region', async () => {
  const first = await published(town(4), '1122');
  expect((await published(town(4), '1222', first)).regionNames).toEqual({
    1: 'Fulton west',
    2: 'Fulton east',
  });
  expect((await published(town(6), '112233', first)).regionNames).toEqual({
    1: 'Fulton west',
    2: 'Fulton central',
    3: 'Fulton east 2',
  });
  expect((await published(town(4), '1111', first)).regionNames).toEqual({ 1: 'Fulton' });
});

test('a name whose order came from counts that are now secret is made again', async () => {
  const map = row(['Ash', 'Bay'], (area) => ({ cases: 10 + 20 * area }));
  const first = await published(map, '11', undefined, { min: { cases: 1 } });
  expect(first.regionNames).toEqual({ 1: 'Bay and Ash' });
  const open = await published(map, '11', first, { min: { cases: 1 }, suppress: { cases: 16 } });
  expect(open.regionNames).toEqual({ 1: 'Ash and Bay' });
});

test("an edit of the summary lasts, even in maxp's own form or made by replacing all, and under any --area-name", async () => {
  const first = await published(row(COUNTIES), '112223333');
  const edited = JSON.stringify(renamed(first, { 2: 'Cobb' })).replaceAll('Ash and Bay', 'Bay and Ash');
  const second = await published(row(COUNTIES), '111222333', edited);
  expect(second.regionNames).toEqual({ 1: 'Bay and Ash', 2: 'Cobb', 3: 'Gum, Hall and Ivy' });
  const third = await published(row(COUNTIES), '122222233', second, { areaName: undefined });
  expect(third.regionNames).toEqual({ 1: 'Bay and Ash', 2: 'Cobb', 3: 'Region 3' });
});

test('a summary that an edit has broken stops the update', async () => {
  const broken = JSON.stringify(await published(town(4), '1122')).replace('"Fulton west"', 'Downtown');
  await expect(published(town(4), '1122', broken)).rejects.toMatchObject({ code: 'damaged-summary' });
});

test("a lock's name outlasts the lock, unless it only repeats the region's id", async () => {
  const map = row(COUNTIES, (area) => ({ keep: ['Cobb', 'Cobb', '2', '2', '2'][area] }));
  const first = await published(map, '112223333', undefined, { lock: 'keep' });
  expect(first.regionNames).toMatchObject({ 1: 'Cobb', 2: '2' });
  expect((await published(map, '122333333', first)).regionNames).toMatchObject({
    1: 'Cobb',
    2: 'Bay and Cobb',
  });
  const named = await published(map, '112223333', renamed(first, { 2: 'Midlands' }), { lock: 'keep' });
  expect(named.regionNames).toMatchObject({ 2: 'Midlands' });
});

test('a given name follows its areas into a merged region, or a warning says that it is dropped', async () => {
  const first = await runOn({ 'm.geojson': row(COUNTIES.slice(0, 3)) }, { min: { pop: 5 } });
  const merged = async (names: object) => {
    const summary = JSON.stringify(renamed(first.summary!, names));
    const files = {
      'm.geojson': row(COUNTIES.slice(0, 3)),
      ...first.asPrevious(),
      'old/summary.json': summary,
    };
    return runOn(files, { min: { pop: 15 }, previous: 'old/assignments.csv' });
  };
  expect((await merged({ 3: 'Uptown' })).csv('regions.csv')).toMatchObject([{ region: '1', name: 'Uptown' }]);
  const both = await merged({ 1: 'Downtown', 3: 'Uptown' });
  expect(both.summary!.regionNames).toEqual({ 1: 'Downtown' });
  expect(both.said).toContainEqual(expect.stringContaining('"Uptown" of region 3'));
});

describe('in a summary of release 2, which does not say who gave a name', () => {
  async function stored(regions: string, names: object, more = {}, options = {}) {
    const { madeNameChecksums, valid, ...summary } = await published(
      row(COUNTIES),
      regions,
      undefined,
      options,
    );
    return renamed({ ...summary, ...more }, names);
  }
  async function updated(before: string, summary: object, after: string, options = {}) {
    const same = await published(row(COUNTIES), before, summary, options);
    return (await published(row(COUNTIES), after, same, options)).regionNames;
  }

  test("a first run's name that was not true is a person's, whatever its form", async () => {
    const summary = await stored('112223333', { 1: 'Gold Coast', 2: 'Cobb' });
    expect(await updated('112223333', summary, '111222333')).toEqual({
      1: 'Gold Coast',
      2: 'Cobb',
      3: 'Gum, Hall and Ivy',
    });
  });

  test("an update's stale name is maxp's, but not a place far away, nor a name with other words", async () => {
    const names = { 1: 'Ivy', 2: 'Bay and Cobb', 3: 'Fir and environs', 4: 'Hall' };
    const summary = await stored('112223344', names, { changes: { vanished: 0 } });
    expect(await updated('112223344', summary, '112223344')).toEqual({
      ...names,
      2: 'Cobb, Dade and Lewis and Clark',
      4: 'Hall and Ivy',
    });
  });

  test('so is one that an edit of the assignments, or the loss of an area, has made stale', async () => {
    const summary = await stored('112223333', {});
    expect(await updated('112123333', summary, '112123333')).toMatchObject({ 1: 'Ash, Bay and Dade' });
    const smaller = grid(8, 1, (area) => ({ name: COUNTIES[area + 1], id: `a${area + 1}` }));
    expect((await published(smaller, '112223333', summary)).regionNames).toMatchObject({ 1: 'Bay' });
  });

  test('strings of ids give way, and a name among them stays', async () => {
    const summary = await stored('112223333', { 2: 'Harbour' }, {}, { areaName: 'id' });
    const unnamed = { ...summary, job: {} };
    expect(await updated('112223333', unnamed, '112223333', { areaName: undefined })).toEqual({
      1: 'Region 1',
      2: 'Harbour',
      3: 'Region 3',
    });
  });
});

test("the library keeps a name that was given to an earlier result's region", async () => {
  const options = { id: 'id', min: { pop: 10 }, areaName: 'name' };
  const previous = await regionalize(JSON.parse(town(4)), options);
  previous.regions[0].name = 'Fulton east 9';
  const { regions } = await regionalize(JSON.parse(town(6)), { ...options, previous });
  expect(regions.map(({ name }) => name)).toEqual(['Fulton east 9', 'Fulton central', 'Fulton east 2']);
});
