// Points and segments in the plane. Points are indexes into `xy`; segment `s` runs from point `s` to `s + 1`.
import { orient2d } from 'robust-predicates';

/** Positive if `c` is left of the line from `a` to `b`, and zero if on it. The sign is exact. */
export const side = (xy: Float64Array, a: number, b: number, c: number): number =>
  -orient2d(xy[2 * a], xy[2 * a + 1], xy[2 * b], xy[2 * b + 1], xy[2 * c], xy[2 * c + 1]);

export const samePoint = (xy: Float64Array, a: number, b: number): boolean =>
  xy[2 * a] === xy[2 * b] && xy[2 * a + 1] === xy[2 * b + 1];

/** Math.hypot may differ between machines; a square root may not. */
export const norm = (dx: number, dy: number): number => Math.sqrt(dx * dx + dy * dy);

/** How far along a segment the foot of a point lies: 0 at its start and 1 at its end. `x` is scaled by `aspect`. */
export function along(xy: Float64Array, segment: number, x: number, y: number, aspect = 1): number {
  const at = 2 * segment;
  const dx = (xy[at + 2] - xy[at]) * aspect;
  const dy = xy[at + 3] - xy[at + 1];
  return ((x - xy[at]) * aspect * dx + (y - xy[at + 1]) * dy) / (dx * dx + dy * dy) || 0;
}

/** The distance from a point to a segment, in units of y. */
export function distanceTo(xy: Float64Array, segment: number, x: number, y: number, aspect = 1): number {
  const at = 2 * segment;
  const share = Math.min(1, Math.max(0, along(xy, segment, x, y, aspect)));
  return norm(
    (x - xy[at] - share * (xy[at + 2] - xy[at])) * aspect,
    y - xy[at + 1] - share * (xy[at + 3] - xy[at + 1]),
  );
}

const opposite = (a: number, b: number): boolean => (a < 0 && b > 0) || (a > 0 && b < 0);

/** Whether two segments cross at a point that is an end of neither. */
export const cross = (xy: Float64Array, s: number, t: number): boolean =>
  opposite(side(xy, s, s + 1, t), side(xy, s, s + 1, t + 1)) &&
  opposite(side(xy, t, t + 1, s), side(xy, t, t + 1, s + 1));

/** Where two segments that cross do so. */
export function crossing(xy: Float64Array, s: number, t: number): [number, number] {
  const before = side(xy, t, t + 1, s);
  const share = before / (before - side(xy, t, t + 1, s + 1));
  // An upright or level segment must stay so.
  const coordinate = (axis: number): number =>
    xy[2 * t + axis] === xy[2 * t + 2 + axis]
      ? xy[2 * t + axis]
      : xy[2 * s + axis] + share * (xy[2 * s + 2 + axis] - xy[2 * s + axis]);
  return [coordinate(0), coordinate(1)];
}

/** The area of the closed ring of points `from..to`: positive if it runs counter-clockwise. */
export function signedArea(xy: Float64Array, from: number, to: number): number {
  const x = xy[2 * from];
  const y = xy[2 * from + 1];
  let twice = 0;
  for (let at = 2 * from + 2; at < 2 * to - 2; at += 2) {
    twice += (xy[at] - x) * (xy[at + 3] - y) - (xy[at + 2] - x) * (xy[at + 1] - y);
  }
  return twice / 2;
}

/**
 * What the edge `from`-`to` adds to the winding number of a spot just above point `low` and just east of the edge
 * from `low` to `high`. Exact, provided that edges meet only at their ends.
 */
export function windingStep(xy: Float64Array, from: number, to: number, low: number, high: number): number {
  const y = xy[2 * low + 1];
  const rises = xy[2 * from + 1] <= y;
  if (rises === xy[2 * to + 1] <= y) return 0;
  const turn = side(xy, from, to, low) || side(xy, from, to, high);
  return rises ? Number(turn > 0) : -Number(turn < 0);
}
