// Each doubt: input that raises it, and innocent input that resembles that.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { DOUBT_CODES } from '../../../engine/messages/doubts.js';
import { mapOf } from '../io/support.js';
import { runOn } from './in-memory.js';

const KINDS = ['land', 'land', 'prison', 'land', 'Land', 'land'];
const NAMES = ['Alder', 'Birch', 'Cedar', 'Elm', 'Fir', 'Oak'];
const AREAS = NAMES.map((name, at) => ({ id: `1300${at}`, name, kind: KINDS[at], pop: 10 }));
const MAP = { 'm.geojson': mapOf(AREAS) };
const JOB = { min: { pop: 20 }, report: false };

/** A table with the column `v`. */
const cells = (list: string) => ({
  't.csv': `id,v\n${list
    .split('|')
    .map((cell, at) => `1300${at},${cell}\n`)
    .join('')}`,
});
const ATTR = { table: 't.csv', attrs: ['v'] };
const FILL = { table: 't.csv', fill: { v: 0 }, stat: ['v'] };
const NUMBERED = { 'm.geojson': mapOf(AREAS.map((area, at) => ({ ...area, id: at + 1 }))) };
const COUNTED = {
  'm.geojson': mapOf(AREAS.map(({ name, pop }, at) => ({ OBJECTID: at + 1, name, pop, km: at * at }))),
};
const PLAIN = { 'p.csv': `id,pop,x,y\n${NAMES.map((name, at) => `${name},10,${at},0\n`).join('')}` };
const galOf = (order: number[]) => ({
  'n.gal': `6\n${order
    .map((row, at) => [row, [order[at - 1], order[at + 1]].filter((next) => next !== undefined)] as const)
    .map(([row, next]) => `${row} ${next.length}\n${next.join(' ')}\n`)
    .join('')}`,
});
const ROWS = { map: 'p.csv', neighbors: 'n.gal' };

const run = (files: object, job: object) => runOn({ ...MAP, ...files }, { ...JOB, ...job });

test.each<[string, object, object]>([
  ['possible-code:v', cells('21300|-1|25400|21900|30100|28000'), ATTR],
  ['possible-code:v', cells('0|-1|3|-1|12|5'), ATTR],
  ['possible-code:v', cells('1|99|3|99|2|5'), ATTR],
  ['bracketed-numbers:v', cells('31|(58)|90|35|61|84'), ATTR],
  ['bracketed-numbers:v', cells('-31|(58)|-90|35|-61|84'), ATTR],
  ['mixed-percents:v', cells('12%|0.15|9%|0.3|4%|5%'), ATTR],
  [
    'decimal-mark:v',
    { 't.csv': cells('1.234|2.345|3.456|4.567|5.678|6.789')['t.csv'].replaceAll(',', ';') },
    ATTR,
  ],
  ['short-rows:t.csv', { 't.csv': 'id,v,age\n13000,900,31\n13001,42\n13002,800,35\n13003,950,44\n' }, ATTR],
  ['hidden-as-zero:v', cells('20|Suppressed|31|22|25|40'), FILL],
  ['hidden-as-zero:v', cells('20|Suppressed|31|22|25|40'), { ...FILL, table: [], records: ['t.csv'] }],
  ['hidden-as-zero:v', cells('20|<5|31|22|25|40'), { ...FILL, noData: ['<5'] }],
  [
    'hidden-as-zero:w',
    cells('20|*|31|22|25|40'),
    { table: 't.csv', derive: { w: 'v*2' }, fill: { w: 0 }, stat: ['w'] },
  ],
  ['unmatched-rows:t.csv', { 't.csv': 'id,v\n13000,5\n13001,6\n13002,3\n13009,7\n' }, FILL],
  [
    'unmatched-rows:t.csv',
    { 't.csv': 'id,v\n13000,a\n13001,a\n13020,a\n' },
    { table: 't.csv', together: 'v' },
  ],
  ['unmatched-rows:l.txt', { 'l.txt': 'id\n13000\n13010\n' }, { exclude: ['@l.txt'] }],
  ['unmatched-value:kind', {}, { exclude: ['kind=prisn'] }],
  ['unmatched-value:id', {}, { keep: ['id=13000,13001,1302'] }],
  ['lookalike-values:v', cells('a|a|A|A|b|b'), { table: 't.csv', within: 'v' }],
  ['doubtful-join:t.csv', { 't.csv': 'id,v\n13000,1\n13100,2\n13200,3\n13300,4\n13400,5\n' }, ATTR],
  [
    'doubtful-join:t.csv',
    {
      ...NUMBERED,
      't.csv': `id,name,v\n${NAMES.toReversed()
        .map((name, at) => `${at + 1},${name},${at}\n`)
        .join('')}`,
    },
    ATTR,
  ],
  [
    'join-by-row:t.csv',
    { ...COUNTED, 't.csv': 'OBJECTID,v\n1,5\n2,7\n3,1\n4,8\n5,2\n6,3\n' },
    { ...ATTR, id: undefined },
  ],
  ['neighbors-by-row:n.gal', { ...PLAIN, ...galOf([0, 1, 2, 3, 4, 5]) }, ROWS],
  ['neighbors-by-row:n.gal', { ...PLAIN, ...galOf([0, 3, 1, 5, 2, 4]) }, { ...ROWS, coords: ['x', 'y'] }],
  ['neighbors-disagree:n.gal', galOf([0, 3, 1, 5, 2, 4]), { neighbors: 'n.gal' }],
  ['labels-by-row:r.csv', { 'r.csv': 'region\n1\n2\n3\n1\n2\n3\n' }, { previous: 'r.csv' }],
  [
    'lost-zeros:c',
    cells('501|1001|10001|10002|10003|10004'),
    { table: 't.csv', derive: { c: 'left(v,1)' }, nest: 'c' },
  ],
  [
    'lost-zeros:c',
    { 't.csv': 'id,a,b\n13000,1,11\n13001,11,1\n' },
    { table: 't.csv', derive: { c: 'concat(a,b)' }, together: 'c' },
  ],
  [
    'unknown-unit',
    { 'p.csv': 'id,x,y,pop\na,-84.123,33.251,10\nb,-84.017,33.254,10\nc,-83.897,33.393,10\n' },
    { map: 'p.csv', coords: ['x', 'y'], stat: ['distance()'] },
  ],
  ['cv-above-one', cells('1|2|3|4|5|6'), { table: 't.csv', maxCv: { 'pop:v': 12 } }],
  ['not-a-part:pop', cells('1|2|3|4|5|6'), { table: 't.csv', stat: ['proportion(pop:v,v:v)'] }],
])('%s stops the run, unless it is accepted (%#)', async (accept, files, job) => {
  const stopped = await run(files, job);
  expect(stopped.summary).toBeUndefined();
  expect(stopped.said.at(-1)).toContain(`--accept ${accept}.`);
  expect((await run(files, { ...job, accept: [accept] })).summary?.accepted).toEqual([accept]);
});

