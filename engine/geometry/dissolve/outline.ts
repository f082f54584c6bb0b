// The outline of whatever directed lines enclose: the edges with a positive winding number on their left and none
// on their right. Borders inside cancel, overlaps merge, and twisted slivers go.
import type { Lines } from '../lines.js';
import { windingStep } from '../plane.js';
import { identifyVertices } from '../vertices.js';

/** Directed edges between vertices, which are points of `xy`. */
export interface Edges {
  xy: Float64Array;
  from: number[];
  to: number[];
}

/** The lines must be noded, and must join up into closed loops. */
export function findOutline(lines: Lines): Edges {
  const { xy } = lines;
  const { from, to, weights } = netEdges(lines);
  const degrees = new Int32Array(xy.length / 2);
  for (let edge = 0; edge < from.length; edge++) {
    if (weights[edge] === 0) continue;
    degrees[from[edge]]++;
    degrees[to[edge]]++;
  }
  // The winding number changes only at junctions, so one edge is tested for a whole chain.
  const startsChain = (edge: number): boolean =>
    edge === 0 ||
    to[edge - 1] !== from[edge] ||
    degrees[from[edge]] > 2 ||
    weights[edge - 1] !== weights[edge];
  const probes: number[] = [];
  for (let edge = 0; edge < from.length; edge++)
    if (weights[edge] !== 0 && startsChain(edge)) probes.push(edge);
  const rightByProbe = windingsOnRight({ xy, from, to }, weights, probes);

  const outline: Edges = { xy, from: [], to: [] };
  for (let edge = 0, probe = -1; edge < from.length; edge++) {
    if (weights[edge] === 0) continue;
    if (probes[probe + 1] === edge) probe++;
    const filledOnLeft = rightByProbe[probe] + weights[edge] > 0;
    if (filledOnLeft === rightByProbe[probe] > 0) continue;
    outline.from.push(filledOnLeft ? from[edge] : to[edge]);
    outline.to.push(filledOnLeft ? to[edge] : from[edge]);
  }
  return outline;
}

/** Each edge once, weighted by how many more lines run along it than against it. */
function netEdges({ xy, offsets }: Lines): { from: number[]; to: number[]; weights: number[] } {
  const vertexByPoint = identifyVertices(xy);
  const head = new Int32Array(vertexByPoint.length).fill(-1);
  const [from, to, weights, next]: number[][] = [[], [], [], []];
  for (let line = 0; line < offsets.length - 1; line++) {
    for (let segment = offsets[line]; segment < offsets[line + 1] - 1; segment++) {
      const a = vertexByPoint[segment];
      const b = vertexByPoint[segment + 1];
      const key = Math.max(a, b);
      let edge = head[key];
      while (edge >= 0 && from[edge] + to[edge] !== a + b) edge = next[edge];
      if (edge >= 0) {
        weights[edge] += from[edge] === a ? 1 : -1;
        continue;
      }
      next.push(head[key]);
      head[key] = from.length;
      from.push(a);
      to.push(b);
      weights.push(1);
    }
  }
  return { from, to, weights };
}

/** Casts a ray east from beside each probe edge, all in one pass over the edges. */
function windingsOnRight({ xy, from, to }: Edges, weights: number[], probes: number[]): Int32Array {
  const rays = probes.map((edge, probe) => {
    const rise = xy[2 * to[edge] + 1] - xy[2 * from[edge] + 1];
    const forward = (rise || xy[2 * to[edge]] - xy[2 * from[edge]]) > 0;
    const [low, high] = forward ? [from[edge], to[edge]] : [to[edge], from[edge]];
    // A ray starts east of a sloping edge, and above a level one.
    const startsOnLeft = rise === 0 ? forward : !forward;
    return { probe, low, high, y: xy[2 * low + 1], winding: startsOnLeft ? -weights[edge] : 0 };
  });
  rays.sort((a, b) => a.y - b.y);
  for (let edge = 0; edge < from.length; edge++) {
    const south = Math.min(xy[2 * from[edge] + 1], xy[2 * to[edge] + 1]);
    const north = Math.max(xy[2 * from[edge] + 1], xy[2 * to[edge] + 1]);
    let first = 0;
    for (let end = rays.length; first < end;) {
      const middle = (first + end) >> 1;
      if (rays[middle].y < south) first = middle + 1;
      else end = middle;
    }
    for (let at = first; at < rays.length && rays[at].y < north; at++) {
      rays[at].winding += weights[edge] * windingStep(xy, from[edge], to[edge], rays[at].low, rays[at].high);
    }
  }
  const windings = new Int32Array(probes.length);
  for (const { probe, winding } of rays) windings[probe] = winding;
  return windings;
}
