// Lists the smallest regions of a map: every connected set that meets the needs holds one of the listed sets.
// A set grows from its fullest area, one neighbour at a time, and ends as soon as it has enough. Neighbours that
// were passed over stay out of all later sets of that branch, so no set is met twice.
import type { Need } from '../constraints/constraint.js';
import { areaCount, type Graph, type Groups } from '../graph.js';

/** A map with larger regions has far too many. */
const MOST_AREAS_IN_SET = 64;
/** 128 MB. */
const MOST_MEMBERS = 2 ** 25;
/** A prime, so that the first roots are a sample of the whole map. */
const ROOT_STRIDE = 97;
/** The listing ends once it has used this share of its work more than twice its due. */
const HEAD_START = 0.1;

function doubled(items: Int32Array): Int32Array {
  const larger = new Int32Array(2 * items.length);
  larger.set(items);
  return larger;
}

class Lister {
  work = 0;
  workLimit = 0;
  private readonly graph: Graph;
  private readonly width: number;
  /** By area, then by need. */
  private readonly amounts: Float64Array;
  /** By the set's size, then by need: what the set has beyond the need. */
  private readonly surplus: Float64Array;
  private readonly fullness: Float64Array;
  private readonly seen: Uint8Array;
  private readonly frontier: Int32Array;
  /** For each area of the frontier, the place in `set` of the area that brought it in. */
  private readonly parents: Int32Array;
  private readonly set = new Int32Array(MOST_AREAS_IN_SET);
  private readonly children = new Int32Array(MOST_AREAS_IN_SET);
  private offsets: Int32Array = new Int32Array(64);
  private members: Int32Array = new Int32Array(2 * MOST_AREAS_IN_SET);
  private count = 0;

  constructor(graph: Graph, needs: Need[]) {
    const areas = areaCount(graph);
    const width = needs.length;
    this.graph = graph;
    this.width = width;
    this.amounts = new Float64Array(areas * width);
    this.surplus = new Float64Array((MOST_AREAS_IN_SET + 1) * width);
    this.fullness = new Float64Array(areas);
    this.seen = new Uint8Array(areas);
    this.frontier = new Int32Array(areas);
    this.parents = new Int32Array(areas);
    needs.forEach(({ amounts, needed }, need) => {
      this.surplus[need] = -needed;
      for (let area = 0; area < areas; area++) {
        this.amounts[area * width + need] = amounts[area];
        this.fullness[area] += amounts[area] / needed;
      }
    });
  }

  /** False if a limit was passed. */
  listFrom(root: number): boolean {
    this.frontier[0] = root;
    return this.extend(0, 0, 1);
  }

  sets(): Groups {
    return { offsets: this.offsets.subarray(0, this.count + 1), members: this.members };
  }

  /** Tries each of `frontier[from..to]` as the set's next area. */
  private extend(size: number, from: number, to: number): boolean {
    const { frontier, parents, children, seen } = this;
    if (size === MOST_AREAS_IN_SET || this.work > this.workLimit) return false;
    for (let at = from; at < to; at++) {
      const parent = parents[at];
      children[parent]++;
      if (this.addSuffices(size, frontier[at])) {
        if (!this.hasSpareLeaf(size + 1) && !this.keep(size + 1)) return false;
      } else {
        const end = this.widen(size, to);
        if (!this.extend(size + 1, at + 1, end)) return false;
        for (let added = to; added < end; added++) seen[frontier[added]] = 0;
      }
      children[parent]--;
    }
    return true;
  }

  private addSuffices(size: number, area: number): boolean {
    const { width, surplus, amounts } = this;
    this.set[size] = area;
    this.work += width;
    let suffices = true;
    for (let need = 0; need < width; need++) {
      const left = surplus[size * width + need] + amounts[area * width + need];
      surplus[(size + 1) * width + need] = left;
      if (left < 0) suffices = false;
    }
    return suffices;
  }

  /** Adds the new neighbours of `set[place]` to the frontier, but for those that are roots before this one. */
  private widen(place: number, end: number): number {
    const { set, seen, fullness } = this;
    const { offsets, neighbors } = this.graph;
    const root = set[0];
    for (let link = offsets[set[place]], last = offsets[set[place] + 1]; link < last; link++) {
      const next = neighbors[link];
      this.work++;
      if (seen[next] || fullness[next] > fullness[root]) continue;
      if (fullness[next] === fullness[root] && next <= root) continue;
      seen[next] = 1;
      this.parents[end] = place;
      this.frontier[end++] = next;
    }
    return end;
  }

  /** Without such an area the set is still connected and has enough, so it need not be listed. */
  private hasSpareLeaf(size: number): boolean {
    const { width, surplus, amounts, set, children } = this;
    this.work += size;
    for (let place = 1; place < size - 1; place++) {
      if (children[place] > 0) continue;
      let need = 0;
      while (need < width && amounts[set[place] * width + need] <= surplus[size * width + need]) need++;
      if (need === width) return true;
    }
    return false;
  }

  private keep(size: number): boolean {
    const start = this.offsets[this.count];
    if (start + size > MOST_MEMBERS) return false;
    if (start + size > this.members.length) this.members = doubled(this.members);
    if (this.count + 2 > this.offsets.length) this.offsets = doubled(this.offsets);
    for (let place = 0; place < size; place++) this.members[start + place] = this.set[place];
    this.offsets[++this.count] = start + size;
    return true;
  }
}

/** Undefined if that would take more than `work`. No amount may be negative. */
export function listSmallestRegions(
  graph: Graph,
  needs: Need[],
  work: number,
): { sets: Groups; work: number } | undefined {
  const lister = new Lister(graph, needs);
  const areas = areaCount(graph);
  for (let first = 0, done = 0; first < ROOT_STRIDE; first++) {
    for (let root = first; root < areas; root += ROOT_STRIDE) {
      lister.workLimit = work * Math.min(1, HEAD_START + (2 * ++done) / areas);
      if (!lister.listFrom(root)) return undefined;
    }
  }
  return { sets: lister.sets(), work: lister.work };
}
