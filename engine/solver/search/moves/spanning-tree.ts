// A random spanning tree of one region or of two adjacent ones. Cutting any edge of it leaves two connected
// sides, and one pass of subtree sums gives the adequacy of both sides for every cut.
import type { Random } from '../../random.js';
import { Marks } from '../../state/marks.js';
import type { Partition } from '../../state/partition.js';
import type { Cuts } from './cuts.js';

/** The next node is one of the last few that entered the frontier. That makes it deep, and a deep tree has many even cuts. */
const RECENT = 3;

export class SpanningTree implements Cuts {
  /** Nodes are numbered from the root, 0, so that a parent comes before its children. A cut is above its node. */
  size = 0;
  belowIsA = false;
  readonly mostEvaluated = 4;
  readonly movers: Int32Array;
  private readonly partition: Partition;
  private readonly random: Random;
  private readonly areaByNode: Int32Array;
  private readonly parentByNode: Int32Array;
  private readonly sizeBelow: Int32Array;
  private readonly stateBelow: Float64Array;
  private readonly stateAbove: Float64Array;
  private readonly flagByNode: Int32Array;
  private readonly passed: Float64Array;
  private readonly frontier: Int32Array;
  private readonly inTree: Marks;

  constructor(partition: Partition, random: Random) {
    const areas = partition.regionByArea.length;
    this.partition = partition;
    this.random = random;
    this.movers = new Int32Array(areas);
    this.areaByNode = new Int32Array(areas);
    this.parentByNode = new Int32Array(areas);
    this.sizeBelow = new Int32Array(areas);
    this.stateBelow = new Float64Array(areas * partition.rules.width);
    this.stateAbove = new Float64Array(areas * partition.rules.width);
    this.flagByNode = new Int32Array(areas);
    this.passed = new Float64Array(partition.rules.hasExtremes ? areas : 0);
    this.frontier = new Int32Array(partition.graph.neighbors.length + 2);
    this.inTree = new Marks(areas);
  }

  get end(): number {
    return this.size;
  }

  /** Spans the region of `root` and region `other`, which borders on it or is empty. */
  draw(root: number, other: number): void {
    const { partition, random, areaByNode, parentByNode, frontier } = this;
    const { regionByArea, sizeByRegion } = partition;
    const { offsets, neighbors } = partition.graph;
    const { stamps } = this.inTree;
    const stamp = this.inTree.fresh();
    const own = regionByArea[root];
    const size = sizeByRegion[own] + sizeByRegion[other];
    // The frontier holds pairs of an area and the node that it would hang from.
    let pairs = 0;
    let links = 0;
    let area = root;
    for (let node = 0; ;) {
      areaByNode[node] = area;
      stamps[area] = stamp;
      if (node === size - 1) break;
      const end = offsets[area + 1];
      links += end - offsets[area];
      for (let at = offsets[area]; at < end; at++) {
        const next = neighbors[at];
        const region = regionByArea[next];
        frontier[2 * pairs] = next;
        frontier[2 * pairs + 1] = node;
        pairs += (+(region === own) | +(region === other)) & +(stamps[next] !== stamp);
      }
      node++;
      do {
        const pick = pairs - 1 - random.below(pairs < RECENT ? pairs : RECENT);
        area = frontier[2 * pick];
        parentByNode[node] = frontier[2 * pick + 1];
        pairs--;
        frontier[2 * pick] = frontier[2 * pairs];
        frontier[2 * pick + 1] = frontier[2 * pairs + 1];
      } while (stamps[area] === stamp);
    }
    this.size = size;
    this.sumSubtrees();
    partition.work += 8 + links + size * (2 + 2 * partition.rules.width);
  }

  adequacyBelow(node: number): number {
    const { rules } = this.partition;
    return Math.min(rules.adequacy(this.stateBelow, node * rules.width), this.sizeBelow[node]);
  }

  adequacyAbove(node: number): number {
    const { rules } = this.partition;
    return Math.min(rules.adequacy(this.stateAbove, node * rules.width), this.size - this.sizeBelow[node]);
  }

  collectMovers(cut: number, a: number): number {
    const { size, areaByNode, parentByNode, flagByNode, movers } = this;
    const { regionByArea } = this.partition;
    let unlike = 0;
    for (let node = 0; node < size; node++) {
      const below = node <= cut ? +(node === cut) : flagByNode[parentByNode[node]];
      flagByNode[node] = below;
      unlike += below ^ +(regionByArea[areaByNode[node]] === a);
    }
    this.belowIsA = 2 * unlike <= size;
    const moving = this.belowIsA ? 1 : 0;
    let count = 0;
    for (let node = 0; node < size; node++) {
      const area = areaByNode[node];
      if ((flagByNode[node] ^ +(regionByArea[area] === a)) === moving) movers[count++] = area;
    }
    this.partition.work += size;
    return count;
  }

  private sumSubtrees(): void {
    const { size, areaByNode, parentByNode, sizeBelow, stateBelow, stateAbove } = this;
    const { width, values, direction } = this.partition.rules;
    for (let node = 0; node < size; node++) sizeBelow[node] = 1;
    for (let node = size - 1; node > 0; node--) sizeBelow[parentByNode[node]] += sizeBelow[node];
    for (let column = 0; column < width; column++) {
      for (let node = 0; node < size; node++) {
        stateBelow[node * width + column] = values[areaByNode[node] * width + column];
      }
      if (direction[column] !== 0) {
        this.spreadExtremes(column, direction[column]);
        continue;
      }
      for (let node = size - 1; node > 0; node--) {
        stateBelow[parentByNode[node] * width + column] += stateBelow[node * width + column];
      }
      const total = stateBelow[column];
      for (let node = 1; node < size; node++) {
        stateAbove[node * width + column] = total - stateBelow[node * width + column];
      }
    }
  }

  /** Extremes cannot be subtracted: what lies above a node is its parent, its siblings and what lies above them. */
  private spreadExtremes(column: number, way: number): void {
    const { size, parentByNode, stateBelow, stateAbove, areaByNode } = this;
    const { width, values } = this.partition.rules;
    // Going up, a node meets its later siblings; going down, its earlier ones.
    for (let node = size - 1; node > 0; node--) {
      const own = node * width + column;
      const parent = parentByNode[node] * width + column;
      stateAbove[own] = stateBelow[parent];
      if (way * stateBelow[own] > way * stateBelow[parent]) stateBelow[parent] = stateBelow[own];
    }
    const { passed } = this;
    passed[0] = way * values[areaByNode[0] * width + column];
    for (let node = 1; node < size; node++) {
      const own = node * width + column;
      const parent = parentByNode[node];
      passed[node] = Math.max(passed[parent], way * stateAbove[own]);
      stateAbove[own] = way * passed[node];
      passed[parent] = Math.max(passed[parent], way * stateBelow[own]);
    }
  }
}
