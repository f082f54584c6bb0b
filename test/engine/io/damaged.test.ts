import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import { expect, onTestFinished, test } from 'vitest';
import { InputError } from '../../../engine/messages/errors.js';
import { SILENT } from '../../../engine/messages/log.js';
import { loadNeighborFile } from '../../../engine/io/index.js';
import { LIMITS } from '../../../engine/io/limits.js';
import { filesOf, fixture, load, mapOf, refusal } from './support.js';

const GEOJSON = mapOf([
  { id: 'a', v: 1 },
  { id: 'b', list: [2] },
]);
const TOPOJSON = JSON.stringify({
  type: 'Topology',
  transform: { scale: [1, 1], translate: [0, 0] },
  arcs: [
    [
      [0, 0],
      [1, 0],
      [0, 1],
      [-1, -1],
    ],
  ],
  objects: { areas: { type: 'GeometryCollection', geometries: [{ type: 'Polygon', id: 'a', arcs: [[0]] }] } },
});
const COMPANIONS = Object.fromEntries(
  ['shp', 'shx', 'dbf'].map((end) => [`four.${end}`, fixture(`four.${end}`)]),
);
const SAMPLES = {
  ...COMPANIONS,
  ...Object.fromEntries(
    ['four.zip', 'four-z.gpkg', 'four.fgb', 'four.parquet', 'sheets.xlsx'].map((name) => [
      name,
      fixture(name),
    ]),
  ),
  'a.geojson': Buffer.from(GEOJSON),
  'a.geojson.gz': gzipSync(GEOJSON),
  'a.topojson': Buffer.from(TOPOJSON),
  'a.json': Buffer.from('[["v","state","county"],["1","06","001"],[null,"06","003"]]'),
  'a.csv': Buffer.from('Title\n\nid,name,v\n1,"x, ""y""",1.5\n2,z,"1,200"\n\nSource: none\n'),
  'a.gal': Buffer.from('0 2 map id\na 1\nb\nb 1\na'),
  'a.gwt': Buffer.from('0 2 map id\na b 1\nb a 1\n'),
};

async function readAll(name: string, bytes: Uint8Array) {
  if (/\.g(al|wt)$/.test(name)) {
    return loadNeighborFile(filesOf({ [name]: bytes }), name, await load({ 'm.json': GEOJSON }), SILENT);
  }
  const dataset = await load(
    { ...COMPANIONS, [name]: bytes },
    { map: name in COMPANIONS ? 'four.shp' : name },
  );
  expect(dataset.shapes?.areaOffsets.length ?? dataset.ids.length + 1).toBe(dataset.ids.length + 1);
  expect(dataset.shapes?.xy.every(Number.isFinite) ?? true).toBe(true);
  for (const column of dataset.columns) expect(dataset.text(column)).toHaveLength(dataset.ids.length);
  for (const column of ['v', 'people', 'rate']) if (dataset.find(column)) dataset.numbers(column);
}

test.each(Object.keys(SAMPLES))('%s is sound to begin with', async (name) => {
  await expect(readAll(name, SAMPLES[name])).resolves.not.toThrow();
});

// CSV and GWT have no end mark, and a shapefile can do without its index.
test.each(Object.keys(SAMPLES).filter((name) => !/csv|gwt|shx/.test(name)))(
  '%s cut short anywhere is refused by name',
  async (name) => {
    const bytes = SAMPLES[name];
    for (let length = bytes.length - 2; length >= 0; length -= Math.ceil(bytes.length / 40)) {
      expect(await refusal(readAll(name, bytes.subarray(0, length)))).toMatch(new RegExp(`^${name}`));
    }
  },
);

test.each(Object.keys(SAMPLES))(
  '%s with bytes changed is read or refused, and never crashes',
  async (name) => {
    const byte = fc.oneof(fc.nat(255), fc.constantFrom(0, 0x7f, 0xff, ...Buffer.from('"\n,[]{}-9')));
    const edits = fc.array(fc.tuple(fc.noBias(fc.nat(SAMPLES[name].length - 1)), byte), {
      minLength: 1,
      maxLength: 4,
    });
    await fc.assert(
      fc.asyncProperty(edits, async (changes) => {
        const bytes = Buffer.from(SAMPLES[name]);
        for (const [at, value] of changes) bytes[at] = value;
        await readAll(name, bytes).catch((error) => {
          if (!(error instanceof InputError)) throw error;
        });
      }),
      { seed: Number(process.env.FUZZ_SEED ?? 7), numRuns: Number(process.env.FUZZ_RUNS ?? 100) },
    );
  },
);

test.each([
  ['a.json', /nests deeper than 100/, () => GEOJSON.replace('[2]', '['.repeat(1e5) + ']'.repeat(1e5))],
  ['b.json', /nests deeper than 100/, () => `{"geometry":${'{"geometries":['.repeat(1e5)}`],
  ['a.csv', /more than 20,000 columns/, () => `${'a,'.repeat(30_000)}\n${'1,'.repeat(30_000)}\n`],

  [
    'a.csv.gz',
    /unpacks to more than 100,000,000/,
    () => Buffer.concat(Array(200).fill(gzipSync(Buffer.alloc(1e6, 'a')))),
  ],
  ['a.topojson', /points/, () => TOPOJSON.replace('[[0]]', `[[${Array(300_000).fill(0)}]]`)],
])('%s past a limit is refused: %s', async (name, message, content) => {
  expect(await refusal(load({ [name]: content() }))).toMatch(message);
});

test.each([
  'a.csv',
  'a.json',
  'a.geojson',
  'four.shp',
  'four-z.gpkg',
  'four.fgb',
  'four.parquet',
  'sheets.xlsx',
])('%s is held to the limit on rows', async (name) => {
  const { rows } = LIMITS;
  onTestFinished(() => void (LIMITS.rows = rows));
  LIMITS.rows = 1;
  expect(await refusal(readAll(name, SAMPLES[name]))).toContain('more than 1 rows');
});

test('a damaged run length in a Parquet page is refused, not followed', async () => {
  const bytes = fixture('runs.parquet');
  expect((await load({ 'a.parquet': bytes })).values('v')).toHaveLength(1000);
  // The definition levels: a run of 1,000 ones. The values follow.
  const levels = bytes.indexOf(Buffer.from('d00f01017f', 'hex'));
  expect(levels).toBeGreaterThan(0);
  bytes.write('feffffff07', levels, 'hex');
  expect(await refusal(load({ 'a.parquet': bytes }))).toContain('damaged');
});

test('a zip entry is judged by its stated size, and held to it', async () => {
  const zip = Buffer.from(zipSync({ 'a.csv': Buffer.alloc(1e6, 'a') }));
  const sizeAt = zip.indexOf('PK\x01\x02') + 24;
  zip.writeUInt32LE(3e9, sizeAt);
  expect(await refusal(load({ 'a.zip': zip }))).toContain('unpacks to more than');
  zip.writeUInt32LE(10, sizeAt);
  expect(await refusal(load({ 'a.zip': zip }))).toContain('does not unpack');
});
