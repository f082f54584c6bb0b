import fc from 'fast-check';
import { expect, test } from 'vitest';
import { graphFromPairs, pairsOf } from '../../../../engine/solver/graph.js';
import { loadNeighborFile, writeGal } from '../../../../engine/io/index.js';
import { filesOf, load, loadHeld, refusal } from '../support.js';
import { logTo } from '../../../support/log.js';

const TABLE = 'id,other\n30,3\n10,1\n20,2\n';

/** The links as pairs of ids. */
async function read(content: string, { table = TABLE, name = 'w.gal' } = {}) {
  const dataset = await load({ 'a.csv': table });
  const warnings = [];
  const graph = await loadNeighborFile(
    filesOf({ [name]: content }),
    name,
    dataset,
    logTo((message) => warnings.push(message), ['neighbors-by-row']),
  );
  const ends = [...pairsOf(graph)].map((area) => dataset.ids[area]);
  return {
    links: ends.flatMap((id, at) => (at % 2 ? [[ends[at - 1], id].sort().join('-')] : [])).sort(),
    warnings,
  };
}

test.each([
  ['w.gal', '0 3 map id\n10 1\n20\n20 1\n10\n30 0\n\n'],
  ['w.gal', '\uFEFF3 \r\n30 0\r\n10 1\r\n20\r\n20\t1\r\n10'],
  ['w.gal', '0 3 my map.shp id\n010 2\n020\n010\n020 1\n010\n030 0\n'],
  ['w.txt', '3\n10 1\n20\n20 1\n10\n30 0\n'],
])('%s with %j is matched by id', async (name, content) => {
  expect(await read(content, { name })).toEqual({ links: ['10-20'], warnings: [] });
});

test.each(['0 3 map id\n', ''])('GWT with the header %j: one-way links become two-way', async (header) => {
  expect(await read(`${header}10 20 1.5\n20 10 1.5\n30 20 2e3\n30 30 0\n`, { name: 'w.GWT' })).toEqual({
    links: ['10-20', '20-30'],
    warnings: [expect.stringContaining('1 one-way link')],
  });
});

test('the column that the header names is the one matched', async () => {
  expect((await read('0 3 map other\n1 1\n2\n2 1\n1\n3 0\n')).links).toEqual(['10-20']);
});

test.each([
  ['3\n0 1\n1\n1 1\n0\n2 0\n', 'from 0'],
  ['0 3 unknown unknown\n1 1\n2\n2 1\n1\n3 0\n', 'from 1'],
])('%j names no id and matches none, so it counts rows once that is accepted', async (content, from) => {
  expect(await read(content)).toEqual({ links: ['10-30'], warnings: [expect.stringContaining(from)] });
});

test('a file that names an id column is never matched to rows', async () => {
  const gal = '0 3 map POLY_ID\n1 1\n2\n2 1\n1\n3 0\n';
  expect(await refusal(read(gal))).toMatch(/3 ids \(1, 2, 3\) not found.*"POLY_ID"/);
  expect(await refusal(read(gal, { table: 'people\n500\n70\n9\n' }))).toContain('has no id column');
});

test('the file of a larger map serves a part of it', async () => {
  expect(await read('4\n10 2\n20 40\n20 1\n10\n30 0\n40 1\n10\n')).toEqual({
    links: ['10-20'],
    warnings: [expect.stringContaining('ignored: 40')],
  });
});

test.each([
  ['3\n10 1\n99\n20 0\n30 0\n', /1 id \(99\) not found/],
  ['2\n10 1\n20\n20 1\n10\n', /does not list 1 area of a.csv: 30/],
  ['3\n10 1\n20\n20 1\n10\n', /cut short/],
  ['3\n10 1\n20 30\n20 0\n30 0\n', /line 3: "10" does not have 1 neighbour/],
  ['3\n10 2\n20\n20 0\n30 0\n', /line 4/],
  ['3\n10 0\n10 0\n30 0\n', /line 3: "10" has a second entry/],
  ['3\nNew York 0\n', /without spaces/],
  ['from,to\n10,20\n', /not a GAL or GWT file/],
  ['99999999999\n10 99999999999\n20', /cut short/],
])('%j is refused', async (content, message) => {
  expect(await refusal(read(content))).toMatch(message);
});

test('any graph comes back from our GAL, in any row order', async () => {
  const id = fc.oneof(
    fc.constantFrom('__proto__', '=1+1', '-5', '007', '7'),
    fc.stringMatching(/^[a-cé0-9]{1,4}$/),
  );
  await fc.assert(
    fc.asyncProperty(
      fc.uniqueArray(id, { minLength: 1, maxLength: 1500, size: 'max' }),
      fc.array(fc.tuple(fc.nat(), fc.nat())),
      async (ids, links) => {
        const pairs = links.flat().map((area) => area % ids.length);
        const files = filesOf({
          'w.gal': writeGal(graphFromPairs(ids.length, pairs), ids, 'my map', 'the id'),
        });
        const reversed = await loadHeld({ ids: ids.toReversed(), columns: {} });
        const graph = await loadNeighborFile(
          files,
          'w.gal',
          reversed,
          logTo((message) => expect.fail(message)),
        );
        expect(graph).toEqual(
          graphFromPairs(
            ids.length,
            pairs.map((area) => ids.length - 1 - area),
          ),
        );
      },
    ),
    { seed: 6, numRuns: 25 },
  );
});

test('GAL is written as GeoDa writes it, and never with an id that has a space', async () => {
  const graph = graphFromPairs(3, [0, 1]);
  expect(Buffer.from(writeGal(graph, ['01', '-2', 'c'], 'map', 'FIPS')).toString()).toBe(
    '0 3 map FIPS\n01 1\n-2\n-2 1\n01\nc 0\n\n',
  );
  expect(await refusal(() => writeGal(graph, ['a', 'New York', 'c'], 'map', 'NAME'))).toContain('New York');
});
