import fc from 'fast-check';
import { strFromU8, unzipSync } from 'fflate';
import { read } from 'shapefile';
import { expect, test } from 'vitest';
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
  expect([text('.prj'), text('.cpg'), warnings]).toEqual([UTM, 'UTF-8', []]);
  expect(text('_fields.csv')).toContain('cas_rat_lo,cases_rate_lower,Lower limit');
});

test('a system that is known only by its code gets a .prj, and an unknown one has none', async () => {
  expect((await written(DEGREES)).text('.prj')).toContain('WGS_1984');
  const utm = await written({ kind: 'projected', epsg: 32617 });
  expect(utm.text('.prj')).toMatch(/^PROJCS.*"central_meridian",-81/);
  expect([utm.features[0].geometry.coordinates[0][0], utm.warnings]).toEqual([[0, 0], []]);
  const unknown = await written({ kind: 'unknown' });
  expect([unknown.text('.prj'), unknown.warnings]).toEqual([undefined, [expect.stringContaining('no .prj')]]);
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
  const kept = { id: 'a0', region: 1, tract: '00', pop: 10.5, region2: 'North' };
  expect(await firstArea({})).toEqual({ ...kept, cases: 0 });
  expect(await firstArea({ suppress: { cases: 5 } })).toEqual(kept);
  expect(await firstArea({ public: true })).toEqual({ id: 'a0', region: 1 });
});

test('columns beyond what a shapefile holds are left out, with a warning', async () => {
  const map = grid(2, 1, () => Object.fromEntries(Array.from({ length: 260 }, (_, at) => [`c${at}`, at])));
  const { said } = await runOn({ 'm.geojson': map }, { minAreas: 2, format: ['shp'] });
  expect(said).toContainEqual(expect.stringContaining('lacks 7 columns from "c253" on'));
});
