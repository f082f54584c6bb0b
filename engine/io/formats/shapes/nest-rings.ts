/** Esri's formats list an area's rings in any order, outer ones clockwise; this finds whose hole each other one is. */
import type { ShapeCollector } from './shape-collector.js';

interface Ring {
  xy: Float64Array;
  /** Twice the area; positive when clockwise. */
  area: number;
  box: [west: number, south: number, east: number, north: number];
}

function measure(xy: Float64Array): Ring {
  let area = 0;
  let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity];
  for (let at = 0, before = xy.length - 2; at < xy.length; before = at, at += 2) {
    area += (xy[at] - xy[before]) * (xy[at + 1] + xy[before + 1] - 2 * xy[1]);
    west = Math.min(west, xy[at]);
    east = Math.max(east, xy[at]);
    south = Math.min(south, xy[at + 1]);
    north = Math.max(north, xy[at + 1]);
  }
  return { xy, area, box: [west, south, east, north] };
}

function holdsPoint({ xy }: Ring, x: number, y: number): boolean {
  let inside = false;
  for (let at = 0, before = xy.length - 2; at < xy.length; before = at, at += 2) {
    if (xy[at + 1] > y === xy[before + 1] > y) continue;
    const crossing = xy[at] + ((y - xy[at + 1]) * (xy[before] - xy[at])) / (xy[before + 1] - xy[at + 1]);
    if (x < crossing) inside = !inside;
  }
  return inside;
}

function holds(outer: Ring, hole: Ring): boolean {
  const [west, south, east, north] = hole.box;
  if (west < outer.box[0] || south < outer.box[1] || east > outer.box[2] || north > outer.box[3])
    return false;
  // A hole may touch its outer ring at a vertex, so the middle of a side is tested.
  return holdsPoint(outer, (hole.xy[0] + hole.xy[2]) / 2, (hole.xy[1] + hole.xy[3]) / 2);
}

/** Groups rings into polygons, the outer ring first. A "hole" that lies in nothing is a polygon wound wrongly. */
function nestRings(coordinates: Float64Array[]): Float64Array[][] {
  if (coordinates.length === 1) return [coordinates];
  const rings = coordinates.map(measure);
  const polygonByOuter = new Map(rings.filter(({ area }) => area > 0).map((ring) => [ring, [ring.xy]]));
  const holes = rings.filter(({ area }) => !(area > 0)).sort((a, b) => a.area - b.area);
  for (const hole of holes) {
    let owner: Ring | undefined;
    for (const outer of polygonByOuter.keys()) {
      if ((!owner || Math.abs(outer.area) < Math.abs(owner.area)) && holds(outer, hole)) owner = outer;
    }
    if (owner) polygonByOuter.get(owner)?.push(hole.xy);
    else polygonByOuter.set(hole, [hole.xy]);
  }
  return [...polygonByOuter.values()];
}

export function addLooseRings(shapes: ShapeCollector, rings: Float64Array[]): void {
  for (const polygon of nestRings(rings)) {
    for (const ring of polygon) {
      for (let at = 0; at < ring.length; at += 2) shapes.point(ring[at], ring[at + 1]);
      shapes.endRing();
    }
    shapes.endPolygon();
  }
}
