// Voronoi cells, clipped a little beyond the outermost points. The border of two cells runs between the circumcentres
// of the triangles beside their link, and stops short of one that is not inside. Both cells work out the same ends.
import { cutAtAntimeridian } from '../crs/antimeridian.js';
import { norm } from '../plane.js';
import { ShapesBuilder } from '../rings.js';
import type { Points, Shapes } from '../shapes.js';
import { isLonLat } from '../units.js';
import { cotangentAt, isLong, joinsPoints, lengthOf, type Mesh, meshOf, next, triangleOf } from './mesh.js';

type Position = [number, number];

/** A little over a right angle, so that a grid gets a straight outline and square corners. */
const WIDEST_TURN = 0.55 * Math.PI;
/** An open side keeps this far within its own cell, so that it never touches another. */
const CLEARANCE = 0.95;

/** A position on an edge's bisector, so many half lengths to the side of its triangle. Delaunator's run clockwise. */
function beside({ xy, triangles }: Mesh, edge: number, halves: number): Position {
  const [a, b] = [2 * triangles[edge], 2 * triangles[next(edge)]];
  return [
    (xy[a] + xy[b] + halves * (xy[b + 1] - xy[a + 1])) / 2,
    (xy[a + 1] + xy[b + 1] - halves * (xy[b] - xy[a])) / 2,
  ];
}

/** Where the border across an edge ends, on the side of that edge's triangle. */
function borderEnd(mesh: Mesh, edge: number): Position {
  const { triangles, halfedges, spacing, isInside } = mesh;
  const triangle = triangleOf(edge);
  const usual = (spacing[triangles[edge]] + spacing[triangles[next(edge)]]) / 2 / lengthOf(mesh, edge);
  // Half the link, or less of a long one. A close pair goes by the spacing, or it would pinch the outline.
  const margin = Math.max(Math.min(1, usual), usual / 2);
  const reach = Math.max(0, -cotangentAt(mesh, halfedges[edge])) + margin;
  return isInside[triangle] || cotangentAt(mesh, edge) <= reach
    ? beside(mesh, 3 * triangle, cotangentAt(mesh, 3 * triangle))
    : beside(mesh, edge, reach);
}

function hasBorder(mesh: Mesh, edge: number): boolean {
  if (!joinsPoints(mesh, edge)) return false;
  const sides = [edge, mesh.halfedges[edge]];
  return (
    sides.some((side) => mesh.isInside[triangleOf(side)]) ||
    (!isLong(mesh, edge) && sides.every((side) => cotangentAt(mesh, side) >= 0))
  );
}

/** The corners that close a cell between two ends of borders, counter-clockwise. `edges` all leave its point. */
function openSide(mesh: Mesh, edges: number[], from: Position, to: Position, isWhole = false): Position[] {
  const { xy, triangles } = mesh;
  const point = triangles[edges[0]];
  const [x, y] = [xy[2 * point], xy[2 * point + 1]];
  const [start, end] = [from, to].map((at) => Math.atan2(at[1] - y, at[0] - x));
  const [first, last] = [from, to].map((at) => norm(at[0] - x, at[1] - y));
  const turn = isWhole ? 2 * Math.PI : (end - start + 2 * Math.PI) % (2 * Math.PI);
  const steps = isWhole ? 8 : Math.ceil(turn / WIDEST_TURN);
  return Array.from({ length: Math.max(0, steps - 1) }, (_, step) => {
    const share = (step + 1) / steps;
    const [dx, dy] = [Math.cos(start + share * turn), Math.sin(start + share * turn)];
    let radius = first + share * (last - first);
    for (const edge of edges) {
      const other = 2 * triangles[next(edge)];
      const [ox, oy] = [xy[other] - x, xy[other + 1] - y];
      const towards = ox * dx + oy * dy;
      if (towards > 0) radius = Math.min(radius, (CLEARANCE * (ox * ox + oy * oy)) / (2 * towards));
    }
    return [x + radius * dx, y + radius * dy];
  });
}

/** The cell of the point that `firstEdge` leaves. */
function cellAround(mesh: Mesh, firstEdge: number): Position[] {
  const edges = [firstEdge];
  const after = (edge: number) => next(mesh.halfedges[edge]);
  for (let edge = after(firstEdge); edge !== firstEdge; edge = after(edge)) edges.push(edge);
  const borders = edges
    .filter((edge) => hasBorder(mesh, edge))
    .map((edge) => [borderEnd(mesh, edge), borderEnd(mesh, mesh.halfedges[edge])]);
  if (borders.length === 0) {
    const point = mesh.triangles[firstEdge];
    const radius = Math.min(...edges.map((edge) => lengthOf(mesh, edge)), mesh.spacing[point]) / 3;
    const east: Position = [mesh.xy[2 * point] + radius, mesh.xy[2 * point + 1]];
    return [east, ...openSide(mesh, edges, east, east, true)];
  }
  return borders.flatMap(([start, end], at) => {
    const [following] = borders[(at + 1) % borders.length];
    const isClosed = Math.abs(end[0] - following[0]) + Math.abs(end[1] - following[1]) < 1e-3;
    return [start, end, ...(isClosed ? [] : openSide(mesh, edges, end, following))];
  });
}

function traceCells(points: Points, rows: Int32Array, onPlane: boolean): ShapesBuilder {
  const edgeByRow = new Int32Array(points.xy.length / 2).fill(-1);
  const mesh = meshOf(points, rows);
  mesh.triangles.forEach((point, edge) => point < mesh.count && (edgeByRow[rows[point]] = edge));
  const place = onPlane ? (x: number, y: number): Position => [x, y] : mesh.back;
  const cells = new ShapesBuilder(7 * rows.length);
  // Four points on one circle give two circumcentres that differ by rounding alone.
  const merged = (value: number) => Math.round(value * 1024) / 1024;
  for (const edge of edgeByRow) {
    if (edge >= 0) {
      const ring = cellAround(mesh, edge);
      for (const [x, y] of [...ring, ring[0]]) cells.rings.add(...place(merged(x), merged(y)));
      cells.rings.endLine();
      cells.endPolygon();
    }
    cells.endArea();
  }
  return cells;
}

/** The same cells where they are made, on a plane that keeps angles true and has no unit. */
export const planeCellsOf = (points: Points, rows: Int32Array): Shapes =>
  traceCells(points, rows, true).finish({ kind: 'projected' });

/** A cell for each of `rows`, which must be in order and have positions. The other points get no geometry. */
export function cellsOf(points: Points, rows: Int32Array): Shapes {
  const cells = traceCells(points, rows, false);
  if (!isLonLat(points)) return cells.finish({ ...points.crs, kind: 'projected' });
  return cutAtAntimeridian(cells.finish({ ...points.crs, kind: 'geographic' }), { wrap: true });
}
