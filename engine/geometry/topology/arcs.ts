// An arc is a stretch of border between junctions, stored once for the areas on both of its sides.
import { LinesBuilder } from '../lines.js';
import { firstRing, shapeCount } from '../rings.js';
import type { Crs, Shapes } from '../shapes.js';
import { identifyVertices } from '../vertices.js';

export interface Topology {
  xy: Float64Array;
  /** Arc `k` has points `arcOffsets[k]..arcOffsets[k + 1]`, both of its ends among them. */
  arcOffsets: Int32Array;
  leftByArc: Int32Array;
  /** -1 where the arc is open: no area shares it. */
  rightByArc: Int32Array;
  /** Ring `r` is the arcs `ringArcs[ringOffsets[r]..ringOffsets[r + 1]]`; `~k` is arc `k` reversed. */
  ringArcs: Int32Array;
  ringOffsets: Int32Array;
  /** As in Shapes. Every area lies on the left of its rings. */
  polygonOffsets: Int32Array;
  areaOffsets: Int32Array;
  crs: Crs;
}

/** Called for two areas that have the same segment but no arc in common, as duplicate polygons do. */
type OnStacked = (a: number, b: number) => void;

/** Cuts the rings of oriented shapes into arcs, by their identical vertices. */
export function traceArcs(shapes: Shapes, onStacked?: OnStacked): Topology {
  const { xy, ringOffsets } = shapes;
  const ringCount = ringOffsets.length - 1;
  const areaByRing = new Int32Array(ringCount);
  for (let area = 0; area < shapeCount(shapes); area++) {
    areaByRing.fill(area, firstRing(shapes, area), firstRing(shapes, area + 1));
  }
  const vertexByPoint = identifyVertices(xy);
  const { twinBySegment, visitsByVertex } = matchSegments(shapes, vertexByPoint, areaByRing, onStacked);

  const arcs = new LinesBuilder(Math.ceil(0.3 * xy.length));
  const arcByTwin = new Int32Array(vertexByPoint.length).fill(-1);
  const left: number[] = [];
  const right: number[] = [];
  const ringArcs: number[] = [];
  const arcOffsetsByRing = new Int32Array(ringCount + 1);
  for (let ring = 0; ring < ringCount; ring++) {
    const first = ringOffsets[ring];
    const last = ringOffsets[ring + 1] - 2;
    const isJunction = (segment: number): boolean => {
      const shared = twinBySegment[segment] >= 0;
      const sharedBefore = twinBySegment[segment === first ? last : segment - 1] >= 0;
      return shared !== sharedBefore || visitsByVertex[vertexByPoint[segment]] !== (shared ? 2 : 1);
    };
    let start = first;
    while (start < last && !isJunction(start)) start++;

    for (let segment = start, remaining = last - first + 1; remaining > 0;) {
      const known = arcByTwin[segment];
      if (known >= 0) {
        ringArcs.push(~known);
        right[known] = areaByRing[ring];
      } else {
        ringArcs.push(left.length);
        arcs.add(xy[2 * segment], xy[2 * segment + 1]);
      }
      do {
        if (known < 0) {
          arcs.add(xy[2 * segment + 2], xy[2 * segment + 3]);
          if (twinBySegment[segment] >= 0) arcByTwin[twinBySegment[segment]] = left.length;
        }
        segment = segment === last ? first : segment + 1;
        remaining--;
      } while (remaining > 0 && !isJunction(segment));
      if (known >= 0) continue;
      arcs.endLine();
      left.push(areaByRing[ring]);
      right.push(-1);
    }
    arcOffsetsByRing[ring + 1] = ringArcs.length;
  }

  const lines = arcs.finish();
  return {
    xy: lines.xy,
    arcOffsets: lines.offsets,
    leftByArc: new Int32Array(left),
    rightByArc: new Int32Array(right),
    ringArcs: new Int32Array(ringArcs),
    ringOffsets: arcOffsetsByRing,
    polygonOffsets: shapes.polygonOffsets,
    areaOffsets: shapes.areaOffsets,
    crs: shapes.crs,
  };
}

/** A segment's twin joins the same two vertices in the other direction. */
function matchSegments(
  { ringOffsets }: Shapes,
  vertexByPoint: Int32Array,
  areaByRing: Int32Array,
  onStacked?: OnStacked,
): { twinBySegment: Int32Array; visitsByVertex: Uint8Array } {
  const count = vertexByPoint.length;
  const twinBySegment = new Int32Array(count).fill(-1);
  const visitsByVertex = new Uint8Array(count);
  // Segments are listed under their later vertex, which keeps the lists short even at a hub.
  const head = new Int32Array(count).fill(-1);
  const next = new Int32Array(count);
  for (let ring = 0; ring < areaByRing.length; ring++) {
    for (let segment = ringOffsets[ring]; segment < ringOffsets[ring + 1] - 1; segment++) {
      const from = vertexByPoint[segment];
      const to = vertexByPoint[segment + 1];
      if (visitsByVertex[from] < 3) visitsByVertex[from]++;
      const key = Math.max(from, to);
      for (let other = head[key]; other >= 0; other = next[other]) {
        if (vertexByPoint[other] + vertexByPoint[other + 1] !== from + to) continue;
        if (vertexByPoint[other] === to && twinBySegment[other] < 0 && twinBySegment[segment] < 0) {
          twinBySegment[other] = segment;
          twinBySegment[segment] = other;
        } else onStacked?.(areaByRing[ring], areaByRing[ringOf(ringOffsets, other)]);
      }
      next[segment] = head[key];
      head[key] = segment;
    }
  }
  return { twinBySegment, visitsByVertex };
}

function ringOf(ringOffsets: Int32Array, point: number): number {
  let [low, high] = [0, ringOffsets.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (ringOffsets[middle] <= point) low = middle;
    else high = middle;
  }
  return low;
}

/** Visits the arcs of rings `from..to`, with the area across each. */
export function forEachArc(
  { ringOffsets, ringArcs, leftByArc, rightByArc }: Topology,
  from: number,
  to: number,
  visit: (arc: number, reversed: boolean, across: number) => void,
): void {
  for (let at = ringOffsets[from]; at < ringOffsets[to]; at++) {
    const reversed = ringArcs[at] < 0;
    const arc = reversed ? ~ringArcs[at] : ringArcs[at];
    visit(arc, reversed, (reversed ? leftByArc : rightByArc)[arc]);
  }
}
