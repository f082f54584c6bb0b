import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { read as readWithLibrary } from 'shapefile';
import { describe, expect, test } from 'vitest';
import { areaCount, findPieces, neighborsOf } from '../../../engine/solver/graph.js';

import { hasGeometry } from '../../../engine/geometry/shapes.js';
import { loadNeighborFile } from '../../../engine/io/index.js';
import { DATA, filesIn, hasData, loadFrom, loadHeld, polygonsOf, refusal } from './support.js';
import { logTo } from '../../support/log.js';

const files = filesIn(join(DATA, 'awkward'));
const open = (map: string, options = {}) => loadFrom(files, { map, ...options });
const countOf = (items, wanted) => items.filter((item) => Object.is(item, wanted)).length;
const withoutGeometry = (map) => map.ids.filter((_, area) => !hasGeometry(map.shapes, area));

/** Pairs of areas with a common side and with a common vertex, which is how libpysal counts. */
function pairCounts(map) {
  const rings = map.ids.map((_, area) => polygonsOf(map.shapes, area).flat());
  const sides = (ring) => ring.slice(1).map((point, at) => [`${point}`, `${ring[at]}`].sort().join(' '));
  return [sides, (ring) => ring.map(String)].map((keysOf) => {
    const areasByKey = new Map();
    const pairs = new Set();
    rings.forEach((own, area) => {
      for (const key of new Set(own.flatMap(keysOf))) {
        const others = areasByKey.get(key) ?? [];
        for (const other of others) pairs.add(`${other} ${area}`);
        areasByKey.set(key, [...others, area]);
      }
    });
    return pairs.size;
  });
}

