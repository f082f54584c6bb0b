// What the compactness criterion needs of each area: its moments, its perimeter, and the borders that it shares.
import type { Outlines } from '../../solver/criteria/criterion.js';
import type { Graph } from '../../solver/graph.js';
import { gather } from '../../solver/problem.js';
import { sumOf } from '../../solver/score.js';
import { norm } from '../plane.js';
import { shapeCount } from '../rings.js';
import type { Shapes } from '../shapes.js';
import { buildTopology, type Topology } from '../topology/topology.js';
import { isLonLat, type Ruler, rulerFor } from '../units.js';
import { momentsOf } from './moments.js';
import { positionsOf } from './positions.js';

const METRES_PER_KM = 1000;

function arcLength({ xy, arcOffsets }: Topology, arc: number, ruler: Ruler): number {
  const [first, last] = [2 * arcOffsets[arc], 2 * arcOffsets[arc + 1] - 2];
  const y = (xy[first + 1] + xy[last + 1]) / 2;
  const aspect = ruler.aspect(y);
  let length = 0;
  for (let at = first; at < last; at += 2) {
    // The cut along the antimeridian is no border.
    if (ruler.lonLat && Math.abs(xy[at]) === 180 && xy[at + 2] === xy[at]) continue;
    length += norm((xy[at + 2] - xy[at]) * aspect, xy[at + 3] - xy[at + 1]);
  }
  return length * ruler.scale(y);
}

function measureBorders(topology: Topology, ruler: Ruler, rows: Int32Array, { offsets, neighbors }: Graph) {
  const areaByRow = new Int32Array(shapeCount(topology)).fill(-1);
  rows.forEach((row, area) => (areaByRow[row] = area));
  const perimeters = new Float64Array(rows.length);
  const lengths = new Float64Array(neighbors.length);
  const addSide = (area: number, other: number, length: number): void => {
    if (area < 0) return;
    perimeters[area] += length;
    for (let at = offsets[area]; at < offsets[area + 1]; at++)
      if (neighbors[at] === other) lengths[at] += length;
  };
  topology.leftByArc.forEach((leftRow, arc) => {
    const rightRow = topology.rightByArc[arc];
    const [left, right] = [areaByRow[leftRow], rightRow < 0 ? -1 : areaByRow[rightRow]];
    if (left === right) return;
    const length = arcLength(topology, arc, ruler);
    addSide(left, right, length);
    addSide(right, left, length);
  });
  return { perimeters, lengths };
}

/** The outlines of these rows, which `graph` links, scaled so that the mean surface is 1. */
export function outlinesOf(map: Shapes, rows: Int32Array, graph: Graph, snap?: number): Outlines {
  // A projected map is measured on its own plane, where its centroids lie.
  const inDegrees = isLonLat(map);
  const shapes: Shapes = inDegrees ? map : { ...map, crs: { kind: 'projected' } };
  const moments = momentsOf(shapes);
  const surfaces = gather(moments.surfaces, rows).map((surface) => surface || 0);
  const total = sumOf(surfaces);
  const unit = Math.sqrt(total / rows.length) || 1;
  const scaled = surfaces.map((surface) => surface / (unit * unit));

  const [xs, ys, zs = xs.map(() => 0)] = positionsOf({ xy: moments.centres, crs: shapes.crs });
  const centroids = [xs, ys, zs].map((column) => {
    const values = gather(column, rows);
    const mean = sumOf(values.map((value, area) => value * surfaces[area] || 0)) / total;
    return values.map((value) => ((value - mean) * (inDegrees ? METRES_PER_KM : 1)) / unit || 0);
  });
  const { perimeters, lengths } = measureBorders(buildTopology(map, { snap }), rulerFor(shapes), rows, graph);
  return {
    surfaces: scaled,
    centroids,
    moments: scaled.map(
      (surface, area) => (surface * surface) / (2 * Math.PI * moments.normalized[rows[area]]) || 0,
    ),
    perimeters: perimeters.map((length) => length / unit),
    lengths: lengths.map((length) => length / unit),
  };
}
