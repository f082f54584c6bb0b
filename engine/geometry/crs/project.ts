import { type Log } from '../../messages/log.js';
import * as ref from '../../messages/ref.js';
import { say } from '../../messages/text.js';
import { cutAtAntimeridian } from './antimeridian.js';
import type { Convert } from './converter.js';
import { type Datum, DEGREE, isClose, sizeOf, type System } from './system.js';
import { addUnionOf } from '../dissolve/dissolve.js';
import { boxOf } from '../lines.js';
import { shapeCount, ShapesBuilder } from '../rings.js';
import { type Crs, LON_LAT, type Shapes } from '../shapes.js';
import { isLonLat } from '../units.js';

const WGS84_RADIUS = 6378137;
/** A sphere is no surveyed datum, so it needs no shift. The second has the surface of WGS 84. */
const WORLD_RADII = [WGS84_RADIUS, 6371007];
const NEAR_METRES = 10;

/** Seven decimals of a degree are about a centimetre. */
const STEPS_PER_DEGREE = 1e7;

/**
 * The shapes in WGS 84 longitude and latitude, cut at the antimeridian, as RFC 7946 asks. Shapes that cannot be
 * converted come back as they are, with a warning.
 */
export async function toLonLat(shapes: Shapes, log: Log): Promise<Shapes> {
  const { crs } = shapes;
  const described = crs.definition ?? crs.projjson;
  const inDegrees = isLonLat(shapes);
  const isPlain = crs.epsg === LON_LAT.epsg || !(described || crs.epsg);
  const system = isPlain ? undefined : (await import('./index.js')).systemOf(crs);
  if (inDegrees && (!system || isLonLatOnWgs84(system))) {
    if (!system && !isPlain) {
      log.warn(
        'unconverted-crs',
        `The map's coordinate system${nameOf(crs)} is not known, so regions.geojson takes its degrees for WGS 84. ` +
          'If its datum is an old one, export the map in EPSG:4326.',
      );
    }
    return { ...cutAtAntimeridian(shapes, { wrap: true }), crs: LON_LAT };
  }

  const known = inDegrees || crs.kind === 'projected';
  const warnOfDatum = () =>
    log.warn(
      'unknown-datum',
      say`No shift from the map's datum to WGS 84 is known for where it lies, so regions.geojson may be off
        by some hundred metres. With ${ref.option('format', 'gpkg')} the regions keep the map's own
        coordinates.`,
    );
  const xy = known && system ? await convert(shapes.xy, system, warnOfDatum) : undefined;
  if (xy) return mend(cutAtAntimeridian({ ...shapes, xy, crs: LON_LAT }, { wrap: true }));
  const cause =
    known && (described || crs.epsg)
      ? `The map's coordinate system${nameOf(crs)} could not be converted to WGS 84`
      : 'The map has no known coordinate system and is not in degrees';
  log.warn(
    'unconverted-crs',
    `${cause}, so regions.geojson keeps the map's own coordinates, which web maps will misplace. ` +
      'To get longitude and latitude, export the map in EPSG:4326 or with its coordinate system (a .prj file).',
  );
  return shapes;
}

/** Points in WGS 84, where NaN stays NaN. Undefined if they are not in degrees and cannot be converted. */
export async function pointsInLonLat(
  points: Pick<Shapes, 'xy' | 'crs'>,
  onUnknownDatum = () => {},
): Promise<Float64Array | undefined> {
  const { xy, crs } = points;
  const system = crs.epsg === LON_LAT.epsg ? undefined : (await import('./index.js')).systemOf(crs);
  if (!system) return isLonLat(points) ? xy : undefined;
  const present = xy.filter((value) => !Number.isNaN(value));
  const converted = await convert(present, system, onUnknownDatum);
  let next = 0;
  return converted && xy.map((value) => (Number.isNaN(value) ? NaN : converted[next++]));
}

function nameOf({ epsg, definition = '' }: Crs): string {
  const name = epsg ? `EPSG:${epsg}` : /"([\w ()/+.-]{1,80})"/.exec(definition)?.[1];
  return name ? ` (${name})` : '';
}

/** Modern geocentric datums lie within a few metres of each other. */
const isNearWgs84 = ({ ellipsoid: [, radius], shifts }: Datum): boolean =>
  WORLD_RADII.some((other) => isClose(radius, other, 1)) &&
  shifts.every(([, shift]) => shift.slice(0, 3).every((metres) => Math.abs(metres) <= NEAR_METRES));

const isLonLatOnWgs84 = ({ projection, datum, axes }: System): boolean =>
  !projection && datum.meridian === 0 && isClose(sizeOf(axes[0].unit), DEGREE, 1e-12) && isNearWgs84(datum);

/** Undefined unless every point converts. */
async function convert(
  xy: Float64Array,
  system: System,
  onUnknownDatum: () => void,
): Promise<Float64Array | undefined> {
  const { shifter, unprojector } = await import('./converter.js');
  let converted: { result?: Float64Array; isSure: boolean };
  try {
    const unproject = unprojector(system);
    if (!unproject) return undefined;
    if (isNearWgs84(system.datum)) return convertPoints(xy, unproject);
    const [west, south, east, north] = boxOf(xy);
    const [lon, lat] = unproject((west + east) / 2, (south + north) / 2);
    const { shift, isSure } = shifter(system.datum, lon, lat);
    converted = {
      result: convertPoints(xy, shift ? (x, y) => shift(...unproject(x, y)) : unproject),
      isSure,
    };
  } catch {
    // Some projections throw for a point outside their domain, or for parameters that make no sense.
    return undefined;
  }
  if (converted.result && !converted.isSure) onUnknownDatum();
  return converted.result;
}

function convertPoints(xy: Float64Array, convertPoint: Convert): Float64Array | undefined {
  const result = new Float64Array(xy.length);
  for (let at = 0; at < xy.length; at += 2) {
    const [x, y] = convertPoint(xy[at], xy[at + 1]);
    if (!(Math.abs(x) <= 360 && Math.abs(y) <= 90)) return undefined;
    result[at] = Math.round(x * STEPS_PER_DEGREE) / STEPS_PER_DEGREE;
    result[at + 1] = Math.round(y * STEPS_PER_DEGREE) / STEPS_PER_DEGREE;
  }
  return result;
}

/** Converting and rounding can make the two sides of a sliver cross. */
function mend(shapes: Shapes): Shapes {
  const result = new ShapesBuilder(shapes.xy.length / 2);
  for (let area = 0; area < shapeCount(shapes); area++) {
    addUnionOf(result, shapes, [area]);
    result.endArea();
  }
  return result.finish(shapes.crs);
}