test.each<[string, object, object]>([
  ['a change that is -1 once', cells('-1|4|12|18|22|25'), ATTR],
  ['money in brackets', cells('$31|(58)|$90|$35|$61|$84'), ATTR],
  ['a % sign on the first row', cells('12%|15|9|0.3|4|5'), ATTR],
  [
    'a row without its empty last cell',
    { 't.csv': 'id,v,age\n13000,900,31\n13001,700\n13002,800,35\n13003,950,44\n' },
    ATTR,
  ],
  ['zeros as dashes and blanks', cells('20|-|31||NA|40'), FILL],
  ['a hidden count that is imputed', cells('20|Suppressed|31|22|25|40'), { ...FILL, fill: { v: 5 } }],
  [
    'a national table that omits zeros',
    { 't.csv': 'id,v\n13000,5\n13001,6\n13002,3\n45001,7\nTotal,21\n' },
    FILL,
  ],
  ['a national list', { 'l.txt': 'id\n13000\n45001\n' }, { exclude: ['@l.txt'] }],
  ['a rule on an amount that no area has', {}, { exclude: ['pop=0', 'kind='] }],
  [
    'counters that a shared column bears out',
    { ...COUNTED, 't.csv': 'OBJECTID,km,v\n1,0,5\n2,1,7\n3,4,1\n4,9,8\n5,16,2\n6,25,3\n' },
    { ...ATTR, id: undefined },
  ],
  ['row numbers that the polygons bear out', galOf([0, 1, 2, 3, 4, 5]), { neighbors: 'n.gal' }],
  [
    'row numbers that the points bear out',
    { ...PLAIN, ...galOf([0, 1, 2, 3, 4, 5]) },
    { ...ROWS, coords: ['x', 'y'] },
  ],
  [
    'labels that are connected in row order',
    { 'r.csv': 'region\n1\n1\n2\n2\n3\n3\n' },
    { previous: 'r.csv' },
  ],
])('%s: the run goes on', async (_, files, job) => {
  const { summary, said } = await run(files, job);
  expect(summary?.accepted, said.at(-1)).toEqual([]);
});

