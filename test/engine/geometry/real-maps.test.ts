import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { findPieces, pairsOf } from '../../../engine/solver/graph.js';
import { findNeighbors } from '../../../engine/geometry/neighbors/contiguity.js';
import { dissolve } from '../../../engine/geometry/dissolve/dissolve.js';
import { buildTopology } from '../../../engine/geometry/topology/topology.js';
import { DATA, filesIn, hasData, loadFrom } from '../io/support.js';
import { areasOf } from './maps.js';
import { faultOf, surface } from './validity.js';
import { logTo } from '../../support/log.js';

const shapesIn = async (map: string, layer?: string) =>
  (await loadFrom(filesIn(DATA), { map, layer })).shapes!;

function neighbors(shapes, rule: 'rook' | 'queen', snap?: number) {
  const warnings: string[] = [];
  const graph = findNeighbors(
    shapes,
    { rule, snap },
    logTo((message) => warnings.push(message)),
  );
  return { graph, pairs: graph.neighbors.length / 2, warnings };
}

/** The links that only libpysal has, and those that only we have. Its files list the areas in the map's order. */
function differences(shapes, rule: 'rook' | 'queen', file: string) {
  const bytes = readFileSync(join(DATA, file));
  const lines = String(file.endsWith('.gz') ? gunzipSync(bytes) : bytes).split('\n');
  const ids = Array.from(
    { length: shapes.areaOffsets.length - 1 },
    (_, area) => lines[2 * area + 1].split(' ')[0],
  );
  const name = (a: string, b: string) => (a < b ? `${a} ${b}` : `${b} ${a}`);
  const theirs = new Set(
    ids.flatMap((id, area) => (lines[2 * area + 2].match(/\S+/g) ?? []).map((to) => name(id, to))),
  );
  const { graph, warnings } = neighbors(shapes, rule);
  const pairs = pairsOf(graph);
  const extra = [];
  for (let at = 0; at < pairs.length; at += 2) {
    const link = name(ids[pairs[at]], ids[pairs[at + 1]]);
    if (!theirs.delete(link)) extra.push(link);
  }
  return { missing: [...theirs].sort(), extra, warnings };
}

describe.skipIf(!hasData)('real maps', () => {
  test.each([
    'atlanta/atlanta.geojson',
    'austin/12420.shp',
    'boston/boston_tracts.gpkg',
    'ca_svi/ca_svi.geojson.gz',
    'ew_lsoa/ew_lsoa.geojson.gz',
    'guerry/Guerry.shp',
    'la_city/LACity.shp',
    'la_county_svi/la_county_svi.geojson',
    'mexico/mexicojoin.shp',
    'nc_sids/sids2.shp',
    'ri_svi/ri_svi.geojson',
    'us_counties/natregimes.shp',
  ])("%s has libpysal's links, and its islands raise no warning", async (map) => {
    const shapes = await shapesIn(`maps/${map}`);
    for (const rule of ['rook', 'queen'] as const) {
      const file = `maps/${map.split('/')[0]}/${rule}.gal`;
      expect(differences(shapes, rule, file)).toEqual({ missing: [], extra: [], warnings: [] });
    }
  });

  test('US tracts lack only three pairs that touch at one point, where both repeat the vertex', async () => {
    const shapes = await shapesIn('maps/us_tracts/us_tracts.geojson.gz');
    expect(differences(shapes, 'rook', 'maps/us_tracts/rook.gal.gz')).toEqual({
      missing: ['13241970201 37113970700', '20201978600 31169963200', '37171930801 51035080602'],
      extra: [],
      warnings: [],
    });
  });

  test.each([
    ['projected_shp/vautm17n.shp', undefined, 287, 293],
    ['zip_nested/nybb_14aav.zip', undefined, 5, 5],
    ['zip_flat/11.zip', undefined, 454, 535],
    ['gpkg_layers/mtq.gpkg', undefined, 71, 71],
    ['topojson_objects/counties-10m.json', 'counties', 8941, 9338],
    // Beyond libpysal's 1,258 rook pairs: six borders without two common vertices.
    ['latin1_dbf/olinda1.shp', undefined, 1264, 1370],
    // Beyond its 306 and 312: borders that overlap by a sliver, such as Russia's with Norway and with North Korea.
    ['flatgeobuf/countries.fgb', undefined, 313, 314],
  ])('%s has its pairs', async (map, layer, rook, queen) => {
    const shapes = await shapesIn(`awkward/${map}`, layer);
    expect(neighbors(shapes, 'rook')).toMatchObject({ pairs: rook, warnings: [] });
    expect(neighbors(shapes, 'queen')).toMatchObject({ pairs: queen, warnings: [] });
  });

  test("Tokyo's gaps are noticed, and a metre closes them", async () => {
    const shapes = await shapesIn('awkward/gaps_tokyo/tokyomet262.shp');
    expect(neighbors(shapes, 'queen')).toMatchObject({
      pairs: 668,
      warnings: [expect.stringContaining('--snap 1 ')],
    });
    expect(neighbors(shapes, 'queen', 1)).toMatchObject({ pairs: 695, warnings: [] });
    const { graph, pairs } = neighbors(shapes, 'rook', 1);
    expect([pairs, findPieces(graph).count]).toEqual([694, 1]);
  });

  test.each([0, 1])(
    "Tokyo's regions are valid with a snap of %d, though ten of its areas are not",
    async (snap) => {
      const shapes = await shapesIn('awkward/gaps_tokyo/tokyomet262.shp');
      const regionByArea = Int32Array.from({ length: 262 }, (_, area) => area >> 1);
      const regions = areasOf(dissolve(shapes, regionByArea, 131, buildTopology(shapes, { snap })));
      expect(regions.map(faultOf).filter(Boolean)).toEqual([]);
      const total = (areas) => Math.abs(surface(areas.flat()));
      expect(total(regions) / total(areasOf(shapes))).toBeCloseTo(1, 3);
    },
  );
});
