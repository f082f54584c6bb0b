import { parquetMetadata } from 'hyparquet';
import { describe, expect, test } from 'vitest';
import type { Crs } from '../../../../engine/geometry/shapes.js';
import { openDatabase } from '../../../../engine/io/formats/sqlite.js';
import { writeGeoJson } from '../../../../engine/io/write/geojson.js';
import { writeGeoPackage } from '../../../../engine/io/write/geopackage.js';
import { writeGeoParquet } from '../../../../engine/io/write/geoparquet.js';
import { writeShapefile } from '../../../../engine/io/write/shapefile/index.js';
import { areasOf, box, DEGREES, ring, shapesOf } from '../../geometry/maps.js';
import { surface } from '../../geometry/validity.js';
import { systemOf } from '../../../../engine/geometry/crs/index.js';
import { fixture, load } from '../support.js';
import { logTo } from '../../../support/log.js';

// A clockwise shell with a counter-clockwise hole, an area in two parts, and one without geometry.
const AREAS = [
  [[ring(0, 0, 0, 3, 3, 3, 3, 0), ring(1, 1, 2, 1, 2, 2, 1, 2)]],
  [...box(4, 0, 5, 1), ...box(6, 0, 8, 1)],
  [],
];
const COLUMNS = [
  { name: 'id', values: ['01001', '=1+1', 'Doña "Ana"'] },
  { name: 'region', values: [1, 2, null] },
  { name: 'mean("x"); --', values: Float64Array.of(0.1, NaN, Infinity) },
];
const UTM =
  'PROJCS["Custom",GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]]],PROJECTION["Transverse_Mercator"],PARAMETER["central_meridian",7.25],UNIT["metre",1]]';

describe.each([
  ['a.geojson', writeGeoJson],
  ['a.gpkg', writeGeoPackage],
  ['a.parquet', writeGeoParquet],
])('%s', (name, write) => {
  test('reads back with its values, and with shells counter-clockwise', async () => {
    const dataset = await load({ [name]: await write(shapesOf(AREAS, DEGREES), COLUMNS) }, { id: 'id' });
    expect(dataset.ids).toEqual(COLUMNS[0].values);
    expect(dataset.values('region')).toEqual([1, 2, NaN]);
    expect(dataset.values(COLUMNS[2].name)).toEqual([0.1, NaN, NaN]);
    expect(areasOf(dataset.shapes!).map((area) => area.flat().map((points) => surface([[points]])))).toEqual([
      [9, -1],
      [1, 2],
      [],
    ]);
  });

  test('keeps a column named __proto__', async () => {
    const bytes = await write(shapesOf(AREAS, DEGREES), [{ name: '__proto__', values: [7, 8, 9] }]);
    expect(Buffer.from(bytes).includes('__proto__')).toBe(true);
  });

  if (write === writeGeoJson) return;

  test.each<Crs>([DEGREES, { kind: 'projected', definition: UTM }, { kind: 'projected', epsg: 2263 }])(
    'keeps the CRS %o',
    async (crs) => {
      const far = crs === DEGREES ? AREAS : [box(1e5, 0, 2e5, 1e5), [], []];
      const back = (await load({ [name]: await write(shapesOf(far, crs), COLUMNS) })).shapes!.crs;
      // GeoParquet has no place for WKT, so the same system comes back in other words.
      expect(back).toMatchObject(write === writeGeoParquet && crs.definition ? { kind: crs.kind } : crs);
      expect(systemOf(back)).toEqual(systemOf(crs));
      expect(systemOf(back)).toBeDefined();
    },
  );

  test("renames a column whose name is the format's own, or differs from another only in case", async () => {
    const columns = ['geometry', 'geom', 'Pop', 'pop'].map((column, at) => ({
      name: column,
      values: [at, at, at],
    }));
    const dataset = await load({ [name]: await write(shapesOf(AREAS, DEGREES), columns) });
    expect(dataset.values('pop_2')).toEqual([3, 3, 3]);
    expect(dataset.columns).toContain(write === writeGeoPackage ? 'geom_2' : 'geometry_2');
  });
});

test('GeoJSON is whole when written in many pieces', async () => {
  const areas = Array.from({ length: 2000 }, (_, x) => box(x, 0, x + 1, 1));
  const { features } = JSON.parse(new TextDecoder().decode(await writeGeoJson(shapesOf(areas), [])));
  expect(features.map(({ geometry }) => geometry.coordinates[0][0][0])).toEqual(areas.map((_, x) => x));
});

test('a GeoPackage declares itself, its extent and its column types', async () => {
  const database = await openDatabase(await writeGeoPackage(shapesOf(AREAS, DEGREES), COLUMNS, 'areas'));
  const rows = (sql: string) => database.exec(sql)[0].values.flat();
  expect(rows('PRAGMA application_id')).toEqual([Buffer.from('GPKG').readInt32BE()]);
  expect(rows('SELECT table_name, min_x, min_y, max_x, max_y, srs_id FROM gpkg_contents')).toEqual([
    'areas',
    0,
    0,
    8,
    3,
    4326,
  ]);
  expect(rows("SELECT type FROM pragma_table_info('areas')")).toEqual([
    'INTEGER',
    'MULTIPOLYGON',
    'TEXT',
    'INTEGER',
    'REAL',
  ]);
  database.close();
});

test('GeoParquet gives its CRS as PROJJSON, with the code that a .prj file leaves out', async () => {
  const declared = async (crs: Crs) => {
    const bytes = Uint8Array.from(await writeGeoParquet(shapesOf(AREAS, crs), []));
    const geo = JSON.parse(parquetMetadata(bytes.buffer).key_value_metadata![0].value!);
    return [geo.version, geo.columns.geometry.crs];
  };
  expect(await declared({ ...DEGREES, isUnstated: true })).toEqual(['1.1.0', undefined]);
  expect(await declared(DEGREES)).toMatchObject(['1.1.0', { id: { code: 4326 } }]);
  expect(await declared({ kind: 'unknown' })).toEqual(['1.1.0', null]);
  expect(await declared({ kind: 'projected', projjson: '{"name":"x"}' })).toEqual(['1.1.0', { name: 'x' }]);
  expect(await declared({ kind: 'geographic', epsg: 4267 })).toMatchObject([
    '1.1.0',
    { type: 'GeographicCRS', id: { code: 4267 } },
  ]);
  const prj = (name: string) => declared({ kind: 'projected', definition: fixture(name).toString() });
  expect(await prj('four.prj')).toMatchObject([
    '1.1.0',
    { type: 'ProjectedCRS', id: { authority: 'EPSG', code: 32617 } },
  ]);
  expect(await prj('faults/parquet-duckdb/map.prj')).toMatchObject(['1.1.0', { id: { code: 4269 } }]);
});

test('a system that came as PROJJSON, with no EPSG code, reaches a GeoPackage and a shapefile', async () => {
  const { shapes } = await load({ 'a.parquet': fixture('faults/esri-102100/map.parquet') });
  for (const bytes of [
    await writeGeoPackage(shapes, []),
    await writeShapefile(shapes, [], 'a', logTo(expect.unreachable)),
  ]) {
    const back = (await load({ map: bytes })).shapes;
    // Esri's name for it is also that of EPSG's Web Mercator.
    expect([systemOf(back.crs).code, Math.min(...back.xy)]).toEqual([
      bytes[0] === 0x50 ? 3857 : 102100,
      Math.min(...shapes.xy),
    ]);
  }
});
