// Cuts a connected graph into connected tiles of similar weight. Take two far-apart nodes u and v and rank each
// node by its distance from u minus its distance from v. A step toward u never raises that, so the nodes up to
// any threshold are connected, and likewise those above it.
import { areaCount, type Graph, pick, subgraph } from '../graph.js';
import type { Random } from '../random.js';
import { where } from '../statistics/grouping.js';

/** The ends are drawn from this farthest share of the nodes, so that each round has other borders between tiles. */
const FAR_SHARE = 0.25;

/** Also lists the nodes in `order`, nearest first, with one slot to spare. It avoids a branch as `findPieces` does. */
function distancesFrom({ offsets, neighbors }: Graph, start: number, order: Int32Array): Int32Array {
  const distances = new Int32Array(offsets.length - 1).fill(-1);
  distances[start] = 0;
  order[0] = start;
  for (let head = 0, tail = 1; head < tail; head++) {
    const node = order[head];
    const step = distances[node] + 2;
    for (let at = offsets[node], end = offsets[node + 1]; at < end; at++) {
      const next = neighbors[at];
      const isNew = distances[next] >>> 31;
      distances[next] += isNew * step;
      order[tail] = next;
      tail += isNew;
    }
  }
  return distances;
}

/** Each node's rank, from 0 at u to `top` at v. */
export function rankNodes(graph: Graph, random: Random): { ranks: Int32Array; top: number } {
  const count = areaCount(graph);
  const order = new Int32Array(count + 1);
  const farNode = (): number => order[count - 1 - random.below(count * FAR_SHARE)];
  distancesFrom(graph, random.below(count), order);
  const ranks = distancesFrom(graph, farNode(), order);
  const v = farNode();
  const fromV = distancesFrom(graph, v, order);
  const span = ranks[v];
  const ranking = { ranks, top: 2 * span };
  for (let node = 0; node < count; node++) ranks[node] += span - fromV[node];
  return ranking;
}

function weighRanks(ranks: Int32Array, top: number, weights: Int32Array): Float64Array {
  const weightByRank = new Float64Array(top + 1);
  for (let node = 0; node < ranks.length; node++) weightByRank[ranks[node]] += weights[node];
  return weightByRank;
}

/** The two sides, and the share of the weight that the first really has. */
function bisect(
  graph: Graph,
  weights: Int32Array,
  share: number,
  random: Random,
): [Int32Array, Int32Array, number] {
  const { ranks, top } = rankNodes(graph, random);
  const weightByRank = weighRanks(ranks, top, weights);
  const total = weightByRank.reduce((sum, weight) => sum + weight);
  let last = 0;
  let taken = weightByRank[0];
  while (last + 1 < top && taken + weightByRank[last + 1] / 2 < share * total) taken += weightByRank[++last];
  const first = where(ranks.length, (node) => ranks[node] <= last);
  const second = where(ranks.length, (node) => ranks[node] > last);
  return [first, second, taken / total];
}

/** Up to `count` tiles, each a list of nodes. A side that comes out tiny gives way to one tile fewer. */
export function cutIntoTiles(graph: Graph, weights: Int32Array, count: number, random: Random): Int32Array[] {
  const whole = (): Int32Array[] => [weights.map((_, node) => node)];
  if (count < 2 || weights.length < 2) return whole();
  const wanted = (count >> 1) / count;
  let cut = bisect(graph, weights, wanted, random);
  for (let tries = 0; tries < 4 && Math.abs(cut[2] - wanted) > (count > 4 ? 0.2 : 0.08); tries++) {
    cut = bisect(graph, weights, wanted, random);
  }
  const [first, second, share] = cut;
  if (Math.min(share, 1 - share) * count < 0.2) return whole();
  const firstCount = Math.min(count - 1, Math.max(1, Math.round(count * share)));
  return [first, second].flatMap((side, index) => {
    const sideWeights = pick(weights, side);
    const sideCount = index === 0 ? firstCount : count - firstCount;
    const tiles = cutIntoTiles(subgraph(graph, side), sideWeights, sideCount, random);
    return tiles.map((tile) => pick(side, tile));
  });
}
