import type { Graph } from '../../solver/graph.js';
import type { Log } from '../../messages/log.js';
import type { Topology } from '../topology/arcs.js';
import { traceBorders } from '../topology/borders.js';
import { addTo } from '../lines.js';
import { linkFinder, type Rule } from './loose-links.js';
import type { Shapes } from '../shapes.js';
import { adviseSnap } from './snap-advice.js';
import { identifyVertices } from '../vertices.js';

/**
 * Rook neighbours share border of some length; queen neighbours at least a point. `snap` closes gaps, in metres or
 * else map units. Warns if the map seems to need it.
 */
export function findNeighbors(
  shapes: Shapes,
  { rule, snap = 0 }: { rule: Rule; snap?: number },
  log: Log,
): Graph {
  const borders = traceBorders(shapes);
  const pairs = borders.stacked.slice();
  const { leftByArc, rightByArc } = borders.topology;
  rightByArc.forEach((right, arc) => {
    if (right >= 0) pairs.push(leftByArc[arc], right);
  });
  if (rule === 'queen') addCorners(pairs, borders.topology);

  const finder = linkFinder(borders, rule, pairs);
  const graph = finder.withSnap(snap);
  const advice = adviseSnap(graph, finder, snap, borders.ruler.unit);
  if (advice) log.warn('gaps-between-polygons', advice);
  return graph;
}

/** Every area at a junction has an arc that leaves it with the area on its left. */
function addCorners(pairs: number[], { xy, arcOffsets, leftByArc, rightByArc }: Topology): void {
  const ends = new Float64Array(4 * leftByArc.length);
  for (let end = 0; end < 2 * leftByArc.length; end++) {
    const point = end % 2 ? arcOffsets[(end >> 1) + 1] - 1 : arcOffsets[end >> 1];
    ends[2 * end] = xy[2 * point];
    ends[2 * end + 1] = xy[2 * point + 1];
  }
  const areasByJunction = new Map<number, number[]>();
  identifyVertices(ends).forEach((junction, end) => {
    const area = (end % 2 ? rightByArc : leftByArc)[end >> 1];
    if (area < 0) return;
    for (const other of areasByJunction.get(junction) ?? []) pairs.push(area, other);
    addTo(areasByJunction, junction, area);
  });
}
