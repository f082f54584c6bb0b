// Brings points into a map's own coordinates. Only the conversion to degrees is known, so Newton's method inverts it.
import { boxOf } from '../lines.js';
import type { Points } from '../shapes.js';
import { isLonLat } from '../units.js';
import { pointsInLonLat } from './project.js';

const STEPS = 12;
/** Shares of the map's size: the step that slopes are measured over, and how far beyond the map points are sought. */
const PROBE = 1e-3;
const MARGIN = 0.2;
/** About a metre. */
const NEAR_DEGREES = 1e-5;

const turned = (degrees: number): number => degrees - 360 * Math.round(degrees / 360);

/** Undefined if the map cannot be converted. A point that lies far beyond it comes out as NaN. */
export async function degreesOntoMap(degrees: Float64Array, map: Points): Promise<Float64Array | undefined> {
  const box = boxOf(map.xy);
  const middle = [(box[0] + box[2]) / 2, (box[1] + box[3]) / 2];
  // The datums of maps in degrees lie within a few hundred metres of each other, and centres rarely say theirs.
  if (isLonLat(map))
    return degrees.map((value, at) => (at % 2 ? value : value + 360 * Math.round((middle[0] - value) / 360)));
  if (map.crs.kind !== 'projected') return undefined;
  const size = Math.max(box[2] - box[0], box[3] - box[1], 1);
  const clamped = (value: number, axis: number) =>
    Math.max(box[axis] - MARGIN * size, Math.min(box[axis + 2] + MARGIN * size, value));
  const xy = degrees.map((_, at) => middle[at % 2]);
  const misses = degrees.slice();
  for (let step = 0; step < STEPS; step++) {
    const probes = [-1, 0, 1].map((axis) =>
      xy.map((value, at) => (at % 2 === axis ? value + PROBE * size : value)),
    );
    const [here, east, north] = await Promise.all(
      probes.map((probe) => pointsInLonLat({ xy: probe, crs: map.crs })),
    );
    if (!here || !east || !north) return undefined;
    for (let at = 0; at < xy.length; at += 2) {
      const [[lon, lat], [a, c], [b, d]] = [degrees, east, north].map((to) => [
        turned(to[at] - here[at]),
        to[at + 1] - here[at + 1],
      ]);
      const scale = (PROBE * size) / (a * d - b * c);
      xy[at] = clamped(xy[at] + scale * (d * lon - b * lat), 0);
      xy[at + 1] = clamped(xy[at + 1] + scale * (a * lat - c * lon), 1);
      misses.fill(Math.abs(lon) + Math.abs(lat), at, at + 2);
    }
  }
  return xy.map((value, at) => (misses[at] < NEAR_DEGREES ? value : NaN));
}
