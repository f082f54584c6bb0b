import fc from 'fast-check';
import { expect, test } from 'vitest';
import { drawnModel } from '../model/support.js';
import { runOn } from './in-memory.js';

async function namesOf(drawing: string, regions: string, columns: object, options = {}) {
  const { judge } = await drawnModel(drawing, columns as never, { areaName: 'name', ...options });
  return judge(regions).regionNames;
}

test('whole places are listed, the most people first', async () => {
  const name = [
    'Bacon County',
    'Appling County',
    'Ware County',
    'Pierce County',
    'Cobb County',
    'Polk County',
    'Hall County',
  ];
  const columns = { name, pop: [5, 9, 1, 2, 1, 2, 3] };
  expect(await namesOf('abcdefg', '0000112', columns, { min: { pop: 1 } })).toEqual([
    'Appling, Bacon and 2 more',
    'Polk and Cobb',
    'Hall',
  ]);
  expect((await namesOf('abcdefg', '0000112', columns, { min: { pop: 1 }, public: true }))?.[1]).toBe(
    'Cobb and Polk',
  );
});

test('the parts of a place take their direction in it, and a number where they share one', async () => {
  const tracts = (count: number) => ({
    name: Array.from({ length: count }, (_, at) => `Census Tract ${at + 1}, Fulton County, Georgia`),
  });
  expect(await namesOf('ab', '01', tracts(2))).toEqual(['Fulton west', 'Fulton east']);
  // The drawing's first line lies furthest south.
  expect(await namesOf('a\nb\nc\nd\ne', '01234', tracts(5))).toEqual([
    'Fulton south 2',
    'Fulton south 1',
    'Fulton central',
    'Fulton north 2',
    'Fulton north 1',
  ]);
});

test('a part of a place is never named as the whole', async () => {
  const name = ['Elm', 'Elm', 'Fir', 'Fir', 'Fir', 'Fir', 'Oak', 'Oak'];
  expect(await namesOf('abcdefgh', '00011122', { name })).toEqual(['Elm and part of Fir', 'Fir east', 'Oak']);
  expect(await namesOf('abcdefgh', '00111112', { name })).toEqual(['Elm', 'Fir and part of Oak', 'Oak east']);
  expect(await namesOf('abcdefgh', '00122223', { name })).toEqual([
    'Elm',
    'Fir west',
    'Fir east and part of Oak',
    'Oak east',
  ]);
});

test('namesakes that lie apart are whole places, unless they are one nesting unit', async () => {
  const name = ['Fir', 'Oak', 'Elm', 'Elm', 'Fir'];
  expect(await namesOf('abcde', '01222', { name })).toEqual(['Fir', 'Oak', 'Elm and Fir']);
  expect(await namesOf('abcde', '01222', { name }, { nest: 'name' })).toEqual([
    'Fir west',
    'Oak',
    'Elm and part of Fir',
  ]);
});

test('numbered areas say their words once, and lower-case names get capitals', async () => {
  expect(await namesOf('abcd', '0011', { name: ['Tract 1', 'Tract 2', 'new kent', null] })).toEqual([
    'Tract 1 and 2',
    'New Kent and d',
  ]);
});

test('a nesting unit names its regions, by what its areas share if it is a code, and a lock by its value', async () => {
  const columns = {
    county: ['13121', '13121', '13121', '13001', '13005'],
    word: ['Fulton', 'Fulton', 'Fulton', 'Appling', 'Bacon'],
    name: ['Tract 1, Fulton', 'Tract 2, Fulton', 'Tract 3, Fulton', 'Tract 1, Appling', 'Tract 1, Bacon'],
    town: ['Roswell, Fulton', 'Milton, Fulton', 'Alpharetta, Fulton', 'Baxley, Appling', 'Alma, Bacon'],
    locked: [null, null, 'Downtown', null, null],
  };
  const named = (options: object) => namesOf('abcde', '00122', columns, options);
  const expected = ['Fulton west', 'Fulton east', 'Appling and Bacon'];
  expect(await named({ nest: 'word', areaName: undefined })).toEqual(expected);
  expect(await named({ nest: 'county' })).toEqual(expected);
  expect(await named({ nest: 'county', areaName: 'town' })).toEqual([
    'Fulton west',
    'Fulton east',
    'Alma and Baxley',
  ]);
  expect(await named({ nest: 'county', areaName: undefined })).toEqual([
    '13121 west',
    '13121 east',
    '13001 and 13005',
  ]);
  expect(await named({ lock: 'locked' })).toEqual(['Fulton west', 'Downtown', 'Appling and Bacon']);
});

test('names are unique, whatever the areas are called', async () => {
  const names = fc.array(fc.constantFrom('A', 'a', 'B', 'A north', 'A west', 'A 2', 'A and B', ''), {
    minLength: 9,
    maxLength: 9,
  });
  await fc.assert(
    fc.asyncProperty(names, fc.constantFrom('012345678', '001122334', '012012012'), async (name, regions) => {
      const given = (await namesOf('abc\ndef\nghi', regions, { name }))!;
      expect(new Set(given.map((each) => each.toLowerCase())).size).toBe(given.length);
      expect(given).not.toContain('');
    }),
    { seed: 1, numRuns: 200 },
  );
});

test('a lock names its own region, and the others keep their numbers', async () => {
  const columns = { keep: ['Downtown', null, null, null, null] };
  expect(await namesOf('abcde', '01122', columns, { lock: 'keep', areaName: undefined })).toEqual([
    'Downtown',
    'Region 2',
    'Region 3',
  ]);
});

test('the parts of a place of points take their directions too', async () => {
  const rows = [0, 1, 2, 3].map((at) => `p${at},Elm,10,${50 + at / 100}`);
  const { csv } = await runOn(
    { 'points.csv': ['id,town,lon,lat', ...rows, ''].join('\n') },
    { map: 'points.csv', minAreas: 2, areaName: 'town' },
  );
  expect(csv('regions.csv').map(({ name }) => name)).toEqual(['Elm south', 'Elm north']);
});
