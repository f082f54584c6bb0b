// Positions whose straight-line distances are those on the ground. Degrees go onto the globe, in three dimensions,
// so that no projection favours one part of the map and the antimeridian is no border.
import type { Shapes } from '../shapes.js';
import { cosineOf, isLonLat } from '../units.js';

export const EARTH_RADIUS_KM = 6371;

/** A column for each dimension. */
export function positionsOf(points: Pick<Shapes, 'xy' | 'crs'>): Float64Array[] {
  const { xy } = points;
  const column = (value: (x: number, y: number) => number): Float64Array =>
    Float64Array.from({ length: xy.length / 2 }, (_, at) => value(xy[2 * at], xy[2 * at + 1]));
  if (!isLonLat(points)) return [column((x) => x), column((_, y) => y)];
  return [
    column((lon, lat) => EARTH_RADIUS_KM * cosineOf(lat) * cosineOf(lon)),
    column((lon, lat) => EARTH_RADIUS_KM * cosineOf(lat) * cosineOf(lon - 90)),
    column((_, lat) => EARTH_RADIUS_KM * cosineOf(lat - 90)),
  ];
}
