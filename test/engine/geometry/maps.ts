import seedrandom from 'seedrandom';
import { pairsOf } from '../../../engine/solver/graph.js';
import { findNeighbors } from '../../../engine/geometry/neighbors/contiguity.js';
import type { Crs, Shapes } from '../../../engine/geometry/shapes.js';
import { SILENT } from '../../../engine/messages/log.js';

export type Point = number[];
export type Ring = Point[];
/** Polygons, each a list of rings. */
export type Area = Ring[][];

export const METRES: Crs = { kind: 'projected', definition: '+proj=utm +zone=17 +datum=WGS84 +units=m' };
export const DEGREES: Crs = { kind: 'geographic', epsg: 4326 };

export const ring = (...xy: number[]): Ring => xy.flatMap((x, at) => (at % 2 ? [] : [[x, xy[at + 1]]]));
export const polygon = (...xy: number[]): Area => [[ring(...xy)]];
export const box = (west, south, east, north): Area =>
  polygon(west, south, east, south, east, north, west, north);

export const moved = (area: Area, move: (point: Point) => Point): Area =>
  area.map((rings) => rings.map((points) => points.map(move)));

/** Rings are closed here. */
export function shapesOf(areas: Area[], crs = METRES): Shapes {
  const rings = areas.flat(2).map((points) => [...points, points[0]]);
  const offsets = (lists: unknown[][]) => {
    let total = 0;
    return Int32Array.from([0, ...lists.map((list) => (total += list.length))]);
  };
  return {
    xy: Float64Array.from(rings.flat(2)),
    ringOffsets: offsets(rings),
    polygonOffsets: offsets(areas.flat()),
    areaOffsets: offsets(areas),
    crs,
  };
}

/** Rings come back closed. */
export function areasOf({ xy, ringOffsets, polygonOffsets, areaOffsets }: Shapes): Area[] {
  const split = <Item>(items: Item[], offsets: Int32Array) =>
    Array.from(offsets.subarray(1), (end, at) => items.slice(offsets[at], end));
  const points = Array.from({ length: xy.length / 2 }, (_, at) => [xy[2 * at], xy[2 * at + 1]]);
  return split(split(split(points, ringOffsets), polygonOffsets), areaOffsets);
}

/** A unit square for each letter of a drawing, with the letter's place in the alphabet; a dot is empty. */
export function cells(drawing: string): { areas: Area[]; labels: Int32Array } {
  const rows = drawing.trim().split(/\s*\n\s*/);
  const found = rows.flatMap((row, down) =>
    row.split(' ').flatMap((letter, x) => {
      const y = rows.length - 1 - down;
      return letter === '.' ? [] : [{ area: box(x, y, x + 1, y + 1), label: letter.charCodeAt(0) - 65 }];
    }),
  );
  return { areas: found.map(({ area }) => area), labels: Int32Array.from(found, ({ label }) => label) };
}

/** A rectangle for each letter, with vertices only at its own corners. */
export function rectangles(drawing: string): Area[] {
  const { areas, labels } = cells(drawing);
  return Array.from({ length: Math.max(...labels) + 1 }, (_, label) => {
    const points = areas.filter((_, at) => labels[at] === label).flat(3);
    const [xs, ys] = [points.map(([x]) => x), points.map(([, y]) => y)];
    return box(Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys));
  });
}

/** Cuts a square into rectangles at whole numbers: full of T-junctions, and with some four-way corners. */
export function randomRectangles(seed: number, side = 8): number[][] {
  const random = seedrandom.alea(String(seed));
  const cut = (edges: number[]): number[][] => {
    const axis = random() < 0.5 ? 0 : 1;
    const width = edges[axis + 2] - edges[axis];
    if (width < 2) return edges[3 - axis] - edges[1 - axis] > 2 ? cut(edges) : [edges];
    const at = edges[axis] + 1 + Math.floor(random() * (width - 1));
    return [...cut(edges.with(axis + 2, at)), ...cut(edges.with(axis, at))];
  };
  return cut([0, 0, side, side]);
}

const pairName = (a: number, b: number) => String.fromCharCode(65 + a, 65 + b);

/** The true links among rectangles, named as by `links`. */
export function rectangleLinks(edges: number[][], rule: 'rook' | 'queen'): string {
  return edges
    .flatMap((p, a) =>
      edges.flatMap((q, b) => {
        const common = [0, 1].map((axis) => Math.min(p[axis + 2], q[axis + 2]) - Math.max(p[axis], q[axis]));
        const linked = Math.min(...common) >= 0 && (rule === 'queen' || Math.max(...common) > 0);
        return a < b && linked ? [pairName(a, b)] : [];
      }),
    )
    .join(' ');
}

/** Such as `AB AC`, where A is the first area. */
export function links(shapes: Shapes, rule: 'rook' | 'queen' = 'rook', snap?: number): string {
  const pairs = [...pairsOf(findNeighbors(shapes, { rule, snap }, SILENT))];
  return pairs.flatMap((a, at) => (at % 2 ? [] : [pairName(a, pairs[at + 1])])).join(' ');
}
