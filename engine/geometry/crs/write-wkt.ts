import { METHODS, roleOf, ROLES, unitOf } from './methods.js';
import { authorityOf, DEGREE, meridianName, type Projection, sizeOf, type System } from './system.js';

const quoted = (text: string): string => `"${text.replaceAll('"', '""')}"`;

/** WKT 1 has names of its own for some of a method's parameters. */
function parameterName({ method }: Projection, name: string): string {
  const role = roleOf(name);
  const [written] = METHODS.get(method)?.wkt ?? [];
  if (!role || (!written && method !== 'Krovak')) return name;
  if (role === 'lat_1' && method.startsWith('Polar')) return ROLES.lat_0.wkt;
  if (role === 'lat_1' && method.startsWith('Krovak')) return 'pseudo_standard_parallel_1';
  const isCentred = /Albers|Azimuthal|Oblique Mercator|Krovak|Equidistant Conic|Miller/.test(method);
  if (isCentred && role === 'lat_0') return 'latitude_of_center';
  return isCentred && role === 'lon_0' ? 'longitude_of_center' : ROLES[role].wkt;
}

/** WKT 1, as a GeoPackage and a .prj file hold it. */
export function toWkt({ name, code, datum, axes: [{ unit }], projection }: System): string {
  const [shape, radius, flattening] = datum.ellipsoid;
  const base =
    `DATUM[${quoted(datum.name)},SPHEROID[${quoted(shape)},${radius},${flattening}]],` +
    `PRIMEM["${meridianName(datum.meridian)}",${datum.meridian}]`;
  const ownUnit = `UNIT[${quoted(typeof unit === 'string' ? unit : (unit.name ?? 'unknown'))},${sizeOf(unit)}]`;
  const authority = code ? `,AUTHORITY["${authorityOf(code)}","${code}"]` : '';
  if (!projection) return `GEOGCS[${quoted(name)},${base},${ownUnit}${authority}]`;

  const parameters = projection.parameters.map(({ name: own, value }) => {
    const inUnits = unitOf(own) === 'metre' ? Number((value / sizeOf(unit)).toPrecision(15)) : value;
    return `PARAMETER[${quoted(parameterName(projection, own))},${inUnits}],`;
  });
  const axes = projection.method.includes('North Orientated')
    ? ',AXIS["Easting",EAST],AXIS["Northing",NORTH]'
    : '';
  return (
    `PROJCS[${quoted(name)},GEOGCS[${quoted(datum.geographicName)},${base},UNIT["degree",${DEGREE}]],` +
    `PROJECTION[${quoted(METHODS.get(projection.method)?.wkt[0] ?? projection.method)}],${parameters.join('')}${ownUnit}${axes}${authority}]`
  );
}
