import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { JsonCursor } from '../../../../engine/io/formats/json/json-cursor.js';
import { featuresOf, load, loadHeld, mapOf, polygonsOf, refusal, square } from '../support.js';

const RECORDS = [
  { code: 'a', v: 1.5 },
  { code: 'ñ"]}', v: null },
];
const CLEAN = mapOf(RECORDS);
const LINES = featuresOf(RECORDS).map((feature) => JSON.stringify(feature));
const sorted = (_, value) =>
  value?.constructor === Object ? Object.fromEntries(Object.entries(value).sort()) : value;

test.each(
  Object.entries({
    indented: JSON.stringify(JSON.parse(CLEAN), null, '\t'),
    'with sorted keys': JSON.stringify(JSON.parse(CLEAN), sorted),
    gzipped: gzipSync(CLEAN),
    'with a feature a line': LINES.join('\r\n'),
    'as a text sequence': LINES.map((line) => `\x1e${line}\n`).join(''),
    'as a list': `[${LINES.join()}]`,
    'with heights': CLEAN.replace(/(\d)\]/g, '$1,9.5]'),
    'with open rings': CLEAN.replace(/,\[\d,0\]\]\]/g, ']]'),
    "with Python's NaN": CLEAN.replace('null', 'NaN'),
    'with foreign members': CLEAN.replaceAll('"type"', '"bbox":[0,0,1,1],"x":{"features":[1]},"type"'),
    'with geometry collections': CLEAN.replace(
      /\{"type":"Polygon".*?\}/g,
      '{"type":"GeometryCollection","geometries":[{"type":"Point","coordinates":[0,0]},$&]}',
    ),
  }),
)('GeoJSON %s reads as the clean file', async (_, content) => {
  const map = await load({ download: content });
  expect(map.ids).toEqual(['a', 'ñ"]}']);
  expect(map.values('v')).toEqual([1.5, NaN]);
  expect([0, 1].map((area) => polygonsOf(map.shapes, area))).toEqual([[[square(0)]], [[square(1)]]]);
  expect(map.warnings).toEqual([]);
});

test('an id with more digits than a number holds keeps them', async () => {
  const map = await load({ 'm.json': CLEAN.replace('"a"', '12345678901234567891') }, { id: 'code' });
  expect(map.ids[0]).toBe('12345678901234567891');
});

test('the CRS is as declared, and unknown where coordinates cannot be degrees', async () => {
  const projected = CLEAN.replace(/,(\d)\]/g, ',500$1]');
  const crs = '{"crs":{"type":"name","properties":{"name":"urn:ogc:def:crs:EPSG::27700"}},';
  expect((await load({ 'm.json': CLEAN })).shapes.crs.kind).toBe('geographic');
  expect((await load({ 'm.json': projected })).shapes.crs).toEqual({ kind: 'unknown' });
  expect((await load({ 'm.json': projected.replace('{', crs) })).shapes.crs).toMatchObject({
    kind: 'projected',
    epsg: 27700,
  });
});

test('a point among polygons has no geometry, and a map of points is a table', async () => {
  const point = '{"type":"Point","coordinates":[0,0]}';
  const mixed = await load({ 'm.json': CLEAN.replace(/\{"type":"Polygon".*?\}/, point) });
  expect([...mixed.shapes.areaOffsets]).toEqual([0, 0, 1]);
  expect(mixed.warnings).toEqual([expect.stringContaining('points or lines')]);
  expect((await load({ 'm.json': CLEAN.replace(/\{"type":"Polygon".*?\}/g, point) })).shapes).toBeUndefined();
});

test('records and the rows of the Census API are tables, where an annotation overrides its number', async () => {
  expect((await load({ 't.json': JSON.stringify(RECORDS) })).values('v')).toEqual([1.5, NaN]);
  const rows = [
    ['B19013_001E', 'B19013_001EA', 'state', 'county'],
    ['250001', '250,000+', '06', '001'],
    ['7', null, '06', '003'],
  ];
  const table = await load({ 't.json': JSON.stringify(rows) });
  expect([table.ids, table.values('B19013_001E')]).toEqual([
    ['06001', '06003'],
    [250000, 7],
  ]);
});

test.each([
  ['cut short', CLEAN.slice(0, -2), /cut short/],
  ['with a stray comma', CLEAN.replace(']]]', ']]],\n,'), /line 2, column 1/],
  ['with text after it', `${CLEAN} more`, /not valid JSON/],
  ['with a null coordinate', CLEAN.replace('[1,0]', '[1,null]'), /feature 1 .* not a number/],
  ['nested wrongly', CLEAN.replace('Polygon', 'MultiPolygon'), /feature 1 .* not nested/],
  ['without features', '{"type":"FeatureCollection","features":[]}', /no areas/],
])('GeoJSON %s is refused', async (_, content, message) => {
  expect(await refusal(load({ 'm.geojson': content }))).toMatch(message);
});

test('a number is the double that JSON.parse gives', () => {
  const text = fc.oneof(
    fc.double({ noNaN: true, noDefaultInfinity: true }).map(String),
    fc.stringMatching(/^-?(0|[1-9]\d{0,8})(\.\d{1,25})?$/),
  );
  fc.assert(
    fc.property(text, (number) =>
      Object.is(new JsonCursor(Buffer.from(`${number}]`), '').number(), JSON.parse(number)),
    ),
    { seed: 4, numRuns: 5000 },
  );
});

test('bytes and parsed objects give the same dataset', async () => {
  const position = fc.array(
    fc.integer({ min: -9e7, max: 9e7 }).map((value) => value / 1e6),
    { minLength: 2, maxLength: 3 },
  );
  const polygon = fc.array(fc.array(position, { maxLength: 6 }), { maxLength: 3 });
  const geometry = fc.oneof(
    fc.constant(null),
    fc.record({ coordinates: polygon, type: fc.constant('Polygon') }),
    fc.record({ type: fc.constant('MultiPolygon'), coordinates: fc.array(polygon, { maxLength: 3 }) }),
  );
  const properties = fc.option(
    fc.dictionary(
      fc.constantFrom('a', 'b', '__proto__'),
      fc.oneof(fc.string(), fc.integer(), fc.array(fc.string())),
    ),
  );
  const features = fc.array(fc.record({ type: fc.constant('Feature'), geometry, properties }), {
    minLength: 1,
    maxLength: 5,
  });
  const content = (dataset) => [
    dataset.ids,
    dataset.shapes,
    dataset.columns.map((name) => [name, dataset.text(name)]),
  ];
  await fc.assert(
    fc.asyncProperty(features, async (list) => {
      const text = JSON.stringify({ features: list });
      expect(content(await load({ 'm.json': text }))).toEqual(content(await loadHeld(JSON.parse(text))));
    }),
    { seed: 5, numRuns: 300 },
  );
});
