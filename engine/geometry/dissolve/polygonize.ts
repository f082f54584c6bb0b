import { indexBoxes } from '../topology/close-pairs.js';
import { addTo, type Box, type Lines } from '../lines.js';
import { nodeLines } from '../topology/noding.js';
import { findOutline, type Edges } from './outline.js';
import { side, windingStep } from '../plane.js';
import type { ShapesBuilder } from '../rings.js';
import { asSimpleRing } from './simple-ring.js';

/** Vertices, without the first repeated at the end. */
type Ring = number[];

/**
 * Adds what closed loops of lines have on their left, as polygons that are valid under the OGC's rules: no ring
 * crosses or touches itself, outer rings run counter-clockwise, and each hole is in its own polygon. Returns how many.
 */
export function addEnclosedPolygons(result: ShapesBuilder, lines: Lines): number {
  const simple = asSimpleRing(lines);
  if (simple) {
    result.rings.addLine(simple, 0, simple.length / 2);
    result.endPolygon();
    return 1;
  }
  const outline = findOutline(nodeLines(lines));
  const { xy } = outline;
  const shells: Ring[] = [];
  const holes: Ring[] = [];
  for (const ring of traceRings(outline)) (runsCounterClockwise(xy, ring) ? shells : holes).push(ring);
  const holesByShell = assignHoles(xy, shells, holes);
  shells.forEach((shell, at) => {
    for (const ring of [shell, ...(holesByShell.get(at) ?? [])]) {
      for (const vertex of ring) result.rings.add(xy[2 * vertex], xy[2 * vertex + 1]);
      result.rings.add(xy[2 * ring[0]], xy[2 * ring[0] + 1]);
      result.rings.endLine();
    }
    result.endPolygon();
  });
  return shells.length;
}

/** Walks round each face, and cuts off a ring whenever the walk comes back to a vertex. */
function traceRings({ xy, from, to }: Edges): Ring[] {
  const head = new Int32Array(xy.length / 2).fill(-1);
  const next = from.map((vertex, edge) => {
    const earlier = head[vertex];
    head[vertex] = edge;
    return earlier;
  });
  /** The sharpest left turn stays in the same face. */
  const following = (edge: number): number => {
    const [back, corner] = [from[edge], to[edge]];
    let best = head[corner];
    for (let other = best < 0 ? -1 : next[best]; other >= 0; other = next[other]) {
      const turnsLeft = side(xy, back, corner, to[other]) > 0;
      const bestTurnsLeft = side(xy, back, corner, to[best]) > 0;
      if (turnsLeft === bestTurnsLeft ? side(xy, corner, to[best], to[other]) > 0 : turnsLeft) best = other;
    }
    return best;
  };

  const rings: Ring[] = [];
  const walked = new Uint8Array(from.length);
  const positionByVertex = new Int32Array(head.length);
  for (let start = 0; start < from.length; start++) {
    if (walked[start]) continue;
    const path = [from[start]];
    positionByVertex[from[start]] = 0;
    for (let edge = start; edge >= 0 && !walked[edge]; edge = following(edge)) {
      walked[edge] = 1;
      const vertex = to[edge];
      if (path[positionByVertex[vertex]] === vertex) rings.push(path.splice(positionByVertex[vertex]));
      positionByVertex[vertex] = path.length;
      path.push(vertex);
    }
  }
  return rings;
}

/** Judged at the westernmost corner, which is exact even for a sliver whose area rounds to nothing. */
function runsCounterClockwise(xy: Float64Array, ring: Ring): boolean {
  let corner = 0;
  for (let at = 1; at < ring.length; at++) {
    const order = xy[2 * ring[at]] - xy[2 * ring[corner]] || xy[2 * ring[at] + 1] - xy[2 * ring[corner] + 1];
    if (order < 0) corner = at;
  }
  const before = ring[(corner + ring.length - 1) % ring.length];
  return side(xy, before, ring[corner], ring[(corner + 1) % ring.length]) > 0;
}

/** A hole belongs to the innermost shell around it. */
function assignHoles(xy: Float64Array, shells: Ring[], holes: Ring[]): Map<number, Ring[]> {
  if (shells.length <= 1 || holes.length === 0) return new Map([[0, holes]]);
  const boxes = shells.map((shell) => ringBox(xy, shell));
  const girths = boxes.map(([west, south, east, north]) => east - west + (north - south));
  const index = indexBoxes(Float64Array.from(boxes.flat()));
  const holesByShell = new Map<number, Ring[]>();
  for (const hole of holes) {
    const [x, y] = [xy[2 * hole[0]], xy[2 * hole[0] + 1]];
    const around = index.search(x, y, x, y).sort((a, b) => girths[a] - girths[b]);
    // The largest needs no test, and is the slowest to test.
    const owner = around.find((shell, at) => at === around.length - 1 || encloses(xy, shells[shell], hole));
    if (owner !== undefined) addTo(holesByShell, owner, hole);
  }
  return holesByShell;
}

function encloses(xy: Float64Array, shell: Ring, ring: Ring): boolean {
  const order = xy[2 * ring[1] + 1] - xy[2 * ring[0] + 1] || xy[2 * ring[1]] - xy[2 * ring[0]];
  const [low, high] = order > 0 ? [ring[0], ring[1]] : [ring[1], ring[0]];
  let winding = 0;
  for (let at = 0; at < shell.length; at++) {
    winding += windingStep(xy, shell[at], shell[(at + 1) % shell.length], low, high);
  }
  return winding !== 0;
}

function ringBox(xy: Float64Array, ring: Ring): Box {
  const box: Box = [Infinity, Infinity, -Infinity, -Infinity];
  for (const vertex of ring) {
    for (let axis = 0; axis < 2; axis++) {
      box[axis] = Math.min(box[axis], xy[2 * vertex + axis]);
      box[axis + 2] = Math.max(box[axis + 2], xy[2 * vertex + axis]);
    }
  }
  return box;
}
