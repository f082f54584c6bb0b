import { join } from 'node:path';
import { expect, test } from 'vitest';
import { withDefinition } from '../../../engine/geometry/crs/epsg.js';
import { toLonLat } from '../../../engine/geometry/crs/project.js';
import type { Crs } from '../../../engine/geometry/shapes.js';
import { filesIn, FIXTURES, loadFrom } from '../io/support.js';
import { areasOf, box, DEGREES, polygon, shapesOf, type Area } from './maps.js';
import { faultOf, surface } from './validity.js';
import { logTo } from '../../support/log.js';

async function converted(area: Area, crs: Crs) {
  const warnings: string[] = [];
  const shapes = shapesOf([area], await withDefinition(crs));
  const [result] = areasOf(
    await toLonLat(
      shapes,
      logTo((message) => warnings.push(message)),
    ),
  );
  return { area: result, points: result.flat(2), warnings };
}

const WGS84_SPHEROID = 'SPHEROID["WGS_1984",6378137.0,298.257223563]';
const prjOfDegrees = (datum: string, spheroid: string) =>
  `GEOGCS["GCS",DATUM["${datum}",${spheroid}],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]`;

// Each place was projected with PROJ.
test.each<[string, Partial<Crs>, number[], number[]]>([
  ['New York in feet, by its code', { epsg: 2263 }, [984250, 194305], [-74, 40.7]],
  ['London, by its code', { epsg: 27700 }, [531979, 179607], [-0.1, 51.5]],
  ['Cape Town, with axes to the west and south', { epsg: 2048 }, [55496, 3752731], [18.4, -33.9]],
  [
    'Tokyo, on its old datum',
    {
      definition:
        'PROJCS["Japan_Zone_9",GEOGCS["GCS_Tokyo",DATUM["D_Tokyo",SPHEROID["Bessel_1841",6377397.155,299.1528128]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",0.0],PARAMETER["False_Northing",0.0],PARAMETER["Central_Meridian",139.833333333333],PARAMETER["Scale_Factor",0.9999],PARAMETER["Latitude_Of_Origin",36.0],UNIT["Meter",1.0]]',
    },
    [-11773, -33631],
    [139.7, 35.7],
  ],
  [
    'Texas on NAD27',
    {
      definition:
        'PROJCS["NAD_1927_UTM_Zone_14N",GEOGCS["GCS_North_American_1927",DATUM["D_North_American_1927",SPHEROID["Clarke_1866",6378206.4,294.978698213898]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",500000.0],PARAMETER["False_Northing",0.0],PARAMETER["Central_Meridian",-99.0],PARAMETER["Scale_Factor",0.9996],PARAMETER["Latitude_Of_Origin",0.0],UNIT["Meter",1.0]]',
    },
    [625040, 3352540],
    [-97.7, 30.3],
  ],
  [
    'Wellington on the old map grid',
    {
      definition:
        'PROJCS["GD_1949_New_Zealand_Map_Grid",GEOGCS["GCS_New_Zealand_1949",DATUM["D_New_Zealand_1949",SPHEROID["International_1924",6378388.0,297.0]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["New_Zealand_Map_Grid"],PARAMETER["False_Easting",2510000.0],PARAMETER["False_Northing",6023150.0],PARAMETER["Longitude_Of_Origin",173.0],PARAMETER["Latitude_Of_Origin",-41.0],UNIT["Meter",1.0]]',
    },
    [2660722, 5988090],
    [174.8, -41.3],
  ],
  [
    'Nuuk, seen from the pole',
    {
      definition:
        'PROJCS["WGS_1984_NSIDC_Sea_Ice_Polar_Stereographic_North",GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Stereographic_North_Pole"],PARAMETER["False_Easting",0.0],PARAMETER["False_Northing",0.0],PARAMETER["Central_Meridian",-45.0],PARAMETER["Standard_Parallel_1",70.0],UNIT["Meter",1.0]]',
    },
    [-331478, -2821736],
    [-51.7, 64.2],
  ],
  ['Moravia, with axes to the south and west', { epsg: 5513 }, [1142966, 543174], [17.335, 49.405]],
  ['Moravia, with axes to the west and south', { epsg: 5513 }, [543174, 1142966], [17.335, 49.405]],
  ['Moravia, with axes to the east and north', { epsg: 5514 }, [-543174, -1142966], [17.335, 49.405]],
  ['Tyrol, from Ferro', { epsg: 31251 }, [27428, 229075], [10.695, 47.2]],
  ['the Negev, on the grid of 2012', { epsg: 6991 }, [194300, 587047], [34.94, 31.375]],
  ['Chubut', { epsg: 2082 }, [2501369, 4860941], [-68.985, -46.405]],
  ['Fatu Hiva', { epsg: 3303 }, [759065, 8841532], [-138.635, -10.47]],
  [
    'Botswana, on the Cape datum',
    {
      definition: `PROJCS["UTM_34S",${prjOfDegrees('D_Cape', 'SPHEROID["Clarke_1880_Arc",6378249.145,293.4663077]')},PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",500000.0],PARAMETER["False_Northing",10000000.0],PARAMETER["Central_Meridian",21.0],PARAMETER["Scale_Factor",0.9996],PARAMETER["Latitude_Of_Origin",0.0],UNIT["Meter",1.0]]`,
    },
    [603481, 7520080],
    [22.005, -22.425],
  ],
  [
    'New Zealand, on a Mercator that is true at 41° south',
    {
      definition: `PROJCS["Mercator_41",${prjOfDegrees('D_WGS_1984', WGS84_SPHEROID)},PROJECTION["Mercator"],PARAMETER["False_Easting",0.0],PARAMETER["False_Northing",0.0],PARAMETER["Central_Meridian",100.0],PARAMETER["Standard_Parallel_1",-41.0],UNIT["Meter",1.0]]`,
    },
    [6101063, -3934535],
    [172.515, -42.49],
  ],
])('%s lands within ten metres', async (_, crs, [x, y], [lon, lat]) => {
  const { points, warnings } = await converted(polygon(x, y, x + 999, y, x, y + 999), {
    kind: 'projected',
    ...crs,
  });
  const errors = points.map((point) => Math.hypot(point[0] - lon, point[1] - lat) * 111_000);
  expect(Math.min(...errors)).toBeLessThan(10);
  expect(warnings).toEqual([]);
});

