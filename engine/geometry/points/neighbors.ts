import { findPieces, type Graph, graphFromPairs } from '../../solver/graph.js';
import type { Rule } from '../neighbors/loose-links.js';
import { locatedRows, type Points } from '../shapes.js';
import { cotangentAt, isLong, joinsPoints, meshOf, next, previous, triangleOf } from './mesh.js';

/** Cells whose border is shorter than about this share of their link meet at a corner, as those of a grid do. */
const CORNER = 1e-3;

/**
 * Links the points that have a position, or those of `rows`, into one piece. Rook neighbours' cells share a border,
 * and queen neighbours' at least a corner.
 */
export function linkPoints(points: Points, rule: Rule, rows = locatedRows(points)): Graph {
  const total = points.xy.length / 2;
  if (rows.length === 0) return graphFromPairs(total, []);
  const mesh = meshOf(points, rows);
  const { triangles, halfedges, isInside } = mesh;
  const pairs: number[] = [];
  const bridges: number[][] = [];
  halfedges.forEach((back, edge) => {
    if (back < edge || !joinsPoints(mesh, edge)) return;
    const ends = [rows[triangles[edge]], rows[triangles[next(edge)]]];
    const [here, there] = [cotangentAt(mesh, edge), cotangentAt(mesh, back)];
    const sides = isInside[triangleOf(edge)] + isInside[triangleOf(back)];
    // No other point lies in the circle on a direct link. Those links alone connect all points (Gabriel & Sokal 1969).
    const isDirect = here >= 0 && there >= 0;
    if (here + there > 2 * CORNER && (sides > 0 || (isDirect && !isLong(mesh, edge)))) pairs.push(...ends);
    else if (sides === 2 && rule === 'queen')
      pairs.push(...ends, rows[triangles[previous(edge)]], rows[triangles[previous(back)]]);
    else if (isDirect) bridges.push(ends);
  });
  const { pieceByArea } = findPieces(graphFromPairs(total, pairs));
  for (const [a, b] of bridges) if (pieceByArea[a] !== pieceByArea[b]) pairs.push(a, b);
  return graphFromPairs(total, pairs);
}
