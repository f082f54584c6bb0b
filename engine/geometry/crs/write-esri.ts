/** WKT in Esri's own names, by which ArcGIS knows the system of a .prj file. tools/build/write-esri-names.py writes the data. */
import data from './esri-names.json' with { type: 'json' };
import { valuesByRole, WEB_MERCATOR } from './methods.js';
import { readWkt } from './read-wkt.js';
import { DEGREE, isClose, type Projection, sizeOf, type System } from './system.js';

const names = data as unknown as Record<'geographic' | 'projected', Partial<Record<string, string>>>;

/** The projections that have only a central meridian, by EPSG's name. */
const OF_THE_WORLD = new Map([
  ['Eckert VI', 'Eckert_VI'],
  ['Equal Earth', 'Equal_Earth'],
  ['Miller Cylindrical', 'Miller_Cylindrical'],
  ['Mollweide', 'Mollweide'],
  ['Robinson', 'Robinson'],
  ['Sinusoidal', 'Sinusoidal'],
  ['Van Der Grinten', 'Van_der_Grinten_I'],
]);
const UNITS: [name: string, metres: number][] = [
  ['Meter', 1],
  ['Foot', 0.3048],
  ['Foot_US', 1200 / 3937],
  ['Kilometer', 1000],
];
const IS_ANGLE = /Meridian|Parallel|Latitude|Longitude|Azimuth|Rotation/;

/** Esri's Mercator has no scale factor, but the latitude at which the scale is true. */
function trueScaleLatitude(scale: number, inverseFlattening: number): number {
  const e2 = inverseFlattening && (2 * inverseFlattening - 1) / inverseFlattening ** 2;
  return scale === 1 ? 0 : Math.acos(scale * Math.sqrt((1 - e2) / (1 - scale * scale * e2))) / DEGREE;
}

/** The projection's name, and its parameters after the false easting and northing, in Esri's order. */
function inEsriTerms(
  { method, parameters }: Projection,
  systemName: string,
  inverseFlattening: number,
): [name: string, values: Record<string, number>] | undefined {
  const given = valuesByRole(parameters);
  const { lon_0 = 0, lat_0 = 0, lat_1 = 0, lat_2 = 0, k_0 = 1, alpha = 0, gamma = alpha, h_0 = 0 } = given;
  const meridian = { Central_Meridian: lon_0 };
  const parallel = { ...meridian, Standard_Parallel_1: lat_1 };
  const origin = { Latitude_Of_Origin: lat_0 };
  const scaled = { Scale_Factor: k_0, ...origin };
  const cone = { ...parallel, Standard_Parallel_2: lat_2 };
  const centre = { Longitude_Of_Center: lon_0, Latitude_Of_Center: lat_0 };
  const oblique = { Scale_Factor: k_0, Azimuth: alpha, ...centre };
  const hotine = (at: string): [string, Record<string, number>] =>
    isClose(alpha, gamma, 1e-9)
      ? [`Hotine_Oblique_Mercator_Azimuth_${at}`, oblique]
      : [`Rectified_Skew_Orthomorphic_${at}`, { ...oblique, XY_Plane_Rotation: gamma }];
  const krovak = { Pseudo_Standard_Parallel_1: lat_1, ...oblique };
  const mercatorKind = /Gauss|(^|_)GK(_|\d|$)/i.test(systemName) ? 'Gauss_Kruger' : 'Transverse_Mercator';
  const worldName = OF_THE_WORLD.get(method);
  if (worldName) return [worldName, meridian];
  const byMethod: Partial<Record<string, [string, Record<string, number>]>> = {
    'Albers Equal Area': ['Albers', { ...cone, ...origin }],
    'American Polyconic': ['Polyconic', { ...meridian, ...origin }],
    'Azimuthal Equidistant': ['Azimuthal_Equidistant', { ...meridian, ...origin }],
    'Cassini-Soldner': ['Cassini', { ...meridian, ...scaled }],
    'Colombia Urban': ['IGAC_Plano_Cartesiano', { ...centre, Height: h_0 }],
    'Equidistant Conic': ['Equidistant_Conic', { ...cone, ...origin }],
    'Hotine Oblique Mercator (variant A)': hotine('Natural_Origin'),
    'Hotine Oblique Mercator (variant B)': hotine('Center'),
    Krovak: ['Krovak', { ...krovak, X_Scale: 1, Y_Scale: 1, XY_Plane_Rotation: 0 }],
    'Krovak (North Orientated)': ['Krovak', { ...krovak, X_Scale: -1, Y_Scale: 1, XY_Plane_Rotation: 90 }],
    'Laborde Oblique Mercator': ['Laborde_Oblique_Mercator', oblique],
    'Lambert Azimuthal Equal Area': ['Lambert_Azimuthal_Equal_Area', { ...meridian, ...origin }],
    'Lambert Conic Conformal (1SP)': [
      'Lambert_Conformal_Conic',
      { ...meridian, Standard_Parallel_1: lat_0, ...scaled },
    ],
    'Lambert Conic Conformal (2SP)': ['Lambert_Conformal_Conic', { ...cone, ...origin }],
    'Lambert Conic Conformal (2SP Michigan)': ['Lambert_Conformal_Conic', { ...cone, ...scaled }],
    'Lambert Cylindrical Equal Area': ['Cylindrical_Equal_Area', parallel],
    'Mercator (variant A)': [
      'Mercator',
      { ...meridian, Standard_Parallel_1: trueScaleLatitude(k_0, inverseFlattening) },
    ],
    'Mercator (variant B)': ['Mercator', parallel],
    'New Zealand Map Grid': ['New_Zealand_Map_Grid', { Longitude_Of_Origin: lon_0, ...origin }],
    'Oblique Stereographic': ['Double_Stereographic', { ...meridian, ...scaled }],
    'Polar Stereographic (variant A)': ['Stereographic', { ...meridian, ...scaled }],
    'Polar Stereographic (variant B)': [`Stereographic_${lat_1 > 0 ? 'North' : 'South'}_Pole`, parallel],
    [WEB_MERCATOR]: ['Mercator_Auxiliary_Sphere', { ...parallel, Auxiliary_Sphere_Type: 0 }],
    Stereographic: ['Stereographic', { ...meridian, ...scaled }],
    'Transverse Mercator': [mercatorKind, { ...meridian, ...scaled }],
    'Transverse Mercator (South Orientated)': [
      'Transverse_Mercator',
      { ...meridian, ...scaled, Scale_Factor: -k_0 },
    ],
  };
  return Object.hasOwn(byMethod, method) ? byMethod[method] : undefined;
}

