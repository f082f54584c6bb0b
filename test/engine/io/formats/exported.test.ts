/** Files as GIS programs, servers and spreadsheet writers give them out. */
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { diskFiles } from '../../../../apps/node/disk.js';
import { companionFiles } from '../../../../engine/io/index.js';
import { openDatabase } from '../../../../engine/io/formats/sqlite.js';
import {
  featuresOf,
  filesIn,
  fixture,
  FIXTURES,
  load,
  loadFrom,
  polygonsOf,
  refusal,
  square,
} from '../support.js';

const FAULTS = join(FIXTURES, 'faults');
const open = (map: string, options = {}) => loadFrom(filesIn(FAULTS), { map, ...options });
const fault = (name: string) => fixture(`faults/${name}`);
const total = (values: number[]) => values.reduce((sum, value) => sum + value);

describe('GeoPackage', () => {
  const [stored, log] = [fault('gpkg-wal/map.gpkg'), fault('gpkg-wal/map.gpkg-wal')];
  const people = async (files) => total((await load({ 'a.gpkg': stored, ...files })).values('pop'));

  test('edits in the -wal file are read, and go along to the cloud', async () => {
    expect(await people({ 'a.gpkg-wal': log })).toBe(10_000);
    expect(companionFiles('a.gpkg').optional).toEqual(['a.gpkg-wal']);
  });

  test('an edit that was never finished is left out, as SQLite leaves it', async () => {
    const torn = Buffer.from(log);
    torn[2000] ^= 1;
    for (const unfinished of [torn, log.subarray(0, 3000), log.subarray(0, 0)]) {
      expect(await people({ 'a.gpkg-wal': unfinished })).toBe(1000);
    }
  });

  test('--layer names a view, and the stored table stays the default', async () => {
    const [table, view] = [
      await open('gpkg-view/map.gpkg'),
      await open('gpkg-view/map.gpkg', { layer: 'v' }),
    ];
    expect(view.values('pop')).toEqual(table.values('pop').map((pop) => 2 * pop));
    expect(view.shapes).toEqual(table.shapes);
  });

  test.each([
    'SELECT fid, geom, ST_Area(geom) FROM base',
    'WITH n(i) AS (SELECT 1 UNION ALL SELECT i FROM n) SELECT fid, geom FROM base, n WHERE i = 0',
  ])('a view that cannot run is named: %s', async (query) => {
    const database = await openDatabase(fault('gpkg-view/map.gpkg'));
    database.run(`DROP VIEW v; CREATE VIEW v AS ${query}`);
    expect(await refusal(load({ 'a.gpkg': database.export() }, { layer: 'v' }))).toMatch(
      /is a view .* ogr2ogr a-plain.gpkg a.gpkg v$/,
    );
  });
});

test.each(['map.gpkg', 'map.fgb'])(
  'straight rings that are stored as curves are read from %s',
  async (name) => {
    const { shapes, ids } = await open(`straight-curves/${name}`);
    for (const area of ids.keys()) expect(polygonsOf(shapes, area).flat(2)).toHaveLength(5);
  },
);

test('FlatGeobuf keeps 64-bit ids exact', async () => {
  expect((await open('fgb-int64/map.fgb', { id: 'big' })).ids.sort()).toEqual([
    '9007199254740993',
    '9007199254740995',
    '9007199254740997',
    '9007199254740999',
    '9007199254741001',
    '9007199254741003',
  ]);
});

describe('xlsx', () => {
  test('a chart sheet is passed over', async () => {
    expect((await open('xlsx-chartsheet/t.xlsx')).notes[0]).toContain('sheet "data"');
  });

  test('formulas that were never calculated are refused', async () => {
    const sheet = await open('xlsx-formula-zero/t.xlsx');
    expect(() => sheet.numbers(sheet.columns.at(-1)!)).toThrow('never calculated');
  });
});

describe('names', () => {
  test.each(['zip-names/dotslash.zip', 'zip-names/metadata.zip', 'mixed-case/map.shp'])(
    '%s is read with its companions',
    async (name) => {
      const { ids, shapes } = await open(name);
      expect([ids.length, shapes.crs.kind]).toEqual([6, 'projected']);
    },
  );

  test('the disk finds a companion in any letter case, so that it is uploaded too', async () => {
    expect(await diskFiles.read(join(FAULTS, 'mixed-case/Map.dbf'))).toEqual(fault('mixed-case/map.DBF'));
  });

  test('a table is read though its name says metadata', async () => {
    expect(
      (await load({ 'a.zip': zipSync({ 'with_metadata.csv': Buffer.from('id,v\na,1\n') }) })).ids,
    ).toEqual(['a']);
  });
});

describe('formats that are not read', () => {
  test.each([
    ['o.kml', 'KML', 'o.gpkg unread-formats/o.kml'],
    ['o.gml', 'GML', 'o.gpkg unread-formats/o.gml'],
    ['o.tab', 'MapInfo', 'o.gpkg unread-formats/o.tab'],
    ['o.gdb', 'geodatabase', 'o.gpkg unread-formats/o.gdb'],
    ['o.gdb/a00000009.gdbtable', 'geodatabase', 'o.gpkg unread-formats/o.gdb'],
    ['o.gdb.zip', 'geodatabase', 'o.gpkg /vsizip/unread-formats/o.gdb.zip/o.gdb'],
  ])('%s is named as %s, with the command that converts it', async (name, format, words) => {
    expect(await refusal(open(`unread-formats/${name}`))).toMatch(
      new RegExp(`${format}.*: ogr2ogr ${words}$`),
    );
  });

  test('a name is quoted for the shell', async () => {
    const kmz = zipSync({ 'doc.kml': fault('unread-formats/o.kml') });
    expect(await refusal(load({ 'my $map.kmz': kmz }))).toContain(`ogr2ogr 'my $map.gpkg' 'my $map.kmz'`);
  });

  test('tab-separated text may end in .tab', async () => {
    expect((await load({ 'a.tab': 'id\tv\na\t1\n' })).ids).toEqual(['a']);
  });
});