describe.skipIf(!hasData)('files as their publishers made them', () => {
  test.each([
    ['projected_shp/vautm17n.shp', 136, 'FIPS', 'projected', [287, 293]],
    ['zip_nested/nybb_14aav.zip', 5, 'BoroCode', 'projected', [5, 5]],
    ['zip_flat/11.zip', 179, 'GEOID', 'geographic', [454, 535]],
    ['latin1_dbf/olinda1.shp', 470, 'ID', 'geographic', [1258, 1370]],
    ['gaps_tokyo/tokyomet262.shp', 262, 'GEOCODE', 'projected', [472, 473]],
    ['gpkg_layers/mtq.gpkg', 34, 'INSEE_COM', 'projected', [71, 71]],
    ['flatgeobuf/countries.fgb', 179, 'id', 'geographic', [306, 312]],
    ['flatgeobuf/atlanta.fgb', 946, 'GEOID', 'geographic', [2602, 2947]],
    ['geoparquet/atlanta.parquet', 946, 'GEOID', 'geographic', [2602, 2947]],
  ])('%s has %i areas by %s', async (name, areas, idColumn, kind, pairs) => {
    const map = await open(name);
    expect([map.ids.length, map.idColumn, map.shapes.crs.kind, map.warnings]).toEqual([
      areas,
      idColumn,
      kind,
      [],
    ]);
    expect(pairCounts(map)).toEqual(pairs);
  });

  test.each([
    ['zip_nested/nybb_14aav.zip', 'BoroName', 5, 'Staten Island'],
    ['zip_flat/11.zip', 'GEOID', 179, '11001009501'],
    ['geoparquet/example.parquet', 'name', 5, 'Fiji'],
    ['flatgeobuf/countries.fgb', 'name', 179, 'Antarctica'],
    ['flatgeobuf/atlanta.fgb', 'GEOID', 946, '13159010500'],
  ])('%s starts as its source says', async (name, column, areas, first) => {
    const texts = (await open(name)).text(column);
    expect([texts.length, texts[0]]).toEqual([areas, first]);
  });

  test.each([
    'projected_shp/vautm17n',
    'latin1_dbf/olinda1',
    'null_geometry/LGA_2013_AUST',
    'gaps_tokyo/tokyomet262',

    '../maps/la_city/LACity',
  ])('%s has the rings and numbers that the shapefile package reads', async (name) => {
    const [shp, dbf] = ['shp', 'dbf'].map((end) => readFileSync(join(DATA, 'awkward', `${name}.${end}`)));
    const { features } = await readWithLibrary(shp, dbf);
    const map = await open(`${name}.shp`);
    const rings = (polygons) =>
      polygons.map(([outer, ...holes]) => [outer, ...holes.map(String).sort()].join(' ')).sort();
    const theirs = features.map(({ geometry }) =>
      geometry?.type === 'Polygon' ? [geometry.coordinates] : (geometry?.coordinates ?? []),
    );
    expect(map.ids.map((_, area) => rings(polygonsOf(map.shapes, area)))).toEqual(theirs.map(rings));
    const column = map.columns.findLast((key) => typeof features[0].properties[key] === 'number');
    expect(map.values(column)).toEqual(features.map(({ properties }) => properties[column] ?? NaN));
  });

  test('accents survive', async () => {
    const olinda = await open('latin1_dbf/olinda1.shp', { id: 'CD_GEOCODI' });
    expect(olinda.text('NM_BAIR')).toEqual(expect.arrayContaining(['Jardim Atlântico', 'Alto da Nação', '']));
    expect((await open('gpkg_layers/mtq.gpkg')).text('LIBGEO')).toContain('Le François');
  });

  test('null shapes keep their rows', async () => {
    const councils = await open('null_geometry/LGA_2013_AUST.shp', { id: 'LGA_NAME13' });
    expect(councils.ids.filter((_, area) => hasGeometry(councils.shapes, area))).toEqual([
      'Kangaroo Island (DC)',
    ]);
    expect(withoutGeometry(councils)).toHaveLength(12);
    const counties = await open('null_geometry/nc_one_null.shp');
    expect([counties.ids.length, withoutGeometry(counties), counties.shapes.crs.kind]).toEqual([
      100,
      ['37183'],
      'unknown',
    ]);
  });

  test('Parquet and FlatGeobuf hold what the GeoJSON of Atlanta holds', async () => {
    const content = (map) => {
      const incomes = map.values('median_income');
      return Object.fromEntries(
        map.ids.map((id, area) => [id, `${incomes[area]} ${polygonsOf(map.shapes, area)}`]),
      );
    };
    const expected = content(await open('../maps/atlanta/atlanta.geojson'));
    expect(content(await open('geoparquet/atlanta.parquet'))).toEqual(expected);
    expect(content(await open('flatgeobuf/atlanta.fgb'))).toEqual(expected);
    const boroughs = await open('geoparquet/nyc_boros.parquet');
    expect([boroughs.ids, boroughs.columns, withoutGeometry(boroughs)]).toEqual([['1'], [], []]);
  });

  test('TopoJSON needs its object named', async () => {
    const name = 'topojson_objects/counties-10m.json';
    expect(await refusal(open(name))).toContain('counties, states, nation');
    expect((await open(name, { layer: 'states' })).ids).toHaveLength(56);
    const counties = await open(name, { layer: 'counties' });
    expect(counties.ids).toHaveLength(3231);
    expect(counties.text('name')).toContain('Cataño');
    expect(withoutGeometry(counties)).toEqual(['51610']);
    expect(pairCounts(counties)).toEqual([8941, 9338]);
  });

  test("Tokyo's table finds the map's counter unaided", async () => {
    const map = await open('gaps_tokyo/tokyomet262.shp', { table: 'gaps_tokyo/Tokyomortality.csv' });
    expect([map.ids.length, map.warnings]).toEqual([262, []]);
    expect(map.values('IDnum0')).toEqual(map.values('AreaID'));
  });

  test('data.census.gov exports', async () => {
    const table = 'census_csv/ACSST5Y2019.S1901-Data.csv';
    const incomes = (await open(table)).values('S1901_C01_012E');
    expect([incomes.length, countOf(incomes, NaN), countOf(incomes, 250000)]).toEqual([2346, 36, 4]);
    const map = await open('../maps/la_county_svi/la_county_svi.geojson', { table });
    expect([map.ids.length, map.joins[0].lacking]).toEqual([2344, []]);
    for (const column of map.columns.filter((name) => name.startsWith('S1901'))) map.numbers(column);

    const cook = await open('census_csv/ACSDT5Y2020.B19013-Data.csv');
    const estimates = cook.values('B19013_001E');
    expect([NaN, 250000, 2500].map((value) => countOf(estimates, value))).toEqual([283, 27, 5]);
    expect([estimates.length, countOf(cook.values('B19013_001M'), NaN)]).toEqual([4002, 283 + 32]);
  });

  test('a reply of the Census API', async () => {
    const table = 'census_api/cb_2014_06_tract_B01003.json';
    const people = (await open(table)).values('B01003_001E');
    expect([people.length, people.reduce((sum, value) => sum + value)]).toEqual([8057, 38_066_920]);
    const joined = await open('../maps/ca_svi/table.csv', { table });
    expect([joined.ids.length, joined.joins[0].lacking]).toEqual([8041, []]);
  });

  test('workbooks', async () => {
    const counties = await open('xlsx/County_Rural_Lookup.xlsx');
    const area = counties.ids.indexOf('35013');
    expect([counties.ids.length, counties.ids[0]]).toEqual([3142, '01001']);
    expect(counties.text('2015 Geography Name')[area]).toBe('Doña Ana County, New Mexico');
    expect(counties.values('2010 Census Total Population')[area]).toBe(209_233);
    const tracts = await open('xlsx/44.xlsx');
    expect([tracts.idColumn, tracts.values('ALAND').filter((value) => value >= 0).length]).toEqual([
      'GEOID',
      244,
    ]);
  });

  const numbered = (count) =>
    loadHeld({ ids: Array.from({ length: count }, (_, at) => at + 1), columns: {} });
  test.each([
    ['baltim_k4.gwt', 211, 844 + 180, ['180 one-way']],
    ['baltk4.GWT', 211, 844 + 180, ['180 one-way']],
    ['baltim_q.gal', 211, 1190, []],
    ['juvenile.gwt', 168, 2802, []],
    ['columbus.gal', 49, 230, []],
    ['sids2.gal', 'nc_sids/sids2.shp', 462, []],
    // Links by distance, not by border.
    ['ncCC89.gal', 'nc_sids/sids2.shp', 394, ['do not touch']],
    // Its rows are in another order than the map's: it links Baja California to Yucatán.
    ['mexico.gal', 'mexico/mexicojoin.shp', 140, ['disagrees']],
  ])('%s', async (name, areas, links, expected) => {
    const dataset = typeof areas === 'number' ? await numbered(areas) : await open(`../maps/${areas}`);
    const warnings = [];
    const graph = await loadNeighborFile(
      files,
      `weights/${name}`,
      dataset,
      logTo((message) => warnings.push(message), ['neighbors-disagree:mexico.gal']),
    );
    expect([areaCount(graph), graph.neighbors.length]).toEqual([dataset.ids.length, links]);
    expect(warnings).toEqual(expected.map((text) => expect.stringContaining(text)));
    if (name !== 'ncCC89.gal') return;
    expect(dataset.ids.filter((_, area) => neighborsOf(graph, area).length === 0).sort()).toEqual([
      '37055',
      '37095',
    ]);
    expect(findPieces(graph).count).toBe(3);
  });
});
