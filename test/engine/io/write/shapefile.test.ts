import fc from 'fast-check';
import { strFromU8, unzipSync } from 'fflate';
import { read } from 'shapefile';
import { expect, test } from 'vitest';
import { prjOf } from '../../../../engine/geometry/crs/epsg.js';
import { toWkt } from '../../../../engine/geometry/crs/index.js';
import { pointsInLonLat } from '../../../../engine/geometry/crs/project.js';
import { listedSystem } from '../../../../engine/geometry/crs/registry.js';
import { openDatabase } from '../../../../engine/io/formats/sqlite.js';
import { writeGeoPackage } from '../../../../engine/io/write/geopackage.js';
import type { Crs } from '../../../../engine/geometry/shapes.js';
import { fieldNames } from '../../../../engine/io/write/shapefile/field-names.js';
import { writeShapefile } from '../../../../engine/io/write/shapefile/index.js';
import { grid } from '../../../support/grids.js';
import { box, DEGREES, ring, shapesOf } from '../../geometry/maps.js';
import { runOn } from '../../pipeline/in-memory.js';
import { logTo } from '../../../support/log.js';

// An area with a hole, one in two parts, and one without geometry.
const AREAS = [
  [[ring(0, 0, 3, 0, 3, 3, 0, 3), ring(1, 1, 2, 1, 2, 2, 1, 2)]],
  [...box(4, 0, 5, 1), ...box(6, 0, 8, 1)],
  [],
];
const UTM = 'PROJCS["Custom",GEOGCS["WGS 84"],PROJECTION["Transverse_Mercator"],UNIT["metre",1]]';

/** Read by the `shapefile` package, which shares no code with the writer. */
async function opened(zip: Uint8Array, layer = 'regions') {
  const files = unzipSync(zip);
  const { features } = await read(files[`${layer}.shp`], files[`${layer}.dbf`], { encoding: 'utf-8' });
  return { features, text: (ending: string) => files[layer + ending] && strFromU8(files[layer + ending]) };
}

async function written(
  crs: Crs,
  columns = [{ name: 'id', values: [1, 2, 3] }] as Parameters<typeof writeShapefile>[1],
) {
  const warnings: string[] = [];
  const zip = await writeShapefile(
    shapesOf(AREAS, crs),
    columns,
    'regions',
    logTo((message) => warnings.push(message)),
  );
  return { ...(await opened(zip)), warnings };
}

test('shapes, text and numbers read back, with a key to the names', async () => {
  const { features, text, warnings } = await written({ kind: 'projected', definition: UTM }, [
    { name: 'id', values: ['01001', 'Doña Ana', null] },
    {
      name: 'cases_rate_lower',
      label: 'Lower limit',
      values: Float64Array.of(-3.333333333e-8, 123456789012.5, NaN),
    },
  ]);
  expect(features.map(({ properties }) => properties)).toEqual([
    { id: '01001', cas_rat_lo: -3.333333333e-8 },
    { id: 'Doña Ana', cas_rat_lo: 123456789012.5 },
    { id: null, cas_rat_lo: null },
  ]);
  expect(features.map(({ geometry }) => geometry && [geometry.type, geometry.coordinates.length])).toEqual([
    ['Polygon', 2],
    ['MultiPolygon', 2],
    null,
  ]);
  expect([text('.prj'), text('.cpg'), warnings]).toEqual([
    UTM,
    'UTF-8',
    [expect.stringMatching(/as 0.*cas_rat_lo/)],
  ]);
  expect(text('_fields.csv')).toContain(
    'cas_rat_lo,cases_rate_lower,Lower limit,"Blank in 1 row, which ArcGIS shows as 0."',
  );
});

test('a system that is known only by its code gets a .prj, and an unknown one has none', async () => {
  expect((await written(DEGREES)).text('.prj')).toContain('WGS_1984');
  const utm = await written({ kind: 'projected', epsg: 32617 });
  expect(utm.text('.prj')).toMatch(/^PROJCS.*"Central_Meridian",-81/);
  expect([utm.features[0].geometry.coordinates[0][0], utm.warnings]).toEqual([[0, 0], []]);
  const unknown = await written({ kind: 'unknown' });
  expect([unknown.text('.prj'), unknown.warnings]).toEqual([undefined, [expect.stringContaining('no .prj')]]);
});

