// A random spanning tree by Kruskal's method, with the totals under each node. Its cuts make rounder parts than those of the
// deep trees that recuts use, which matters when each part is cut again.
import { areaCount, type Graph, pairsOf } from '../../graph.js';
import type { Random } from '../../random.js';
import type { Grouping } from '../../statistics/grouping.js';

export class RandomTree {
  /** Every node before its parent. The root is last. */
  readonly order: Int32Array;
  readonly parents: Int32Array;
  readonly sizeBelow: Int32Array;
  readonly loadBelow: Float64Array;
  readonly loads: Float64Array;
  private readonly pairs: Int32Array;
  private readonly leaders: Int32Array;
  private readonly degrees: Int32Array;

  /** The graph must be connected. */
  constructor(graph: Graph, loads: Float64Array) {
    const count = areaCount(graph);
    this.loads = loads;
    this.pairs = pairsOf(graph);
    this.order = new Int32Array(count);
    this.parents = new Int32Array(count);
    this.sizeBelow = new Int32Array(count);
    this.loadBelow = new Float64Array(count);
    this.leaders = new Int32Array(count);
    this.degrees = new Int32Array(count);
  }

  draw(random: Random): void {
    this.chooseLinks(random);
    const { order, parents, degrees, sizeBelow, loadBelow } = this;
    sizeBelow.fill(1);
    loadBelow.set(this.loads);
    let tail = 0;
    for (let node = 0; node < order.length; node++) if (degrees[node] === 1) order[tail++] = node;
    // Leaves are taken off one by one. What is then left of a leaf's neighbours is its parent.
    for (let head = 0; head < order.length - 1; head++) {
      const node = order[head];
      const parent = parents[node];
      parents[parent] ^= node;
      sizeBelow[parent] += sizeBelow[node];
      loadBelow[parent] += loadBelow[node];
      if (--degrees[parent] === 1) order[tail++] = parent;
    }
  }

  /** Flags the nodes of the subtree of `top`. */
  markBelow(top: number, flags: Uint8Array): void {
    const { order, parents } = this;
    flags[order[order.length - 1]] = 0;
    for (let at = order.length - 2; at >= 0; at--)
      flags[order[at]] = order[at] === top ? 1 : flags[parents[order[at]]];
  }

  /** For each node, the place along the tree's longest path of the node that it hangs from, or that it is. */
  placesOnLongestPath(): Grouping {
    const { order, parents } = this;
    // A node's deepest child is the last to be taken off. The root is the path's middle, and has a second one.
    const root = order[order.length - 1];
    const deepest = new Int32Array(order.length).fill(-1);
    let second = -1;
    for (const node of order.subarray(0, -1)) {
      if (parents[node] === root) second = deepest[root];
      deepest[parents[node]] = node;
    }
    const path: number[] = [];
    for (let node = second; node >= 0; node = deepest[node]) path.push(node);
    path.reverse();
    for (let node = root; node >= 0; node = deepest[node]) path.push(node);
    const groupByArea = new Int32Array(order.length).fill(-1);
    path.forEach((node, place) => (groupByArea[node] = place));
    for (const node of order.toReversed())
      if (groupByArea[node] < 0) groupByArea[node] = groupByArea[parents[node]];
    return { groupByArea, count: path.length };
  }

  /** Leaves in `parents` the exclusive or of each node's neighbours in the tree. */
  private chooseLinks(random: Random): void {
    const { pairs, leaders, degrees, parents } = this;
    for (let node = 0; node < leaders.length; node++) leaders[node] = node;
    degrees.fill(0);
    parents.fill(0);
    for (let left = pairs.length / 2, missing = leaders.length - 1; missing > 0;) {
      const at = 2 * random.below(left--);
      const a = pairs[at];
      const b = pairs[at + 1];
      pairs[at] = pairs[2 * left];
      pairs[at + 1] = pairs[2 * left + 1];
      pairs[2 * left] = a;
      pairs[2 * left + 1] = b;
      const leader = this.leaderOf(a);
      const other = this.leaderOf(b);
      if (leader === other) continue;
      leaders[Math.max(leader, other)] = Math.min(leader, other);
      degrees[a]++;
      degrees[b]++;
      parents[a] ^= b;
      parents[b] ^= a;
      missing--;
    }
  }

  private leaderOf(node: number): number {
    const { leaders } = this;
    while (leaders[node] !== node) node = leaders[node] = leaders[leaders[node]];
    return node;
  }
}
