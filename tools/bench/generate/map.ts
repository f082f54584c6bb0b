// A map like census tracts: centres crowd into towns, and neighbours are those of a Delaunay triangulation, from
// three to a dozen each. A frame of extra points around the unit square gives every area a closed outline.
import Delaunator from 'delaunator';
import { Random } from '../../../engine/solver/random.js';
import { bell, smoothField } from './field.js';

const AREAS_PER_COUNTY = 50;
const EMPTY_SHARE = 0.004;

export interface GeneratedMap {
  areas: number;
  /** x and y of each area's centre, then of the frame. */
  xy: Float64Array;
  neighbors: number[][];
  outline(area: number): [number, number][];
}

/** In the order of a census file, where the areas of a county stand together. */
function scatter(areas: number, random: Random): number[] {
  const density = smoothField(areas, random);
  const side = Math.ceil(Math.sqrt(areas / AREAS_PER_COUNTY));
  const byCounty = Array.from({ length: side * side }, (): number[] => []);
  for (let placed = 0; placed < areas;) {
    const [x, y] = [random.next(), random.next()];
    const crowding = Math.max(0.2, (density(x, y) + 2) / 4);
    if (random.next() >= crowding * crowding) continue;
    byCounty[Math.floor(y * side) * side + Math.floor(x * side)].push(x, y);
    placed++;
  }
  return byCounty.flat();
}

function frame(areas: number): number[] {
  const steps = Math.ceil(Math.sqrt(areas) / 2);
  const [low, high] = [-1 / steps, 1 + 1 / steps];
  return Array.from({ length: steps }, (_, step) => {
    const along = ((high - low) * step) / steps;
    return [low + along, low, high, low + along, high - along, high, low, high - along];
  }).flat();
}

const nextEdge = (edge: number) => (edge % 3 === 2 ? edge - 2 : edge + 1);

export function generateMap(areas: number): GeneratedMap {
  const random = new Random('map', areas);
  const xy = Float64Array.from(scatter(areas, random).concat(frame(areas)));
  const { triangles, halfedges } = new Delaunator(xy);
  const wobbleByEdge = Float32Array.from(triangles, () => random.between(-0.1, 0.1));
  const edgeInto = new Int32Array(areas);
  const neighbors = Array.from({ length: areas }, (): number[] => []);
  triangles.forEach((from, edge) => {
    const to = triangles[nextEdge(edge)];
    if (to < areas) edgeInto[to] = edge;
    if (to < areas && from < areas) neighbors[from].push(to);
  });

  /** A point of the edge's triangle, weighing the edge's two ends and the third corner. */
  function blend(edge: number, start: number, end: number): [number, number] {
    const [a, b, c] = [edge, nextEdge(edge), nextEdge(nextEdge(edge))].map((at) => 2 * triangles[at]);
    const along = (axis: number) =>
      start * xy[a + axis] + end * xy[b + axis] + (1 - start - end) * xy[c + axis];
    return [along(0), along(1)];
  }
  const bend = (edge: number) => blend(edge, 5 / 12 + wobbleByEdge[edge], 5 / 12 - wobbleByEdge[edge]);

  /** Through the middle of each edge and each triangle around the centre, with a bend between them. */
  function outline(area: number): [number, number][] {
    const ring: [number, number][] = [];
    let edge = edgeInto[area];
    do {
      const out = nextEdge(edge);
      ring.push(blend(edge, 0.5, 0.5), bend(edge), blend(edge - (edge % 3), 1 / 3, 1 / 3), bend(out));
      edge = halfedges[out];
    } while (edge !== edgeInto[area]);
    return [...ring, ring[0]];
  }
  return { areas, xy, neighbors, outline };
}

/** A skewed population around 4,200 with a few zeros, then attributes that share a factor and vary smoothly. */
export function generateColumns({ areas, xy }: GeneratedMap, attributes: number): Float64Array[] {
  const random = new Random('columns', areas);
  function column(valueOf: (smooth: number, area: number) => number): Float64Array {
    const field = smoothField(areas, random);
    return Float64Array.from({ length: areas }, (_, area) =>
      valueOf(field(xy[2 * area], xy[2 * area + 1]), area),
    );
  }
  const population = column((smooth) => {
    const root = 1 + 0.1 * smooth + 0.2 * bell(random);
    return random.next() < EMPTY_SHARE ? 0 : Math.round(4000 * root * root);
  });
  const factor = column((smooth) => smooth);
  const attribute = () =>
    column((smooth, area) => Math.round(5000 + 600 * (factor[area] + smooth) + 450 * bell(random)) / 100);
  return [population, ...Array.from({ length: attributes }, attribute)];
}