test.each<[string, Partial<Crs>, number[], number[]]>([
  ['Greece, by its code', { epsg: 4121 }, [23.94329, 38.32241], [23.945, 38.325]],
  [
    'Vietnam, by its name',
    { definition: prjOfDegrees('D_Vietnam_2000', WGS84_SPHEROID) },
    [105.84317, 15.876],
    [105.845, 15.875],
  ],
  [
    'Vietnam, by its stated shift',
    { definition: prjOfDegrees('Local', `${WGS84_SPHEROID},TOWGS84[-192.873,-39.382,-111.202,0,0,0,0]`) },
    [105.84317, 15.876],
    [105.845, 15.875],
  ],
])('degrees on a modern ellipsoid that is off centre are shifted: %s', async (_, crs, [x, y], [lon, lat]) => {
  const { points, warnings } = await converted(box(x, y, x + 1, y + 1), { kind: 'geographic', ...crs });
  const errors = points.map((point) => Math.hypot(point[0] - lon, point[1] - lat) * 111_000);
  expect(Math.min(...errors)).toBeLessThan(10);
  expect(warnings).toEqual([]);
});

test('degrees under a code that is not listed get a warning', async () => {
  const warningsFor = async (epsg: number) =>
    (await converted(box(113, 22, 114, 23), { kind: 'geographic', epsg })).warnings;
  expect(await warningsFor(1)).toEqual([expect.stringContaining('(EPSG:1) is not known')]);
  expect([await warningsFor(7844), await warningsFor(4269)]).toEqual([[], []]);
});

