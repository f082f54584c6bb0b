import { forEachClosePair } from './close-pairs.js';
import { addTo, insertPoints, type Lines } from '../lines.js';
import { along, cross, crossing, distanceTo, samePoint, side } from '../plane.js';

const MOST_PASSES = 16;

/**
 * Splits segments until they meet only at their ends. A crossing is rounded to a double, which bends both segments
 * and can make new crossings. So each pass bends segments to a nearby vertex instead, from further away than the last.
 */
export function nodeLines(input: Lines): Lines {
  let lines = input;
  for (let pass = 0, slack = 4 * Number.EPSILON; pass < MOST_PASSES; pass++, slack *= 3) {
    const cuts = findCuts(lines, slack);
    if (cuts.size === 0) break;
    lines = insertPoints(lines, cuts);
  }
  return lines;
}

function findCuts(lines: Lines, slack: number): Map<number, [number, number][]> {
  const { xy } = lines;
  const cuts = new Map<number, [number, number][]>();
  const cutIfOn = (segment: number, point: number): void => {
    if (samePoint(xy, point, segment) || samePoint(xy, point, segment + 1)) return;
    if (side(xy, segment, segment + 1, point) !== 0) return;
    const share = along(xy, segment, xy[2 * point], xy[2 * point + 1]);
    if (share >= 0 && share <= 1) addTo(cuts, segment, [xy[2 * point], xy[2 * point + 1]]);
  };
  const cutAtCrossing = (s: number, t: number): void => {
    const ends = [s, s + 1, t, t + 1];
    const distances = ends.map((end, at) => distanceTo(xy, at < 2 ? t : s, xy[2 * end], xy[2 * end + 1]));
    const nearest = distances.indexOf(Math.min(...distances));
    const point = crossing(xy, s, t);
    if (distances[nearest] <= slack * (Math.abs(point[0]) + Math.abs(point[1]))) {
      addTo(cuts, nearest < 2 ? t : s, [xy[2 * ends[nearest]], xy[2 * ends[nearest] + 1]]);
    } else {
      addTo(cuts, s, point);
      addTo(cuts, t, point);
    }
  };
  forEachClosePair(lines, {}, (s, t) => {
    // Most pairs are a segment and the next, which can overlap only if the line turns back.
    if (t === s + 1 && along(xy, s, xy[2 * t + 2], xy[2 * t + 3]) > 1.000001) return;
    if (Math.abs(s - t) > 1 && cross(xy, s, t)) return cutAtCrossing(s, t);
    cutIfOn(s, t);
    cutIfOn(s, t + 1);
    cutIfOn(t, s);
    cutIfOn(t, s + 1);
  });
  return cuts;
}
