import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadNeighborFile } from '../../../../engine/io/index.js';
import { DATA, filesIn, filesOf, hasData, load, loadFrom, mapOf } from '../support.js';
import { logTo } from '../../../support/log.js';

const IDS = [...'abcdefgh'];

/** The map is a row of squares; the file links the letters that are next to each other in each of `chains`. */
async function warningsFor(...chains: string[]) {
  const map = await load({ 'row.geojson': mapOf(IDS.map((id) => ({ id }))) });
  const lines = IDS.map((id) => {
    const others = IDS.filter((other) =>
      chains.some((chain) => chain.includes(id + other) || chain.includes(other + id)),
    );
    return `${id} ${others.length}\n${others.join(' ')}\n`;
  });
  const warnings: string[] = [];
  await loadNeighborFile(
    filesOf({ 'a.gal': `0 8 row id\n${lines.join('')}` }),
    'a.gal',
    map,
    logTo((message) => warnings.push(message)),
  );
  return warnings;
}

test('a file that fits, or cuts one link, gets no warning', async () => {
  expect([await warningsFor('abcdefgh'), await warningsFor('abcd', 'efgh')]).toEqual([[], []]);
});

test('a file in another row order is refused', () =>
  expect(warningsFor('acebdfgh')).rejects.toThrow(
    /^a.gal disagrees .* 5 of its 7 links \(such as a–c.*row order/,
  ));

test('so is one in which a single area has the links of another', () =>
  expect(warningsFor('ahb', 'bcdefg')).rejects.toThrow('disagrees'));

test('one far link is named, with no blame', async () => {
  expect(await warningsFor('abcdefgha')).toEqual([
    expect.stringMatching(/^a.gal links .* 1 of its 8 links \(such as a–h\).*map\.$/),
  ]);
});

test('a file that lacks many borders disagrees', async () => {
  expect(await warningsFor('ab', 'cd', 'ef', 'gh')).toEqual([
    expect.stringContaining('no link for 3 of their 7 borders'),
  ]);
});

test.skipIf(!hasData).each(['rook.gal', 'queen.gal'])("Atlanta's own %s fits it", async (name) => {
  const files = filesIn(join(DATA, 'maps/atlanta'));
  const warnings: string[] = [];
  await loadNeighborFile(
    files,
    name,
    await loadFrom(files, { map: 'atlanta.geojson' }),
    logTo((message) => warnings.push(message)),
  );
  expect(warnings).toEqual([]);
});
