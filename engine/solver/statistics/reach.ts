// Distances from centres, and the columns of the rule that limits them.
import { type Column, summed } from '../constraints/constraint.js';
import { FARTHEST } from '../constraints/kinds/reach.js';
import { type Graph, neighborsOf } from '../graph.js';
import { Heap } from '../state/heap.js';
import { NOISE } from './grid.js';
import { where } from './grouping.js';
import { centerOf, type Locations, type Position } from './locations.js';

/** What an area adds that is only just out of reach. */
const NEAREST = FARTHEST / 4;

/** asin by halving its angle, since the search's rules must not depend on a machine's Math.asin. */
function arcSine(sine: number): number {
  let doublings = 1;
  for (; sine > 0.01; doublings *= 2) sine /= Math.sqrt(2 + 2 * Math.sqrt(Math.max(0, 1 - sine * sine)));
  const square = sine * sine;
  return doublings * sine * (1 + square * (1 / 6 + square * (3 / 40 + (square * 15) / 336)));
}

/** Along the surface. */
export function distanceTo({ areas: [xs, ys, zs], radius }: Locations, area: number, to: Position): number {
  const x = xs[area] - to[0];
  const y = ys[area] - to[1];
  const z = zs[area] - to[2];
  const chord = Math.sqrt(x * x + y * y + z * z);
  return radius === undefined ? chord : 2 * radius * arcSine(chord / (2 * radius));
}

/**
 * Without a graph, each centre has a column of its own. With one, a centre takes the first column in which no area within
 * its reach, or linked to such an area, is within the reach of another centre.
 */
export function reachColumns(locations: Locations, limit: number, graph?: Graph): Column[] {
  const { counts } = locations;
  const ownColumns = new Float64Array(counts.length);
  const shared: Float64Array[] = [];
  const distances = new Float64Array(counts.length);
  const most = limit * (1 + NOISE);
  for (const own of where(counts.length, (area) => counts[area] > 0)) {
    const center = centerOf(locations, own);
    for (let area = 0; area < counts.length; area++) distances[area] = distanceTo(locations, area, center);
    // A centre that cannot reach its own area is left to point at the number of centres, which is never 0.
    if (distances[own] > most) continue;
    const near = where(counts.length, (area) => distances[area] <= most);
    const isFree = (values: Float64Array): boolean =>
      graph !== undefined &&
      near.every((area) => values[area] > 0 && neighborsOf(graph, area).every((next) => values[next] > 0));
    let column = shared.findIndex(isFree);
    if (column < 0) column = shared.push(new Float64Array(counts.length).fill(FARTHEST)) - 1;
    const values = shared[column];
    for (let area = 0; area < counts.length; area++) {
      const beyond = NEAREST + Math.round((FARTHEST - NEAREST) * (distances[area] / limit - 1));
      values[area] = Math.min(values[area], distances[area] <= most ? 0 : beyond);
    }
    ownColumns[own] = 2 + column;
  }
  return [counts, ownColumns, ...shared].map(summed);
}

/**
 * For each area, the least limit under which a connected region could hold both it and a centre: the farthest area on
 * the best way to it. Infinity where that is over `most`.
 */
export function leastLimits(locations: Locations, graph: Graph, most: number): Float64Array {
  const { counts } = locations;
  const limits = new Float64Array(counts.length).fill(Infinity);
  const offeredBy = new Int32Array(counts.length).fill(-1);
  const heap = new Heap(counts.length);
  for (const own of where(counts.length, (area) => counts[area] > 0)) {
    const center = centerOf(locations, own);
    const offer = (area: number): void => {
      if (offeredBy[area] === own || (counts[area] > 0 && area !== own)) return;
      offeredBy[area] = own;
      const distance = distanceTo(locations, area, center);
      if (distance <= most) heap.push(area, distance);
    };
    offer(own);
    for (let farthest = 0; heap.size > 0;) {
      const area = heap.pop();
      farthest = Math.max(farthest, distanceTo(locations, area, center));
      limits[area] = Math.min(limits[area], farthest);
      for (const next of neighborsOf(graph, area)) offer(next);
    }
  }
  return limits;
}
