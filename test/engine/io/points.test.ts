import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { LON_LAT } from '../../../engine/geometry/shapes.js';
import { coordinateColumns, pointsFromColumns } from '../../../engine/io/coordinates.js';
import { filesIn, FIXTURES, load, loadFrom, refusal } from './support.js';
import { listening } from '../../support/log.js';

const PLACES = [0.5, 0.5, NaN, NaN, 2.5, 0.25, 2.25, 0.75];

describe('layers of points', () => {
  test.each(['geojson', 'shp', 'gpkg', 'fgb', 'parquet'])('written by GDAL as .%s', async (ending) => {
    const { points, shapes } = await loadFrom(filesIn(join(FIXTURES, 'points')), { map: `points.${ending}` });
    expect([[...points.xy], points.crs.kind, shapes]).toEqual([PLACES, 'geographic', undefined]);
  });

  const geometries = [
    { type: 'Point', coordinates: [0.5, 0.5, 9] },
    { type: null },
    { type: 'MultiPoint', coordinates: [[2.5, 0.25]] },
    { type: 'Point', coordinates: [2.25, 0.75] },
  ];
  const esri = [{ y: 0.5, x: 0.5 }, { x: null }, { points: [[2.5, 0.25]] }, { x: 2.25, y: 0.75, z: 1 }];
  const texts = {
    'a.topojson': JSON.stringify({
      type: 'Topology',
      arcs: [],
      objects: { a: { type: 'GeometryCollection', geometries } },
    }),
    'a.geojson': JSON.stringify({
      features: geometries.map((each) => ({ type: 'Feature', geometry: each.type && each })),
    }),
    'esri.json': JSON.stringify({
      spatialReference: { wkid: 4326 },
      features: esri.map((geometry, id) => ({ attributes: { id }, geometry })),
    }),
    'wkt.csv':
      'id,WKT\na,POINT Z (0.5 0.5 9)\nb,POINT EMPTY\nc,MULTIPOINT ((2.5 0.25))\nd,multipoint(2.25 0.75)',
    'postgis.csv':
      'id,geom\na,0101000020E6100000000000000000E03F000000000000E03F\nb,\nc,SRID=4326;POINT(2.5 0.25)\nd,POINT(2.25 0.75)',
  };
  test.each(Object.entries(texts))('%s', async (name, text) => {
    const { points, warnings } = await load({ [name]: text });
    expect([[...points.xy], warnings]).toEqual([PLACES, []]);
  });

  test('of several points in a feature the first is used, if that is accepted', async () => {
    const files = { 'a.csv': 'id,wkt\na,"MULTIPOINT(1 2, 3 4)"' };
    await expect(load(files)).rejects.toMatchObject({ code: 'several-points' });
    const { points, warnings } = await load(files, { accept: ['several-points'] });
    expect([[...points.xy], warnings]).toEqual([
      [1, 2],
      [expect.stringContaining('several points in 1 feature')],
    ]);
  });
});

describe('columns of positions', () => {
  function read(columns: Record<string, number[]>, hidesCells = false) {
    const { log, warnings, notes, rethrow } = listening({ public: hidesCells });
    const pair = Object.entries(columns).map(([name, values]) => ({
      name,
      values: Float64Array.from(values),
    }));
    const ids = Array.from(pair[0].values, (_, row) => `p${row}`);
    try {
      const { xy, crs } = pointsFromColumns(pair, { ids }, log);
      return { xy: [...xy], crs, said: [...warnings, ...notes].join() };
    } catch (error) {
      return rethrow(error);
    }
  }

  test('are known by their usual names', () => {
    const names = [
      'INTPTLON20',
      'storeLat',
      'Longitude (deg)',
      'platform',
      'salon',
      'long_term',
      'POINT_X',
      'northing',
    ];
    expect(coordinateColumns(names)).toEqual([
      [['INTPTLON20'], ['storeLat']],
      [['POINT_X'], ['northing']],
    ]);
  });

  test('are degrees by name, in either order, and half a position is none', () => {
    expect(read({ lat: [35, 36], lon: [-80, NaN] })).toEqual({
      xy: [-80, 35, NaN, NaN],
      crs: LON_LAT,
      said: '',
    });
  });

  test('are swapped back where the values show it', () => {
    expect(read({ lon: [35, 36], lat: [-97, -88] })).toMatchObject({
      xy: [-97, 35, -88, 36],
      said: expect.stringContaining('swapped'),
    });
  });

  test('are planar under other names, or beyond the range of degrees', () => {
    expect(read({ x: [1, 2], y: [3, 4] })).toMatchObject({
      crs: { kind: 'projected' },
      said: expect.stringContaining('lon and lat'),
    });
    expect(read({ lon: [5e5, 6e5], lat: [4e6, 4e6] }).crs).toEqual({ kind: 'projected' });
  });

  test('name a row that is off the globe, unless that is secret', async () => {
    const columns = { lon: [-97, -98, 35], lat: [35, 36, -97] };
    expect(await refusal(() => read(columns))).toContain('1 row (p2)');
    expect(await refusal(() => read(columns, true))).not.toContain('p2');
  });

  test('0, 0 is no position, except in the Gulf of Guinea', () => {
    expect(read({ lon: [-97, 0], lat: [35, 0] }).xy).toEqual([-97, 35, NaN, NaN]);
    expect(read({ lon: [1, 0], lat: [2, 0] }).xy).toEqual([1, 2, 0, 0]);
  });
});
