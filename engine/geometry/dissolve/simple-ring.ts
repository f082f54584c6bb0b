// Most regions have a border that is one clean loop. Proving that takes half the time of polygonizing it.
import { forEachClosePair } from '../topology/close-pairs.js';
import { boxOf, type Lines, LinesBuilder } from '../lines.js';
import { along, side, signedArea } from '../plane.js';
import { identifyVertices } from '../vertices.js';

/** A ring that fills this share of its box has an area whose sign no rounding can change. */
const LEAST_SHARE_OF_BOX = 1e-6;

/** The lines end to end, if there is just one way to join them and it makes one loop. */
function joinIntoLoop({ xy, offsets }: Lines): Lines | undefined {
  const count = offsets.length - 1;
  const ends = new Float64Array(4 * count);
  for (let line = 0; line < count; line++) {
    if (offsets[line] === offsets[line + 1]) return undefined;
    for (let axis = 0; axis < 2; axis++) {
      ends[2 * line + axis] = xy[2 * offsets[line] + axis];
      ends[2 * (count + line) + axis] = xy[2 * offsets[line + 1] - 2 + axis];
    }
  }
  // The starts come first, so each end is named by the first line that starts there.
  const followers = identifyVertices(ends).subarray(count);
  const loop = new LinesBuilder(xy.length / 2);
  for (let line = 0, joined = 1; line < count && joined <= count; joined++) {
    loop.extend(xy, offsets[line], offsets[line + 1]);
    line = followers[line];
    if (line !== 0) continue;
    loop.endLine();
    return joined === count ? loop.finish() : undefined;
  }
  return undefined;
}

/** False if the loop may cross, touch or retrace itself. */
function staysClear(loop: Lines): boolean {
  const { xy } = loop;
  const last = xy.length / 2 - 2;
  const goesOn = (s: number, t: number): boolean =>
    along(xy, s, xy[2 * t + 2], xy[2 * t + 3]) > 1.000001 || side(xy, s, s + 1, t + 1) !== 0;
  const liesAside = (s: number, t: number): boolean => side(xy, s, s + 1, t) * side(xy, s, s + 1, t + 1) > 0;
  let clear = true;
  forEachClosePair(loop, {}, (s, t) => {
    if (t === (s === last ? 0 : s + 1)) clear &&= goesOn(s, t);
    else if (s === (t === last ? 0 : t + 1)) clear &&= goesOn(t, s);
    else clear &&= liesAside(s, t) || liesAside(t, s);
  });
  return clear;
}

/** The points of the one valid, counter-clockwise ring that the lines make; undefined if that is in any doubt. */
export function asSimpleRing(lines: Lines): Float64Array | undefined {
  const loop = joinIntoLoop(lines);
  if (!loop) return undefined;
  const [west, south, east, north] = boxOf(loop.xy);
  const area = signedArea(loop.xy, 0, loop.xy.length / 2);
  return area > LEAST_SHARE_OF_BOX * (east - west) * (north - south) && staysClear(loop)
    ? loop.xy
    : undefined;
}
