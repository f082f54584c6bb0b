// The links that lines, such as rivers, cross. A link is the straight line between its areas' points.
import Flatbush from 'flatbush';
import type { Lines } from '../lines.js';
import { side } from '../plane.js';

/**
 * Whether segment 0–1 of `ends` meets segment 2–3. A point on the other segment's line counts as left of it, so a line that
 * passes through a link at one of its vertices crosses it once, and an area on a line lies on one of its banks.
 */
const meets = (ends: Float64Array): boolean =>
  side(ends, 0, 1, 2) < 0 !== side(ends, 0, 1, 3) < 0 && side(ends, 2, 3, 0) < 0 !== side(ends, 2, 3, 1) < 0;

/** Tells whether any line crosses the link between two of the points `xy`, which share the lines' coordinates. */
export function crossingTest(
  lines: Lines,
  xy: Float64Array,
  inDegrees: boolean,
): (a: number, b: number) => boolean {
  const segments: number[] = [];
  for (let line = 0; line < lines.offsets.length - 1; line++) {
    for (let point = lines.offsets[line]; point < lines.offsets[line + 1] - 1; point++) segments.push(point);
  }
  if (segments.length === 0) return () => false;
  const index = new Flatbush(segments.length);
  for (const point of segments) {
    const [x0, y0, x1, y1] = lines.xy.subarray(2 * point, 2 * point + 4);
    index.add(Math.min(x0, x1), Math.min(y0, y1), Math.max(x0, x1), Math.max(y0, y1));
  }
  index.finish();

  const ends = new Float64Array(8);
  const crosses = (x0: number, y0: number, x1: number, y1: number): boolean => {
    ends.set([x0, y0, x1, y1]);
    return index.search(Math.min(x0, x1), Math.min(y0, y1), Math.max(x0, x1), Math.max(y0, y1)).some((at) => {
      ends.set(lines.xy.subarray(2 * segments[at], 2 * segments[at] + 4), 4);
      return meets(ends);
    });
  };
  return (a, b) => {
    const [x0, y0, x1, y1] = [xy[2 * a], xy[2 * a + 1], xy[2 * b], xy[2 * b + 1]];
    if (Number.isNaN(x0 + x1)) return false;
    if (!inDegrees) return crosses(x0, y0, x1, y1);
    // A link takes the short way round the globe, and longitudes may run past 180°.
    const near = x1 - 360 * Math.round((x1 - x0) / 360);
    return [0, -360, 360].some((turn) => crosses(x0 + turn, y0, near + turn, y1));
  };
}
