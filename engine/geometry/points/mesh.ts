// The Delaunay triangulation of points, less the triangles that span the bays of their hull. Neighbours and cells are
// both read from it. Half-edge `e` runs from corner `triangles[e]` to that of `next(e)`, and `halfedges[e]` runs back.
import Delaunator from 'delaunator';
import { norm } from '../plane.js';
import type { Points } from '../shapes.js';
import { cosineOf } from '../units.js';
import { EXTENT, type Plane, planeOf } from './plane.js';

/** Four far corners put every point inside the hull, so that a line of points, or a single one, is no special case. */
const FRAME = [-9, -10, 11, -9, 10, 11, -10, 10].map((share) => share * EXTENT);
/** A link is long beyond this many times the spacing at its sparser end. */
const LONG = 3;
/** A point's spacing is the length of its link of this rank, so that a close pair or trio does not count as dense. */
const SPACING_RANK = 3;
/** Outliers must not get huge cells, so spacing stops at a multiple of this quantile, or of this size. */
const [USUAL_SHARE, LEAST_USUAL] = [0.99, EXTENT / 150];
/** The cotangent of 120°. A triangle that faces outwards with a wider angle is a sliver. */
const SLIVER = -0.577;
const GOLDEN_ANGLE = 137.50776;

export const next = (edge: number): number => (edge % 3 === 2 ? edge - 2 : edge + 1);
export const previous = (edge: number): number => (edge % 3 === 0 ? edge + 2 : edge - 1);
export const triangleOf = (edge: number): number => Math.floor(edge / 3);

interface Triangulation {
  /** The number of points. The frame's corners follow them. */
  count: number;
  xy: Float64Array;
  triangles: Uint32Array;
  halfedges: Int32Array;
}

export interface Mesh extends Triangulation, Pick<Plane, 'back'> {
  spacing: Float64Array;
  /** By triangle: 0 in a bay or beyond the hull. */
  isInside: Uint8Array;
}

function triangulate(points: ArrayLike<number>): Triangulation {
  const xy = new Float64Array(points.length + FRAME.length);
  xy.set(points);
  xy.set(FRAME, points.length);
  const { triangles, halfedges } = new Delaunator(xy);
  return { count: points.length / 2, xy, triangles, halfedges };
}

export function lengthOf({ xy, triangles }: Triangulation, edge: number): number {
  const [a, b] = [2 * triangles[edge], 2 * triangles[next(edge)]];
  return norm(xy[a] - xy[b], xy[a + 1] - xy[b + 1]);
}

/** The cotangent of the angle that faces an edge. Its triangle's circumcentre lies that many half lengths inside it. */
export function cotangentAt({ xy, triangles }: Triangulation, edge: number): number {
  const [a, b, c] = [2 * triangles[edge], 2 * triangles[next(edge)], 2 * triangles[previous(edge)]];
  const [ax, ay, bx, by] = [xy[a] - xy[c], xy[a + 1] - xy[c + 1], xy[b] - xy[c], xy[b + 1] - xy[c + 1]];
  return (ax * bx + ay * by) / Math.abs(ax * by - ay * bx);
}

export const joinsPoints = ({ count, triangles }: Triangulation, edge: number): boolean =>
  triangles[edge] < count && triangles[next(edge)] < count;

export const isLong = (mesh: Mesh, edge: number): boolean =>
  lengthOf(mesh, edge) >
  LONG * Math.max(mesh.spacing[mesh.triangles[edge]], mesh.spacing[mesh.triangles[next(edge)]]);

function measure(mesh: Triangulation): { nearest: Float64Array; spacing: Float64Array } {
  const lengths = Array.from({ length: mesh.count }, (): number[] => []);
  mesh.triangles.forEach((point, edge) => {
    if (joinsPoints(mesh, edge)) lengths[point].push(lengthOf(mesh, edge));
  });
  for (const own of lengths) own.sort((a, b) => a - b);
  const spacing = Float64Array.from(lengths, (own) => own[Math.min(SPACING_RANK, own.length) - 1] ?? EXTENT);
  const usual = Math.max(spacing.toSorted()[Math.floor(USUAL_SHARE * mesh.count)], LEAST_USUAL);
  return {
    nearest: Float64Array.from(lengths, (own) => own[0] ?? EXTENT),
    spacing: spacing.map((own) => Math.min(own, LONG * usual)),
  };
}

/** Points at one spot are set out round it on a golden-angle spiral, so that each has a cell and few links. */
function spreadOut(xy: Float64Array): Triangulation & Pick<Mesh, 'spacing'> {
  const spotByKey = new Map<number, number>();
  const [spots, sizes]: number[][] = [[], []];
  const rankByPoint = new Int32Array(xy.length / 2);
  const spotByPoint = rankByPoint.map((_, point) => {
    const key = xy[2 * point] * (EXTENT + 1) + xy[2 * point + 1];
    const spot = spotByKey.get(key) ?? sizes.length;
    if (spot === sizes.length) {
      spotByKey.set(key, spot);
      spots.push(xy[2 * point], xy[2 * point + 1]);
      sizes.push(0);
    }
    rankByPoint[point] = sizes[spot]++;
    return spot;
  });
  const distinct = triangulate(spots);
  const { nearest, spacing } = measure(distinct);
  if (sizes.length === spotByPoint.length) return { ...distinct, spacing };

  const spread = xy.map((value, at) => {
    const [spot, rank] = [spotByPoint[at >> 1], rankByPoint[at >> 1]];
    const radius = (nearest[spot] / 3) * Math.sqrt(rank / sizes[spot]);
    return value + radius * cosineOf(rank * GOLDEN_ANGLE - 90 * (at & 1));
  });
  return { ...triangulate(spread), spacing: Float64Array.from(spotByPoint, (spot) => spacing[spot]) };
}

/** Takes triangles away from the outside in, for as long as they are slivers or are reached across a long edge. */
function peel(mesh: Mesh): void {
  const { count, triangles, halfedges, isInside } = mesh;
  const open: number[] = [];
  const remove = (triangle: number): void => {
    if (!isInside[triangle]) return;
    isInside[triangle] = 0;
    for (let edge = 3 * triangle; edge < 3 * triangle + 3; edge++)
      if (joinsPoints(mesh, edge)) open.push(halfedges[edge]);
  };
  triangles.forEach((corner, edge) => corner >= count && remove(triangleOf(edge)));
  for (const edge of open)
    if (isLong(mesh, edge) || cotangentAt(mesh, edge) < SLIVER) remove(triangleOf(edge));
}

/** Its points are those of `rows`, in that order. There must be at least one, and each must have a position. */
export function meshOf(points: Points, rows: Int32Array): Mesh {
  const { xy, back } = planeOf(points, rows);
  const spread = spreadOut(xy);
  const mesh = { ...spread, back, isInside: new Uint8Array(spread.triangles.length / 3).fill(1) };
  peel(mesh);
  return mesh;
}