test('rules match in any letter case, and take ranges', async () => {
  const left = async (job: object) => (await run({}, job)).summary?.unassigned.map(({ id }) => id);
  expect(await left({ exclude: ['kind=Prison'] })).toEqual(['13002']);
  expect(
    (await run({}, { keep: ['kind=LAND'] })).csv('assignments.csv').filter(({ region }) => region),
  ).toHaveLength(5);
  expect(await left({ exclude: ['id=13004..13009'] })).toEqual(['13004', '13005']);
});

test.each([
  ['1001020100|1001020200|13121000100|13121000200|13121000300|13121000400', ['01001', '13121']],
  ['6037101110|6037201220|6037301300|6037401400|6059001101|6059001102', ['06037', '06059']],
  ['4201512345|4201523456|4201534567|4201545678|4201756789|4201767890', ['42015', '42017']],
])('left() of the GEOIDs %s gives the counties %j', async (geoids, counties) => {
  const files = { 't.csv': cells(geoids)['t.csv'].replace(',v', ',GEOID') };
  const job = { table: 't.csv', derive: { c: 'left(GEOID,5)' }, nest: 'c' };
  const names = (await run(files, job)).csv('regions.csv').map(({ name }) => name.slice(0, 5));
  expect([...new Set(names)].sort()).toEqual(counties);
});

test("two spellings of a unit's name are one unit", async () => {
  const { summary } = await run(cells('Cobb|cobb|Cobb|COBB|01|1'), { table: 't.csv', within: 'v' });
  expect(summary?.p).toBe(3);
});

const CODED = cells('21300|-1|25400|21900|30100|28000');

test('what was accepted is in the summary and at the top of the report', async () => {
  const { summary, text } = await run(CODED, { ...ATTR, accept: ['Possible-code: V'], report: true });
  expect(summary?.warnings).toEqual([expect.stringContaining('Accepted with --accept possible-code:v')]);
  expect(text('report.html')).toMatch(/1 accepted doubt.*Accepted doubts.*far from its other values/s);
});

test('a misspelt code is refused, another name accepts nothing, and an idle one is told', async () => {
  expect((await run(CODED, { ...ATTR, accept: ['posible-code'] })).said.at(-1)).toContain(
    'Did you mean "possible-code"?',
  );
  expect((await run(CODED, { ...ATTR, accept: ['possible-code:pop'] })).summary).toBeUndefined();
  expect((await run({}, { accept: ['possible-code'] })).summary?.warnings).toEqual([
    expect.stringContaining('--accept possible-code has no effect'),
  ]);
});

test("a file's name holds in any folder, as after submit", async () => {
  const job = { previous: 'folder-2/r.csv', accept: ['labels-by-row:../drafts/r.csv'] };
  const { summary } = await run({ 'folder-2/r.csv': 'region\n1\n2\n3\n1\n2\n3\n' }, job);
  expect(summary?.accepted).toEqual(['labels-by-row:r.csv']);
});

test('the docs explain every code, and no other', () => {
  const section = /^## Doubts$.*?^## /ms.exec(readFileSync('docs/reference/input.md', 'utf8'))![0];
  const codes = [...section.matchAll(/`([a-z]+(?:-[a-z]+)+)`/g)].map(([, code]) => code);
  expect(codes.sort()).toEqual(DOUBT_CODES.toSorted());
});

test('degrees between semicolons have no thousands', async () => {
  const points = 'id;lon;lat;pop\na;-84.123;33.251;10\nb;-84.010;33.254;10\nc;-83.897;33.390;10\n';
  expect((await run({ 'p.csv': points }, { map: 'p.csv' })).text('regions.geojson')).toMatch(
    /\[-8[34]\.\d+,33\.\d+\]/,
  );
});

test('a number that is also the name of a column must be told apart from it', async () => {
  const files = { 't.csv': cells('1|2|3|4|5|6')['t.csv'].replace(',v', ',2') };
  const sum = async (expression: string) => {
    const { csv, summary, said } = await run(files, {
      table: 't.csv',
      derive: { d: expression },
      stat: ['d'],
      maxRegions: 1,
    });
    return summary ? Number(csv('regions.csv')[0].d) : said.at(-1);
  };
  expect([await sum('pop*2.0'), await sum('pop*"2"'), await sum('pop*2')]).toEqual([
    120,
    210,
    expect.stringContaining('both a number and a column'),
  ]);
});

test.each(['together', 'lock'])('--%s with 0 for the free areas is in doubt', async (field) => {
  const areas = Array.from({ length: 30 }, (_, at) => ({ id: `a${at}`, pop: 10, group: Number(at < 2) }));
  const { said } = await run({ 'm.geojson': mapOf(areas) }, { [field]: 'group' });
  expect(said.at(-1)).toContain('--accept large-group:group');
});
