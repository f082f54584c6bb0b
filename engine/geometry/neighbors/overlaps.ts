import type Flatbush from 'flatbush';
import { forEachArc, type Topology } from '../topology/arcs.js';
import type { Borders } from '../topology/borders.js';
import { forEachClosePair } from '../topology/close-pairs.js';
import { addTo, LinesBuilder, type Box } from '../lines.js';
import { along, cross, crossing, distanceTo, norm, windingStep } from '../plane.js';
import { firstRing } from '../rings.js';

/** How long the border of one area runs inside the other, and how deep; on the ground. */
export interface Overlap {
  length: number;
  depth: number;
}

/** Visits an area's segments; `direction` is 1 if the area is on the left, and -1 if on the right. */
function forEachSegment(
  topology: Topology,
  area: number,
  visit: (segment: number, direction: number) => void,
): void {
  const { arcOffsets } = topology;
  forEachArc(topology, firstRing(topology, area), firstRing(topology, area + 1), (arc, reversed) => {
    for (let segment = arcOffsets[arc]; segment < arcOffsets[arc + 1] - 1; segment++) {
      visit(segment, reversed ? -1 : 1);
    }
  });
}

const probe = new Float64Array(6);

function contains(topology: Topology, area: number, x: number, y: number): boolean {
  const { xy } = topology;
  let winding = 0;
  probe.set([x, y], 4);
  forEachSegment(topology, area, (segment, direction) => {
    if (xy[2 * segment + 1] <= y === xy[2 * segment + 3] <= y) return;
    for (let at = 0; at < 4; at++) probe[at] = xy[2 * segment + at];
    winding += direction * windingStep(probe, 0, 1, 2, 2);
  });
  return winding > 0;
}

/** Stops measuring once the length is `enough`. `boxes` has the box of every area. */
export function measureOverlap(
  borders: Borders,
  boxes: Float64Array,
  a: number,
  b: number,
  enough: number,
): Overlap {
  const { topology, ruler, precision } = borders;
  const common = [0, 1, 2, 3].map((at) =>
    (at < 2 ? Math.max : Math.min)(boxes[4 * a + at], boxes[4 * b + at]),
  );
  const overlap = { length: 0, depth: 0 };
  if (common[0] >= common[2] || common[1] >= common[3]) return overlap;
  const near = new LinesBuilder();
  const linesOfA = addSegmentsIn(near, topology, a, common as Box);
  addSegmentsIn(near, topology, b, common as Box);
  const lines = near.finish();
  const { xy, offsets } = lines;
  const [aspect, scale] = [ruler.aspect(common[1]), ruler.scale(common[1])];

  // A border can pass into the other area only where the two meet.
  const cutsBySegment = new Map<number, number[]>();
  const cutAt = (segment: number, x: number, y: number): void => {
    if (distanceTo(xy, segment, x, y) <= precision.noise)
      addTo(cutsBySegment, segment, along(xy, segment, x, y));
  };
  const skip = (line: number, other: number): boolean => line < linesOfA === other < linesOfA;
  forEachClosePair(lines, { skip }, (s, t) => {
    const points = cross(xy, s, t)
      ? [crossing(xy, s, t)]
      : [s, s + 1, t, t + 1].map((at) => [xy[2 * at], xy[2 * at + 1]]);
    for (const [x, y] of points) {
      if (Math.max(distanceTo(xy, s, x, y), distanceTo(xy, t, x, y)) > precision.noise) continue;
      cutAt(s, x, y);
      cutAt(t, x, y);
    }
  });

  const lengthInside = (other: number, firstLine: number, endLine: number): number => {
    let length = 0;
    for (let line = firstLine; line < endLine; line++) {
      let outside = false;
      for (let segment = offsets[line]; segment < offsets[line + 1] - 1; segment++) {
        const cuts = cutsBySegment.get(segment);
        if (outside && !cuts) continue;
        const shares = [
          0,
          ...(cuts ?? []).filter((share) => share > 0 && share < 1).sort((p, q) => p - q),
          1,
        ];
        const [dx, dy] = [xy[2 * segment + 2] - xy[2 * segment], xy[2 * segment + 3] - xy[2 * segment + 1]];
        for (let piece = 1; piece < shares.length; piece++) {
          const middle = (shares[piece - 1] + shares[piece]) / 2;
          const [x, y] = [xy[2 * segment] + middle * dx, xy[2 * segment + 1] + middle * dy];
          outside = !contains(topology, other, x, y);
          const depth = outside ? 0 : depthIn(topology, other, x, y, aspect);
          if (depth <= precision.noise) continue;
          overlap.depth = Math.max(overlap.depth, depth * scale);
          length += (shares[piece] - shares[piece - 1]) * norm(dx * aspect, dy) * scale;
          if (length > enough) return length;
        }
        outside &&= !cuts;
      }
    }
    return length;
  };
  overlap.length = Math.max(lengthInside(b, 0, linesOfA), lengthInside(a, linesOfA, offsets.length - 1));
  return overlap;
}

function depthIn(topology: Topology, area: number, x: number, y: number, aspect: number): number {
  let depth = Infinity;
  forEachSegment(topology, area, (segment) => {
    depth = Math.min(depth, distanceTo(topology.xy, segment, x, y, aspect));
  });
  return depth;
}

/** Adds the stretches of an area's border that reach into a box, and returns how many lines there are now. */
function addSegmentsIn(lines: LinesBuilder, topology: Topology, area: number, box: Box): number {
  const { xy } = topology;
  const beyond = (at: number, low: number, high: number): boolean =>
    Math.max(xy[at], xy[at + 2]) < low || Math.min(xy[at], xy[at + 2]) > high;
  let previous = -1;
  forEachSegment(topology, area, (segment) => {
    if (beyond(2 * segment, box[0], box[2]) || beyond(2 * segment + 1, box[1], box[3])) return;
    if (previous >= 0 && segment !== previous + 1) lines.endLine();
    lines.extend(xy, segment, segment + 2);
    previous = segment;
  });
  if (previous >= 0) lines.endLine();
  return lines.lineCount;
}

/** Flat pairs of an area and one around it that has no hole for it, where `apart` accepts the pair. */
export function findEnclosed(
  topology: Topology,
  boxes: Float64Array,
  index: Flatbush,
  apart: (a: number, b: number) => boolean,
): number[] {
  const { xy, arcOffsets, leftByArc, rightByArc } = topology;
  const tried = new Set<number>();
  const pairs: number[] = [];
  leftByArc.forEach((area, arc) => {
    if (rightByArc[arc] >= 0 || tried.has(area)) return;
    tried.add(area);
    const [west, south, east, north] = boxes.subarray(4 * area, 4 * area + 4);
    const [x, y] = xy.subarray(2 * arcOffsets[arc], 2 * arcOffsets[arc] + 2);
    for (const other of index.search(x, y, x, y)) {
      const at = 4 * other;
      if (boxes[at] >= west || boxes[at + 1] >= south || boxes[at + 2] <= east || boxes[at + 3] <= north)
        continue;
      if (apart(area, other) && contains(topology, other, x, y)) pairs.push(area, other);
    }
  });
  return pairs;
}