// As ArcGIS writes them, by way of PROJ's database.
const NAD83 =
  'GEOGCS["GCS_North_American_1983",DATUM["D_North_American_1983",SPHEROID["GRS_1980",6378137.0,298.257222101]],' +
  'PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]';
const ALBERS =
  `PROJCS["NAD_1983_Contiguous_USA_Albers",${NAD83},PROJECTION["Albers"],PARAMETER["False_Easting",0.0],` +
  'PARAMETER["False_Northing",0.0],PARAMETER["Central_Meridian",-96.0],PARAMETER["Standard_Parallel_1",29.5],' +
  'PARAMETER["Standard_Parallel_2",45.5],PARAMETER["Latitude_Of_Origin",23.0],UNIT["Meter",1.0]]';

test("a .prj is in Esri's names, whichever way the map gave its system", async () => {
  const prj = async (crs: Crs) => (await written(crs)).text('.prj');
  expect(await prj({ kind: 'geographic', epsg: 4269 })).toBe(NAD83);
  expect(await prj({ kind: 'projected', definition: toWkt(listedSystem(5070)!) })).toBe(ALBERS);
  expect(await prj({ kind: 'projected', epsg: 2263 })).toMatch(
    /Long_Island_FIPS_3104_Feet.*,984250\.0\].*"Foot_US"/,
  );
});

// Feet, grads, Web Mercator, a scale on the equator, an oblique grid, turned axes and a pole.
test.each([2263, 27572, 3857, 3002, 2056, 3375, 5514, 2046, 3031, 28992, 27700, 3035, 31467])(
  'the .prj of EPSG:%i is read back as that system',
  async (epsg) => {
    const prj = await prjOf({ kind: 'projected', epsg });
    const xy = Float64Array.of(600_000, 1_100_000);
    const [byCode, byPrj] = await Promise.all(
      [{ epsg }, { definition: prj }].map((crs) =>
        pointsInLonLat({ xy, crs: { kind: 'projected', ...crs } }),
      ),
    );
    expect(prj).toContain('DATUM["D_');
    for (const axis of [0, 1]) expect(byPrj![axis]).toBeCloseTo(byCode![axis], 6);
  },
);

test("a GeoPackage has the EPSG code of a map that gave only Esri's names", async () => {
  for (const [definition, kind, code] of [
    [NAD83, 'geographic', 4269],
    [ALBERS, 'projected', 5070],
  ] as const) {
    const database = await openDatabase(await writeGeoPackage(shapesOf(AREAS, { kind, definition }), []));
    const query =
      'SELECT organization, organization_coordsys_id FROM gpkg_spatial_ref_sys JOIN gpkg_contents USING (srs_id)';
    expect(database.exec(query)[0].values).toEqual([['EPSG', code]]);
  }
});

/** Each field's name, type, width and decimals. */
function fieldsOf(zip: Uint8Array, layer: string): string[] {
  const dbf = unzipSync(zip)[`${layer}.dbf`];
  const fields: string[] = [];
  for (let at = 32; dbf[at] !== 0x0d; at += 32)
    fields.push(
      `${strFromU8(dbf.subarray(at, at + 12)).replace(/\0+/, ' ')} ${dbf[at + 16]}.${dbf[at + 17]}`,
    );
  return fields;
}

test("a figure's field is the same whatever its values", async () => {
  const fieldsWith = async (value: number) => {
    const map = grid(4, 1, (area) => ({ people: value * (1 + 2 * area), name: 'x'.repeat(value + 1) }));
    const job = { min: { people: value }, attrs: ['people'], areaName: 'name', format: ['shp'] };
    return fieldsOf((await runOn({ 'm.geojson': map }, job)).files.get('regions.shp.zip')!, 'regions');
  };
  const fields = await fieldsWith(1);
  expect(fields).toEqual(
    expect.arrayContaining(['region N 9.0', 'areas N 9.0', 'name C 254.0', 'people N 24.15']),
  );
  expect(await fieldsWith(100.0625)).toEqual(fields);
});

