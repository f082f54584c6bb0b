/** Holds neighbours that came from a file against the polygons. */
import { areaCount, type Graph, neighborsOf } from '../../solver/graph.js';
import { findNeighbors } from './contiguity.js';
import type { Box } from '../lines.js';
import { areaBox } from '../rings.js';
import { hasGeometry, type Shapes } from '../shapes.js';
import { isLonLat } from '../units.js';
import { SILENT } from '../../messages/log.js';

/** Some of `among` pairs of areas. */
export interface Pairs {
  pairs: [number, number][];
  among: number;
}

/** A gap narrower than this share of the smaller area's size may be a flaw of the map, or a street. */
const GAP_SHARE = 0.1;
/** People give a neighbour file for a large map to spare the time that finding its borders takes. */
const MOST_POINTS_TRACED = 500_000;

function pairsWhere(graph: Graph, isPicked: (a: number, b: number) => boolean): Pairs {
  const pairs: Pairs['pairs'] = [];
  for (let area = 0; area < areaCount(graph); area++) {
    for (const other of neighborsOf(graph, area))
      if (area < other && isPicked(area, other)) pairs.push([area, other]);
  }
  return { pairs, among: graph.neighbors.length / 2 };
}

const sizeOf = (box: Box): number => Math.max(box[2] - box[0], box[3] - box[1]);

/** Links between areas whose boxes lie apart, and an area that has several links, all such, though others lie by it. */
export function farLinks(graph: Graph, shapes: Shapes): Pairs & { displaced?: number } {
  const areas = Array.from({ length: areaCount(graph) }, (_, area) => area);
  const boxes = areas.map((area) => areaBox(shapes, area));
  const turn = isLonLat(shapes) ? 360 : Infinity;
  function gapBetween(area: number, other: number): number {
    if (!hasGeometry(shapes, area) || !hasGeometry(shapes, other)) return NaN;
    const [a, b] = [boxes[area], boxes[other]];
    const roundTheWorld = turn - (Math.max(a[2], b[2]) - Math.min(a[0], b[0]));
    return Math.max(Math.min(Math.max(a[0] - b[2], b[0] - a[2]), roundTheWorld), a[1] - b[3], b[1] - a[3]);
  }
  const isFar = (a: number, b: number) =>
    gapBetween(a, b) > GAP_SHARE * Math.min(sizeOf(boxes[a]), sizeOf(boxes[b]));
  const displaced = areas.find((area) => {
    const linked = neighborsOf(graph, area);
    return (
      linked.length > 1 &&
      linked.every((other) => isFar(area, other)) &&
      areas.filter((other) => other !== area && gapBetween(area, other) <= 0).length > 1
    );
  });
  return { ...pairsWhere(graph, isFar), displaced };
}

/** Areas that share a border and are not linked. */
export function unlinkedBorders(graph: Graph, shapes: Shapes): Pairs {
  if (shapes.xy.length > 2 * MOST_POINTS_TRACED) return { pairs: [], among: 0 };
  const bordering = findNeighbors(shapes, { rule: 'rook' }, SILENT);
  return pairsWhere(bordering, (area, other) => !neighborsOf(graph, area).includes(other));
}