test('degrees on a modern datum, or with no CRS, are kept to the last digit', async () => {
  const area = box(-84.123456789, 33, -84, 34);
  const nad83 =
    'GEOGCS["GCS_North_American_1983",DATUM["D_North_American_1983",SPHEROID["GRS_1980",6378137,298.257]]]';
  for (const crs of [DEGREES, { kind: 'unknown' }, { kind: 'geographic', definition: nad83 }] as Crs[]) {
    expect(await converted(area, crs)).toMatchObject({ area: areasOf(shapesOf([area]))[0], warnings: [] });
  }
});

test.each<[Crs, string]>([
  [{ kind: 'unknown' }, 'no known coordinate system'],
  [{ kind: 'projected', epsg: 99999 }, '(EPSG:99999) could not be converted'],
  [
    { kind: 'projected', definition: 'PROJCS["Odd",PROJECTION["Unheard_Of"]]' },
    '(Odd) could not be converted',
  ],
])('a map in %o is kept as it is, with a warning', async (crs, words) => {
  const { points, warnings } = await converted(box(5000, 0, 6000, 1000), crs);
  expect(points[0]).toEqual([5000, 0]);
  expect(warnings).toEqual([expect.stringContaining(words)]);
});

test('an unknown datum gets a warning', async () => {
  const definition = `PROJCS["Odd",${prjOfDegrees('D_Unheard_Of', 'SPHEROID["Bessel",6377397.155,299.1528128]')},PROJECTION["Transverse_Mercator"],UNIT["Meter",1.0]]`;
  const crs: Crs = { kind: 'projected', definition };
  expect((await converted(box(5e5, 4e6, 6e5, 5e6), crs)).warnings).toEqual([
    expect.stringContaining('datum'),
  ]);
});

test('a polygon that comes to lie over the antimeridian is cut there', async () => {
  const { area } = await converted(box(7e5, 1e6, 9e5, 11e5), { kind: 'projected', epsg: 32660 });
  expect(faultOf(area)).toBeUndefined();
  const spans = area
    .map(([points]) => points.map(([x]) => x))
    .map((xs) => [Math.min(...xs), Math.max(...xs)]);
  expect(
    spans
      .flat()
      .map(Math.round)
      .sort((a, b) => a - b),
  ).toEqual([-180, -179, 179, 180]);
});

test('longitudes beyond 180° are wrapped', async () => {
  expect((await converted(box(200, 0, 210, 5), DEGREES)).points[0]).toEqual([-160, 0]);
  expect((await converted(box(170, 0, 200, 5), DEGREES)).area.map((rings) => surface([rings]))).toEqual([
    50, 100,
  ]);
});

test('a ring round a pole is closed through it, and a band round the world is left alone', async () => {
  const cap = await converted(polygon(-170, -80, -60, -80, 60, -80, 170, -80), DEGREES);
  expect([faultOf(cap.area), surface(cap.area)]).toEqual([undefined, 3600]);
  expect(surface((await converted(box(-180, 0, 180, 10), DEGREES)).area)).toBe(3600);
});

test.each([
  ['pseudo-mercator-prj/map.shp', 40.7],
  ['esri-102100/map.parquet', 40.7],
  ['epsg-4087/map.gpkg', 40.7],
  ['gda2020-geojson/map.geojson', -37.8],
  ['old-datum-prj/map.shp', -1.3],
])('the south edge of %s is at %d', async (map, south) => {
  const { shapes } = await loadFrom(filesIn(join(FIXTURES, 'faults')), { map });
  const { xy } = await toLonLat(shapes, expect.unreachable);
  expect(Math.min(...xy.filter((_, at) => at % 2))).toBeCloseTo(south, 4);
});
