// Plants connected regions of exactly equal size in any graph, by cutting random spanning trees in two again
// and again. It shares no code with the search, so that the truth is not a shape that the search favours.
import { areaCount, type Graph, neighborsOf, subgraph } from '../../../engine/solver/graph.js';
import type { Random } from '../../../engine/solver/random.js';

const TREES_PER_CUT = 200;
const ATTEMPTS = 50;

/** A uniform spanning tree, from the first visits of a random walk. Parents come before their children. */
function randomTree(graph: Graph, random: Random): { order: number[]; parentByArea: Int32Array } {
  const parentByArea = new Int32Array(areaCount(graph)).fill(-1);
  let area = random.below(parentByArea.length);
  const order = [area];
  parentByArea[area] = area;
  while (order.length < parentByArea.length) {
    const around = neighborsOf(graph, area);
    const next = around[random.below(around.length)];
    if (parentByArea[next] < 0) {
      parentByArea[next] = area;
      order.push(next);
    }
    area = next;
  }
  return { order, parentByArea };
}

/** Each area's side, 0 or 1, of a cut that leaves a multiple of `size` areas on both. */
function bisect(graph: Graph, size: number, random: Random): Uint8Array | undefined {
  const areas = areaCount(graph);
  for (let tree = 0; tree < TREES_PER_CUT; tree++) {
    const { order, parentByArea } = randomTree(graph, random);
    const branches = order.slice(1);
    const below = new Int32Array(areas).fill(1);
    for (const area of branches.toReversed()) below[parentByArea[area]] += below[area];
    const top = branches.find((area) => below[area] % size === 0);
    if (top === undefined) continue;
    const side = new Uint8Array(areas);
    for (const area of branches) side[area] = area === top ? 1 : side[parentByArea[area]];
    return side;
  }
  return undefined;
}

function tryPlanting(graph: Graph, size: number, random: Random): Int32Array | undefined {
  const regionByArea = new Int32Array(areaCount(graph));
  const parts = [regionByArea.map((_, area) => area)];
  let regions = 0;
  for (const part of parts) {
    if (part.length === size) {
      for (const area of part) regionByArea[area] = regions;
      regions++;
      continue;
    }
    const side = bisect(subgraph(graph, part), size, random);
    if (!side) return undefined;
    parts.push(...[0, 1].map((wanted) => part.filter((_, at) => side[at] === wanted)));
  }
  return regionByArea;
}

/** For a connected graph of a multiple of `size` areas. Undefined if no such regions were found. */
export function plantRegions(graph: Graph, size: number, random: Random): Int32Array | undefined {
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const regionByArea = tryPlanting(graph, size, random);
    if (regionByArea) return regionByArea;
  }
  return undefined;
}
