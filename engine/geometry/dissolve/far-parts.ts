/**
 * An area in several parts is one node of the graph, so a region that is connected through it may still lie in parts
 * on the ground. Parts are far from each other if the gap is more than about a fifth of the region's width.
 */
import { findPieces, graphFromPairs, groupBy, membersOf } from '../../solver/graph.js';
import { areaBox } from '../rings.js';
import { norm, signedArea } from '../plane.js';
import type { Shapes } from '../shapes.js';
import { type Ruler, rulerFor } from '../units.js';

export interface FarParts {
  region: number;
  /** Those that have land in more than one of the parts. */
  areas: number[];
}

interface Polygon {
  area: number;
  /** Flat points, with x in the units of y. */
  rings: Float64Array[];
  surface: number;
}

/** Borders that pass through the same or adjacent cells of a grid are near. A cell's side, over the region's width. */
const CELL_SHARE = 0.1;
const MOST_CELLS_ACROSS = 1000;
/** A tiny part, such as an offshore rock, does not count. */
const LEAST_SURFACE_SHARE = 0.05;

function polygonsOf(shapes: Shapes, areas: number[], ruler: Ruler): { polygons: Polygon[]; span: number } {
  const { xy, ringOffsets, polygonOffsets, areaOffsets } = shapes;
  let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const box of areas.map((area) => areaBox(shapes, area))) {
    [west, south] = [Math.min(west, box[0]), Math.min(south, box[1])];
    [east, north] = [Math.max(east, box[2]), Math.max(north, box[3])];
  }
  const turn = ruler.lonLat && east - west > 180 ? 360 : 0;
  const aspect = ruler.aspect((south + north) / 2);
  const flatten = (value: number, at: number) =>
    at % 2 ? value - south : (value + (value < 0 ? turn : 0) - west) * aspect;
  const polygons: Polygon[] = [];
  for (const area of areas) {
    for (let polygon = areaOffsets[area]; polygon < areaOffsets[area + 1]; polygon++) {
      const rings = [];
      for (let ring = polygonOffsets[polygon]; ring < polygonOffsets[polygon + 1]; ring++) {
        rings.push(xy.subarray(2 * ringOffsets[ring], 2 * ringOffsets[ring + 1]).map(flatten));
      }
      polygons.push({ area, rings, surface: Math.abs(signedArea(rings[0], 0, rings[0].length / 2)) });
    }
  }
  return { polygons, span: Math.max((east - west) * aspect, north - south) };
}

function partByPolygon(polygons: Polygon[], side: number): Int32Array {
  const stride = 8 * MOST_CELLS_ACROSS;
  const polygonByCell = new Map<number, number>();
  const pairs: number[] = [];
  polygons.forEach(({ rings }, polygon) => {
    for (const xy of rings) {
      for (let at = 0; at + 2 < xy.length; at += 2) {
        const [dx, dy] = [xy[at + 2] - xy[at], xy[at + 3] - xy[at + 1]];
        const steps = Math.ceil(norm(dx, dy) / side);
        for (let step = 0; step < steps; step++) {
          const share = step / steps;
          const cell =
            Math.floor((xy[at] + share * dx) / side) * stride + Math.floor((xy[at + 1] + share * dy) / side);
          const earlier = polygonByCell.get(cell) ?? polygon;
          if (earlier !== polygon) pairs.push(polygon, earlier);
          polygonByCell.set(cell, polygon);
        }
      }
    }
  });
  for (const [cell, polygon] of polygonByCell) {
    for (const step of [1, stride - 1, stride, stride + 1])
      pairs.push(polygon, polygonByCell.get(cell + step) ?? polygon);
  }
  return findPieces(graphFromPairs(polygons.length, pairs)).pieceByArea;
}

function areasInFarParts(shapes: Shapes, areas: number[], ruler: Ruler): number[] {
  const { polygons, span } = polygonsOf(shapes, areas, ruler);
  const whole = polygons.reduce((sum, { surface }) => sum + surface, 0);
  const parts = partByPolygon(polygons, Math.max(CELL_SHARE * Math.sqrt(whole), span / MOST_CELLS_ACROSS));
  const surfaceByPart = new Float64Array(polygons.length);
  const largestByArea = new Map<number, number>();
  polygons.forEach(({ area, surface }, at) => {
    surfaceByPart[parts[at]] += surface;
    if (surface >= polygons[largestByArea.get(area) ?? at].surface) largestByArea.set(area, at);
  });
  // However small, a part counts if it is some area's main one.
  const mainParts = new Set([...largestByArea.values()].map((at) => parts[at]));
  const counts = (part: number) => mainParts.has(part) || surfaceByPart[part] >= LEAST_SURFACE_SHARE * whole;
  const outliers = polygons.filter(
    ({ area }, at) => parts[at] !== parts[largestByArea.get(area) ?? at] && counts(parts[at]),
  );
  return [...new Set(outliers.map(({ area }) => area))];
}

/** `regions` are the dissolved shapes. */
export function findFarParts(shapes: Shapes, regionByArea: Int32Array, regions: Shapes): FarParts[] {
  const hasSeveral = ({ areaOffsets }: Shapes, at: number) => areaOffsets[at + 1] - areaOffsets[at] > 1;
  const p = regions.areaOffsets.length - 1;
  const groups = groupBy(regionByArea, p);
  const found: FarParts[] = [];
  let ruler: Ruler | undefined;
  for (let region = 0; region < p; region++) {
    const members = membersOf(groups, region);
    if (!hasSeveral(regions, region) || !members.some((area) => hasSeveral(shapes, area))) continue;
    const areas = areasInFarParts(shapes, [...members], (ruler ??= rulerFor(shapes)));
    if (areas.length > 0) found.push({ region, areas });
  }
  return found;
}