test('an area in no region is flagged, since ArcGIS shows its region as 0', async () => {
  const map = grid(3, 1, (area) => ({ kind: area === 2 ? 'water' : 'land' }));
  const job = { minAreas: 2, exclude: ['kind=water'], format: ['shp'] };
  const { files, said } = await runOn({ 'm.geojson': map }, job);
  const { features, text } = await opened(files.get('areas.shp.zip')!, 'areas');
  expect(features.map(({ properties }) => [properties.region, properties.left_out])).toEqual([
    [1, 0],
    [1, 0],
    [null, 1],
  ]);
  expect(text('_fields.csv')).toMatch(/^region,.*ArcGIS shows as 0.*left_out/m);
  expect(said).toContainEqual(expect.stringContaining('where left_out is 1'));
});

test('a suppressed region is flagged, even where the layer has more columns than a shapefile holds', async () => {
  const names = Array.from({ length: 260 }, (_, at) => `c${at}`);
  const map = grid(3, 1, (area) => ({
    cases: [3, 40, 50][area],
    ...Object.fromEntries(names.map((name) => [name, area])),
  }));
  const stat = ['cases', ...names].map((name) => `sum(${name})`);
  const { files } = await runOn(
    { 'm.geojson': map },
    { minAreas: 1, stat, suppress: { cases: 5 }, format: ['shp'] },
  );
  const { features, text } = await opened(files.get('regions.shp.zip')!);
  expect(features[0].properties).toMatchObject({ cases: null, suppressed: 1 });
  for (const { properties } of features)
    expect(properties.suppressed).toBe(Number(properties.cases === null));
  expect(text('_fields.csv')).toMatch(/^cases,.*ArcGIS shows as 0\. There suppressed is 1/m);
});

test('long text is cut between letters, with a warning', async () => {
  const { features, warnings } = await written(DEGREES, [
    { name: 'note', values: ['€'.repeat(90), 'a', 'b'] },
  ]);
  expect(features[0].properties.note).toBe('€'.repeat(84));
  expect(warnings).toEqual([expect.stringContaining('note')]);
});

test.each([
  ['cases_adjusted', 'cases_adj'],
  ['cases_adjusted_upper', 'cas_adj_hi'],
  ['cases_expected', 'cases_exp'],
  ['mean_pct_poverty', 'avg_povert'],
  ['population_2020', 'pop_2020'],
  ['B01003_001E', 'B01003001E'],
  ['E_POV_share_of_E_TOTPOP_moe', 'EPOVsh_moe'],
  ['Año', 'Ano'],
  ['2020', 'f2020'],
])('%s becomes %s', (name, field) => expect(fieldNames([name])).toEqual([field]));

test('names are always valid and distinct', () => {
  const name = fc.oneof(fc.string({ unit: 'grapheme' }), fc.stringMatching(/^[aA_]{0,14}(_lower|_moe|1)?$/));
  fc.assert(
    fc.property(fc.array(name, { maxLength: 40, size: 'max' }), (names) => {
      const fields = fieldNames(names);
      for (const field of fields) expect(field).toMatch(/^[a-z]\w{0,9}$/i);
      expect(new Set(fields.map((field) => field.toLowerCase())).size).toBe(names.length);
    }),
    { seed: 1 },
  );
});

test("the areas layer keeps the input's columns, but for those that are secret", async () => {
  const map = grid(2, 1, (area) => ({ tract: `0${area}`, cases: area, pop: 10.5, region: 'North' }));
  const firstArea = async (options: object) => {
    const { files } = await runOn({ 'm.geojson': map }, { minAreas: 2, format: ['shp'], ...options });
    return (await opened(files.get('areas.shp.zip')!, 'areas')).features[0].properties;
  };
  const kept = { id: 'a0', region: 1, left_out: 0, tract: '00', pop: 10.5, region2: 'North' };
  expect(await firstArea({})).toEqual({ ...kept, cases: 0 });
  for (const secrecy of [{ suppress: { cases: 5 } }, { public: true }])
    expect(await firstArea(secrecy)).toEqual({ id: 'a0', region: 1, left_out: 0 });
});

test('columns beyond what a shapefile holds are left out, with a warning', async () => {
  const map = grid(2, 1, () => Object.fromEntries(Array.from({ length: 260 }, (_, at) => [`c${at}`, at])));
  const { said } = await runOn({ 'm.geojson': map }, { minAreas: 2, format: ['shp'] });
  expect(said).toContainEqual(expect.stringContaining('lacks 8 columns from "c252" on'));
});
