import { type Graph, graphFromPairs } from '../../solver/graph.js';
import { REGION_COLORS, USUAL_REGION_COLORS } from '../themes/palette.js';

/** Keeps the colouring linear when one region, such as a sea, touches thousands. */
const MOST_LOOKED_PAST = 30;

/** Regions are adjacent if their areas share a border on the map, or are neighbours in the graph. */
export function regionGraph(
  regionByArea: Int32Array,
  p: number,
  graph: Graph,
  borders: { left: Int32Array; right: Int32Array },
): Graph {
  const pairs = new Int32Array(graph.neighbors.length + 2 * borders.left.length);
  let length = 0;
  const link = (a: number, b: number) => {
    if (a < 0 || b < 0 || regionByArea[a] < 0 || regionByArea[b] < 0) return;
    if (regionByArea[a] === regionByArea[b]) return;
    pairs[length++] = regionByArea[a];
    pairs[length++] = regionByArea[b];
  };
  for (let area = 0; area < regionByArea.length; area++) {
    for (let at = graph.offsets[area]; at < graph.offsets[area + 1]; at++) {
      if (area < graph.neighbors[at]) link(area, graph.neighbors[at]);
    }
  }
  for (let arc = 0; arc < borders.left.length; arc++) link(borders.left[arc], borders.right[arc]);
  return graphFromPairs(p, pairs.subarray(0, length));
}

/** Removes regions one by one, each when it has fewer neighbours left than there are colours, if any has. */
function peel({ offsets, neighbors }: Graph): Int32Array {
  const count = offsets.length - 1;
  const degrees = Int32Array.from({ length: count }, (_, region) => offsets[region + 1] - offsets[region]);
  const order = new Int32Array(count);
  const isQueued = new Uint8Array(count);
  let tail = 0;
  const queue = (region: number) => {
    isQueued[region] = 1;
    order[tail++] = region;
  };
  for (let region = 0; region < count; region++) if (degrees[region] < USUAL_REGION_COLORS) queue(region);
  for (let head = 0, unqueued = 0; head < count; head++) {
    if (head === tail) {
      unqueued = isQueued.indexOf(0, unqueued);
      queue(unqueued);
    }
    for (let at = offsets[order[head]]; at < offsets[order[head] + 1]; at++) {
      if (--degrees[neighbors[at]] < USUAL_REGION_COLORS && !isQueued[neighbors[at]]) queue(neighbors[at]);
    }
  }
  return order;
}

/**
 * An index into REGION_COLORS for each region. Colouring in the reverse of the order of removal always leaves
 * one of six colours free on a planar graph. Other graphs get the spares, then the colour that clashes least.
 * Of the free colours, the rarest one step further off wins: regions that meet at a corner should differ too.
 */
export function colorRegions(graph: Graph): Uint8Array {
  const colorByRegion = new Uint8Array(graph.offsets.length - 1).fill(REGION_COLORS.length);
  const uses = new Int32Array(REGION_COLORS.length);
  const nearby = new Int32Array(REGION_COLORS.length + 1);
  const clashes = new Int32Array(REGION_COLORS.length + 1);
  for (const region of peel(graph).reverse()) {
    clashes.fill(0);
    nearby.fill(0);
    for (let at = graph.offsets[region]; at < graph.offsets[region + 1]; at++) {
      const neighbor = graph.neighbors[at];
      clashes[colorByRegion[neighbor]]++;
      const end = Math.min(graph.offsets[neighbor + 1], graph.offsets[neighbor] + MOST_LOOKED_PAST);
      for (let next = graph.offsets[neighbor]; next < end; next++)
        nearby[colorByRegion[graph.neighbors[next]]]++;
    }
    nearby.fill(2 ** 30, USUAL_REGION_COLORS);
    let best = 0;
    for (let color = 1; color < uses.length; color++) {
      if ((clashes[color] - clashes[best] || nearby[color] - nearby[best] || uses[color] - uses[best]) < 0)
        best = color;
    }
    colorByRegion[region] = best;
    uses[best]++;
  }
  return colorByRegion;
}
