// Makes borders that nearly coincide identical, so that they become shared arcs: first near vertices merge, then
// each vertex beside another area's segment is put into it.
import { forEachArc, traceArcs, type Topology } from './arcs.js';
import { reachOf, traceBorders, type Borders } from './borders.js';
import { forEachClosePair } from './close-pairs.js';
import { addTo, insertPoints, LinesBuilder, type Lines } from '../lines.js';
import { along, distanceTo, norm, samePoint } from '../plane.js';
import { roundingSlack } from '../precision.js';
import { shapeCount } from '../rings.js';
import type { Shapes } from '../shapes.js';
import { identifyVertices } from '../vertices.js';

export type { Topology };

const latestByShapes = new WeakMap<Shapes, { snap: number; topology: Topology }>();

/** The map as shared arcs, with T-junctions joined and gaps up to `snap` closed. */
export function buildTopology(shapes: Shapes, { snap = 0 }: { snap?: number } = {}): Topology {
  let latest = latestByShapes.get(shapes);
  if (latest?.snap !== snap)
    latestByShapes.set(shapes, (latest = { snap, topology: closeGaps(traceBorders(shapes), snap) }));
  return latest.topology;
}

function closeGaps(borders: Borders, snap: number): Topology {
  const { topology } = borders;
  const arcs = { xy: mergeVertices(borders, snap), offsets: topology.arcOffsets };
  const insertions = findInsertions(borders, arcs, snap);
  if (arcs.xy === topology.xy && insertions.size === 0) return topology;
  return traceArcs(joinArcs(topology, insertPoints(arcs, insertions)));
}

/** Visits close segments on open arcs of two different areas. */
function forEachFacingPair(
  borders: Borders,
  arcs: Lines,
  snap: number,
  visit: (s: number, t: number, areaOfS: number, areaOfT: number) => void,
): void {
  const { leftByArc, rightByArc } = borders.topology;
  const search = {
    ...reachOf(borders, snap),
    only: (arc: number) => rightByArc[arc] < 0,
    both: true,
    skip: (arc: number, other: number) => leftByArc[arc] === leftByArc[other],
  };
  forEachClosePair(arcs, search, (s, t, arc, other) => visit(s, t, leftByArc[arc], leftByArc[other]));
}

/** A vertex moves at most once, onto one that stays, so never further than the distance. */
function mergeVertices(borders: Borders, snap: number): Float64Array {
  const { topology, ruler, precision } = borders;
  const { xy } = topology;
  const near: { a: number; b: number; distance: number }[] = [];
  forEachFacingPair(borders, { xy, offsets: topology.arcOffsets }, snap, (s, t) => {
    const aspect = ruler.aspect(xy[2 * s + 1]);
    const limit = Math.max(precision.noise, snap / ruler.scale(xy[2 * s + 1]));
    // Each vertex starts some open segment, so starts are enough.
    const distance = norm((xy[2 * s] - xy[2 * t]) * aspect, xy[2 * s + 1] - xy[2 * t + 1]);
    if (distance <= limit && !samePoint(xy, s, t)) near.push({ a: s, b: t, distance });
  });
  if (near.length === 0) return xy;

  const vertexByPoint = identifyVertices(xy);
  for (const pair of near) {
    const [a, b] = [vertexByPoint[pair.a], vertexByPoint[pair.b]];
    [pair.a, pair.b] = [Math.min(a, b), Math.max(a, b)];
  }
  const targetByVertex = new Int32Array(vertexByPoint.length).fill(-1);
  for (const { a, b } of near.sort((p, q) => p.a - q.a)) {
    if (targetByVertex[a] < 0 && targetByVertex[b] < 0) targetByVertex[b] = a;
  }
  return xy.map((value, at) => {
    const target = targetByVertex[vertexByPoint[at >> 1]];
    return target < 0 ? value : xy[2 * target + (at & 1)];
  });
}

/** A vertex goes into the nearest segment of each other area within reach, unless that area has it already. */
function findInsertions(borders: Borders, arcs: Lines, snap: number): Map<number, [number, number][]> {
  const { topology, ruler, precision } = borders;
  const { xy } = arcs;
  const count = shapeCount(topology);
  const nearest = new Map<number, { point: number; segment: number; distance: number }>();
  const consider = (point: number, segment: number, area: number): void => {
    const y = xy[2 * point + 1];
    const aspect = ruler.aspect(y);
    const hasIt = samePoint(xy, point, segment) || samePoint(xy, point, segment + 1);
    const distance = hasIt ? -1 : distanceTo(xy, segment, xy[2 * point], y, aspect);
    if (distance > Math.max(roundingSlack(precision, xy, segment, aspect), snap / ruler.scale(y))) return;
    const key = point * count + area;
    if (distance < (nearest.get(key)?.distance ?? Infinity)) nearest.set(key, { point, segment, distance });
  };
  forEachFacingPair(borders, arcs, snap, (s, t, areaOfS, areaOfT) => {
    consider(s, t, areaOfT);
    consider(t, s, areaOfS);
  });

  const insertions = new Map<number, [number, number][]>();
  for (const { point, segment, distance } of nearest.values()) {
    const [x, y] = [xy[2 * point], xy[2 * point + 1]];
    const share = along(xy, segment, x, y, ruler.aspect(y));
    if (distance >= 0 && share > 0 && share < 1) addTo(insertions, segment, [x, y]);
  }
  return insertions;
}

/** The topology's rings, from changed arcs. */
function joinArcs(topology: Topology, { xy, offsets }: Lines): Shapes {
  const rings = new LinesBuilder(xy.length);
  for (let ring = 0; ring < topology.ringOffsets.length - 1; ring++) {
    forEachArc(topology, ring, ring + 1, (arc, reversed) =>
      rings.extend(xy, offsets[arc], offsets[arc + 1], reversed),
    );
    rings.endLine();
  }
  const lines = rings.finish();
  const { polygonOffsets, areaOffsets, crs } = topology;
  return { xy: lines.xy, ringOffsets: lines.offsets, polygonOffsets, areaOffsets, crs };
}