function written(value: number): string {
  const rounded = Number(value.toPrecision(15));
  return Number.isInteger(rounded) ? rounded.toFixed(1) : String(rounded);
}

/** Undefined for a datum or projection for which no name of Esri's is known. */
export function toEsriWkt({ name, code, datum, axes, projection }: System): string | undefined {
  const geographic = names.geographic[datum.name];
  const base = typeof geographic === 'string' ? readWkt(geographic) : undefined;
  const [, radius, inverseFlattening] = datum.ellipsoid;
  if (
    !base ||
    !isClose(base.datum.meridian, datum.meridian, 1e-6) ||
    !isClose(base.datum.ellipsoid[1], radius, 1)
  )
    return undefined;
  const own = axes[0].unit;
  const size = sizeOf(own);
  if (!projection) return isClose(base.unit, size, 1e-12) ? geographic : undefined;

  const esriName = names.projected[code ?? 0] ?? name.replace(/\W+/g, '_');
  const terms = inEsriTerms(projection, esriName, inverseFlattening);
  if (!terms) return undefined;
  const [unit, metres] = UNITS.find(([, other]) => isClose(other, size, 1e-11)) ?? [
    (typeof own === 'object' && own.name) || 'unknown',
    size,
  ];
  const { x_0 = 0, y_0 = 0 } = valuesByRole(projection.parameters);
  const inUnits = (length: number) => Number((length / size).toPrecision(13));
  const toOwnAngle = isClose(base.unit, DEGREE, 1e-12) ? 1 : DEGREE / base.unit;
  const parameters = Object.entries({
    False_Easting: inUnits(x_0),
    False_Northing: inUnits(y_0),
    ...terms[1],
  }).map(
    ([key, value]) => `PARAMETER["${key}",${written(IS_ANGLE.test(key) ? value * toOwnAngle : value)}],`,
  );
  return `PROJCS["${esriName}",${geographic},PROJECTION["${terms[0]}"],${parameters.join('')}UNIT["${unit.replace(/\W+/g, '_')}",${Number.isInteger(metres) ? written(metres) : metres}]]`;
}
