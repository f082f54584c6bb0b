// Lays points on a plane where angles are true, in units of 2⁻²⁵ of their extent. Neighbours are found there, so the
// way in uses only arithmetic and square roots, which every machine rounds alike.
import { boxOf } from '../lines.js';
import type { Points } from '../shapes.js';
import { cosineOf, isLonLat } from '../units.js';

/** Whole numbers up to this have exact products, so that a grid's right angles stay right. */
export const EXTENT = 2 ** 25;
const RADIANS = Math.PI / 180;
const HIGHEST_LATITUDE = 89.9;
const HALVINGS = 16;
/** A lone spot is drawn this wide: about a kilometre in degrees. */
const LONE_EXTENT = 0.01;

export interface Plane {
  /** Whole numbers from 0 to `EXTENT`. */
  xy: Float64Array;
  /** To the map's coordinates. A longitude may come out beyond 180°. */
  back: (x: number, y: number) => [number, number];
}

/** Mercator's y in degrees: asinh(tan φ), found by halving it until it is its own sinh. */
function mercator(latitude: number): number {
  const angle = Math.min(Math.abs(latitude), HIGHEST_LATITUDE);
  let sinh = cosineOf(90 - angle) / cosineOf(angle);
  for (let step = 0; step < HALVINGS; step++) sinh /= Math.sqrt(2 + 2 * Math.sqrt(1 + sinh * sinh));
  return (Math.sign(latitude) * sinh * (1 << HALVINGS)) / RADIANS;
}

const latitudeAt = (y: number): number => Math.atan(Math.sinh(y * RADIANS)) / RADIANS;

/** The world is cut open in the widest gap between longitudes, wherever the antimeridian lies. */
function unrolled(longitudes: Float64Array): Float64Array {
  const turned = longitudes.map((x) => x - 360 * Math.floor((x + 180) / 360));
  const sorted = turned.slice().sort();
  let [start, widest] = [sorted[0], sorted[0] + 360 - sorted[sorted.length - 1]];
  for (let at = 1; at < sorted.length; at++) {
    if (sorted[at] - sorted[at - 1] > widest) [start, widest] = [sorted[at], sorted[at] - sorted[at - 1]];
  }
  return turned.map((x) => (x < start ? x + 360 : x));
}

/** The points of these rows, which must all have a position. */
export function planeOf(points: Points, rows: Int32Array): Plane {
  const inDegrees = isLonLat(points);
  const xs = Float64Array.from(rows, (row) => points.xy[2 * row]);
  const flat = new Float64Array(2 * rows.length);
  (inDegrees ? unrolled(xs) : xs).forEach((x, at) => {
    const y = points.xy[2 * rows[at] + 1];
    flat[2 * at] = x;
    flat[2 * at + 1] = inDegrees ? mercator(y) : y;
  });
  const [west, south, east, north] = boxOf(flat);
  const step = (Math.max(east - west, north - south) || (inDegrees ? LONE_EXTENT : 1)) / EXTENT;
  return {
    xy: flat.map((value, at) => Math.round((value - (at & 1 ? south : west)) / step)),
    back: (x, y) => [west + x * step, inDegrees ? latitudeAt(south + y * step) : south + y * step],
  };
}
