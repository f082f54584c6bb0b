import { extentOf } from './lines.js';
import { norm } from './plane.js';

/** How exactly a map's coordinates are stored, in its own units. */
export interface Precision {
  /** Differences this small come from floating-point arithmetic. */
  noise: number;
  /** The grid that coordinates were rounded to, or 0. */
  step: number;
}

const SAMPLES = 1000;

export function findPrecision(xy: Float64Array): Precision {
  if (xy.length === 0) return { noise: 0, step: 0 };
  const largest = Math.max(...extentOf(xy).map(Math.abs));
  // An odd stride takes x and y in turn.
  const stride = Math.floor(xy.length / SAMPLES) | 1;
  const sample = Array.from({ length: Math.floor(xy.length / stride) }, (_, at) => xy[at * stride]);
  const fits = (round: (value: number) => number): boolean =>
    sample.filter((value) => round(value) === value).length >= 0.95 * sample.length;
  const noise = largest * 1e-12;
  for (let scale = 1; scale * noise < 1 && scale < 1e15; scale *= 10) {
    if (fits((value) => Math.round(value * scale) / scale)) return { noise, step: 1 / scale };
  }
  return { noise, step: fits(Math.fround) ? largest / 0x800000 : 0 };
}

/**
 * How far from a segment rounding can have put a point that was on it, in units of y. That is under one step in x
 * and in y, so nothing for a level or upright segment. A step that is not tiny beside the segment is the map's design.
 */
export function roundingSlack(
  { noise, step }: Precision,
  xy: Float64Array,
  segment: number,
  aspect: number,
): number {
  const dx = Math.abs(xy[2 * segment + 2] - xy[2 * segment]);
  const dy = Math.abs(xy[2 * segment + 3] - xy[2 * segment + 1]);
  if (dx === 0 || dy === 0 || dx + dy < 50 * step) return noise;
  return noise + (0.999 * step * (dx + dy) * aspect) / norm(dx * aspect, dy);
}
