// The OGC's rules for a multipolygon, by brute force and in exact arithmetic, sharing no code with the product.
import type { Area, Point, Ring } from './maps.js';

type Exact = bigint[];

const exact = (point: Point): Exact => point.map((value) => BigInt(Math.round(value * 2 ** 120)) * 2n);
const sign = (value: bigint) => Number(value > 0n) - Number(value < 0n);
const turn = (a: Exact, b: Exact, c: Exact) =>
  sign((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]));
const edgesOf = <Item>(points: Item[]) => points.slice(1).map((point, at) => [points[at], point]);
const onEdge = (p: Exact, [a, b]: Exact[]) =>
  turn(a, b, p) === 0 && (p[0] - a[0]) * (p[0] - b[0]) + (p[1] - a[1]) * (p[1] - b[1]) < 0n;

function inside(point: Exact, points: Exact[]): boolean {
  const crossed = edgesOf(points).filter(
    ([a, b]) => a[1] > point[1] !== b[1] > point[1] && turn(a, b, point) === sign(b[1] - a[1]),
  );
  return crossed.length % 2 === 1;
}

const ringArea = (points: Ring): number =>
  edgesOf(points.map(([x, y]) => [x - points[0][0], y - points[0][1]])).reduce(
    (sum, [a, b]) => sum + (a[0] * b[1] - a[1] * b[0]) / 2,
    0,
  );

export const surface = (area: Area): number => area.flat().reduce((sum, points) => sum + ringArea(points), 0);

/** What is wrong with an area whose rings are closed, if anything. Outer rings must run counter-clockwise. */
export function faultOf(area: Area): string | undefined {
  const polygons = area.map((rings) => rings.map((points) => points.map(exact)));
  for (const points of polygons.flat()) {
    if (points.length < 4 || String(points[0]) !== String(points.at(-1))) return 'a ring is not closed';
    if (new Set(points.map(String)).size !== points.length - 1) return 'a ring touches itself';
  }
  const edges = polygons.flat().flatMap(edgesOf);
  if (new Set(edges.map((edge) => edge.map(String).sort().join())).size < edges.length)
    return 'an edge is doubled';
  const spans = area
    .flat()
    .flatMap(edgesOf)
    .map(([[a], [b]]) => [Math.min(a, b), Math.max(a, b)]);
  for (const [one, [a, b]] of edges.entries()) {
    for (let other = 0; other < edges.length; other++) {
      if (spans[one][0] > spans[other][1] || spans[other][0] > spans[one][1]) continue;
      const [c, d] = edges[other];
      if (turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0) return 'edges cross';
      if (onEdge(c, [a, b])) return 'a vertex is in the middle of an edge';
    }
  }
  const probe = ([a, b]: Exact[]) => [(a[0] + b[0]) / 2n, (a[1] + b[1]) / 2n];
  for (const rings of polygons) {
    for (const [at, points] of rings.entries()) {
      const twiceArea = edgesOf(points).reduce((sum, [a, b]) => sum + a[0] * b[1] - a[1] * b[0], 0n);
      if (sign(twiceArea) !== (at === 0 ? 1 : -1)) return 'a ring runs the wrong way';
      const around = rings.filter((other) => other !== points && inside(probe(points), other));
      if (at > 0 && (around.length !== 1 || around[0] !== rings[0])) return 'a hole is misplaced';
    }
    const covers = (other: Exact[][]) =>
      other.filter((points) => inside(probe(rings[0]), points)).length % 2 === 1;
    if (polygons.some((other) => other !== rings && covers(other))) return 'polygons overlap';
    if (ringsFormLoop(rings)) return 'an interior is in pieces';
  }
  return undefined;
}

function ringsFormLoop(rings: Exact[][]): boolean {
  let groups = rings.map((_, at) => at);
  const ringByVertex = new Map<string, number>();
  for (const [at, points] of rings.entries()) {
    for (const vertex of points.slice(1).map(String)) {
      const other = ringByVertex.get(vertex);
      ringByVertex.set(vertex, at);
      if (other === undefined) continue;
      const [mine, theirs] = [groups[at], groups[other]];
      if (mine === theirs) return true;
      groups = groups.map((group) => (group === mine ? theirs : group));
    }
  }
  return false;
}
