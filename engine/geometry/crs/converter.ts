/** From a system's coordinates to WGS 84, by proj4: the projection is undone, and then the datum is shifted. */
import proj4 from 'proj4';
import { METHODS, valuesByRole, WEB_MERCATOR } from './methods.js';
import { type Axis, type Box, type Datum, DEGREE, type Projection, sizeOf, type System } from './system.js';

export type Convert = (x: number, y: number) => [x: number, y: number];

/** The turn that sets the Belgian variant apart: 29.2985 seconds. */
const BELGIAN_TURN = 29.2985 / 3600;
const NEAR_DEGREES = 0.25;

const shapeOf = (radius: number, flattening: number): string =>
  flattening ? `+a=${radius} +rf=${flattening}` : `+a=${radius} +b=${radius}`;

/** Some methods take the earth for a sphere, whatever the datum. */
function projectedShape(method: string, [, radius, flattening]: Datum['ellipsoid']): string {
  // PROJ did so for the equidistant cylindrical ones until lately, and it wrote most maps.
  if (method === WEB_MERCATOR || /^(Equidistant Cyl|Mollweide|Robinson|Eckert|Orthographic)/.test(method))
    return shapeOf(radius, 0);
  if (!flattening || !/Spherical|^Miller|^Van Der/.test(method)) return shapeOf(radius, flattening);
  // The sphere with the ellipsoid's surface.
  const e = Math.sqrt(2 * flattening - 1) / flattening;
  return shapeOf(radius * Math.sqrt((1 + ((1 - e * e) / e) * Math.atanh(e)) / 2), 0);
}

function projString({ method, parameters }: Projection, name: string): string {
  const values: Record<string, number | undefined> = valuesByRole(parameters);
  const { lat_0, lat_1 = 0, lat_2 = 0, lon_0 = 0, alpha } = values;
  if (name.startsWith('omerc')) values.lonc = lon_0;
  if (name === 'labrd') values.azi = alpha;
  if (method.includes('Conformal (1SP'))
    values.lat_1 = parameters.find((each) => each.name === 'Latitude of natural origin')?.value;
  if (method.includes('Belgium'))
    values.lon_0 = lon_0 + BELGIAN_TURN / Math.sin(((lat_1 + lat_2) / 2) * DEGREE);
  if (/^(merc|eqc|cea|stere)/.test(name)) values.lat_ts = values.lat_1;
  if (name === 'stere') values.lat_0 = lat_0 ?? 90 * Math.sign(lat_1);
  const given = Object.entries(values).flatMap(([key, value]) =>
    value === undefined ? [] : `+${key}=${value}`,
  );
  return `+proj=${name === 'omerc' && alpha === 90 ? 'somerc' : name} ${given.join(' ')}`;
}

/** Turns a map's coordinates into the easting and northing that proj4 expects. */
function orient({ method, parameters }: Projection, [first]: Axis[]): Convert {
  if (method.startsWith('Cassini') && first.direction === 'south') return (x, y) => [-y, -x];
  if (method.includes('South Orientated')) {
    const { x_0 = 0, y_0 = 0 } = valuesByRole(parameters);
    return (x, y) => [2 * x_0 - x, 2 * y_0 - y];
  }
  if (!method.startsWith('Krovak')) return (x, y) => [x, y];
  // Files have Krovak's axes in either direction and order. All its land lies further south than west of its origin.
  const { x_0 = 0 } = valuesByRole(parameters);
  return (x, y) => [x_0 - Math.min(Math.abs(x), Math.abs(y)), x_0 - Math.max(Math.abs(x), Math.abs(y))];
}

/** To degrees from Greenwich, on the system's own datum. Undefined if proj4 lacks the projection. */
export function unprojector({ datum, axes, projection }: System): Convert | undefined {
  const size = sizeOf(axes[0].unit);
  if (!projection) return (x, y) => [(x * size) / DEGREE + datum.meridian, (y * size) / DEGREE];
  const name = METHODS.get(projection.method)?.proj4;
  if (!name) return undefined;
  const shape = projectedShape(projection.method, datum.ellipsoid);
  const offsets = name === 'krovak' ? '+x_0=0 +y_0=0' : '';
  const { forward } = proj4(`${projString(projection, name)} ${offsets} ${shape}`, `+proj=longlat ${shape}`);
  const eastNorth = orient(projection, axes);
  return (x, y) => {
    const [lon, lat] = forward(eastNorth(x * size, y * size));
    return [lon + datum.meridian, lat];
  };
}

function degreesOutside([west, south, east, north]: Box, lon: number, lat: number): number {
  const width = east > west ? east - west : east - west + 360;
  const offset = (((lon - west) % 360) + 360) % 360;
  return Math.max(south - lat, lat - north, Math.min(offset - width, 360 - offset), 0);
}

/**
 * The best shift for a place, else that of the nearest area, which `isSure` unless it is far. One shift serves the
 * whole map, so that no border tears.
 */
export function shifter(
  { shifts, ellipsoid: [, radius, flattening] }: Datum,
  lon: number,
  lat: number,
): { shift?: Convert; isSure: boolean } {
  if (shifts.length === 0) return { isSure: false };
  const [[box, parameters]] = shifts.toSorted(
    ([a], [b]) => degreesOutside(a, lon, lat) - degreesOutside(b, lon, lat),
  );
  const { forward } = proj4(
    `+proj=longlat ${shapeOf(radius, flattening)} +towgs84=${parameters.join()}`,
    'WGS84',
  );
  return {
    shift: (x, y) => forward<[number, number]>([x, y]),
    isSure: degreesOutside(box, lon, lat) <= NEAR_DEGREES,
  };
}