describe('Esri JSON', () => {
  const esri = (geometry, members = {}) =>
    load({ 'a.json': JSON.stringify({ features: [{ attributes: { id: 'a' }, geometry }], ...members }) });
  const clockwise = (x: number) => square(x).reverse();

  test('has its values, polygons and coordinate system', async () => {
    const { ids, shapes } = await open('unread-formats/esri.json');
    expect([ids[0], shapes.crs.epsg, polygonsOf(shapes, 0)[0][0][0]]).toEqual([
      '01001',
      27700,
      [401000, 300000],
    ]);
  });

  test('a hole finds its outer ring', async () => {
    const hole = square(0).map(([x, y]) => [0.25 + x / 2, 0.25 + y / 2]);
    const { shapes } = await esri({
      rings: [clockwise(0), clockwise(5), hole],
      spatialReference: { wkid: 4269 },
    });
    expect(polygonsOf(shapes, 0)).toEqual([[clockwise(0), hole], [clockwise(5)]]);
    expect(shapes.crs.epsg).toBe(4269);
  });

  test.each([{ exceededTransferLimit: true }, { properties: { exceededTransferLimit: true } }])(
    'a partial download stops the run: %j',
    async (members) => {
      expect(await refusal(esri({ rings: [clockwise(0)] }, members))).toMatch(/only part.*partial-layer/);
    },
  );

  test('arcs are refused', async () => {
    expect(
      await refusal(
        esri({
          curveRings: [
            [
              [0, 0],
              {
                c: [
                  [1, 1],
                  [0, 1],
                ],
              },
            ],
          ],
        }),
      ),
    ).toContain('ogr2ogr -nlt');
  });
});

describe('a column of geometry', () => {
  const RING = '(0 0, 1 0, 1 1, 0 1, 0 0)';
  const table = (cell: string, others = {}) =>
    load({ 'a.csv': `id,shape\na,"POLYGON ((5 0,6 0,6 1,5 0))"\nb,"${cell}"\n`, ...others });

  test("GDAL's CSV is a map", async () => {
    const { ids, columns, shapes } = await open('unread-formats/wkt.csv');
    expect([ids[0], columns[0], polygonsOf(shapes, 0)[0][0][0]]).toEqual([
      '01001',
      'geoid',
      [401000, 300000],
    ]);
  });

  test.each([
    `POLYGON (${RING})`,
    `multipolygon((${RING}))`,
    `MULTIPOLYGON (EMPTY, (${RING}))`,
    'POLYGON Z ((0 0 9, 1 0 9, 1 1 9, 0 1 9, 0 0 9))',
    'POLYGONM((0 0 9,1e0 0 9,1 1 9,0 1 9,0 0 9))',
    `SRID=4326;POLYGON(${RING})`,
    `GEOMETRYCOLLECTION (POINT (3 3), POLYGON (${RING}), MULTILINESTRING ((0 0, 1 1)))`,
    `MULTISURFACE (CURVEPOLYGON (COMPOUNDCURVE (${RING})))`,
    `0103000020E61000000100000005000000${Buffer.from(Float64Array.from(square(0).flat()).buffer).toString('hex')}`,
  ])('%s is a square', async (cell) => {
    const { shapes, warnings } = await table(cell);
    expect([polygonsOf(shapes, 1), warnings]).toEqual([[[square(0)]], []]);
    expect(shapes.crs.epsg).toBe(/^(SRID|01)/.test(cell) ? 4326 : undefined);
  });

  test.each(['', 'NA', 'POLYGON EMPTY', 'MULTIPOLYGON Z EMPTY'])('%j is no geometry', async (cell) => {
    expect(polygonsOf((await table(cell)).shapes, 1)).toEqual([]);
  });

  test('a .prj file beside it gives the coordinate system', async () => {
    const { shapes } = await table('', { 'a.prj': fixture('four.prj') });
    expect(shapes.crs.kind).toBe('projected');
  });

  test.each([
    ['POLYGON ((0 0, 1 0, 1 1', /feature 2 .* cut short/],
    ['CURVEPOLYGON (CIRCULARSTRING (0 0, 1 1, 0 0))', /Feature 2 .* curves/],
  ])('with %s the file is only a table, and says why', async (cell, cause) => {
    const { shapes, warnings, ids } = await table(cell);
    expect([shapes, ids, warnings]).toEqual([undefined, ['a', 'b'], [expect.stringMatching(cause)]]);
  });
});

describe('a stray vertex', () => {
  function mapWith(x: number) {
    const features = featuresOf([{}, {}, {}, {}]);
    features[2].geometry.coordinates[0][1][0] = x;
    return load({ 'a.geojson': JSON.stringify({ features }) });
  }

  test.each([1e12, -3.4028234663852886e38, 1e308])('at %d is refused by its feature', async (x) => {
    expect(await refusal(mapWith(x))).toContain(`Feature 3 of a.geojson has a vertex at (${x}, 0)`);
  });

  test('in metres among degrees is in doubt, and an overseas part is not', async () => {
    for (const x of [4e6, 825]) expect(await refusal(mapWith(x))).toMatch(/Feature 3.*--accept stray-vertex/);
    expect((await mapWith(170)).warnings).toEqual([]);
  });
});
