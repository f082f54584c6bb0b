// Lists the smallest sets of a tile, root by root. A set grows from its root one neighbour at a time, and ends as soon as
// it has enough. Neighbours that were passed over, and roots that are already listed, stay out, so no set is met twice.
// A root that takes more than its allowance of steps is left unlisted, and is tried again with more while work remains.
import { type Listing, ONE_REGION, type PriceTile, quotient } from './tile.js';

const MOST_AREAS_IN_SET = 64;
/** 64 MB. */
const MOST_MEMBERS = 2 ** 24;
/** A root's allowance in each pass, as a multiple of an even share of the work. Most roots need far less. */
const ALLOWANCES = [2, 8, 32];
/** Later roots have smaller shares, and so more sets. After this many failures in a row, the next pass begins. */
const MOST_FAILURES = 40;

function doubled(items: Int32Array): Int32Array {
  const larger = new Int32Array(2 * items.length);
  larger.set(items);
  return larger;
}

class Lister {
  work = 0;
  readonly isListed: Uint8Array;
  private limit = 0;
  private readonly tile: PriceTile;
  private readonly width: number;
  /** By area, then by need. */
  private readonly amounts: Int32Array;
  /** By the set's size, then by need: what the set has beyond the need. */
  private readonly surplus: Int32Array;
  /** Flags the listed roots, and the areas of the set and its frontier. */
  private readonly isBarred: Uint8Array;
  private readonly frontier: Int32Array;
  /** For each area of the frontier, the place in `set` of the area that brought it in. */
  private readonly parents: Int32Array;
  private readonly set = new Int32Array(MOST_AREAS_IN_SET);
  private readonly children = new Int32Array(MOST_AREAS_IN_SET);
  private offsets: Int32Array = new Int32Array(1024);
  private dues: Int32Array = new Int32Array(1024);
  private members: Int32Array = new Int32Array(4096);
  private count = 0;

  constructor(tile: PriceTile) {
    const areas = tile.shares.length;
    const width = tile.amountsByNeed.length;
    this.tile = tile;
    this.width = width;
    this.amounts = new Int32Array(areas * width);
    this.surplus = new Int32Array((MOST_AREAS_IN_SET + 1) * width).fill(-ONE_REGION);
    this.isListed = new Uint8Array(tile.own);
    this.isBarred = new Uint8Array(areas);
    this.frontier = new Int32Array(areas);
    this.parents = new Int32Array(areas);
    tile.amountsByNeed.forEach((amounts, need) => {
      for (let area = 0; area < areas; area++) this.amounts[area * width + need] = amounts[area];
    });
  }

  /** Keeps all of the root's sets or none, and says which. */
  listFrom(root: number, allowance: number): boolean {
    const before = this.count;
    this.limit = this.work + allowance;
    this.frontier[0] = root;
    this.isBarred[root] = 1;
    const isComplete = this.extend(0, 0, 1);
    this.isListed[root] = this.isBarred[root] = Number(isComplete);
    if (!isComplete) this.count = before;
    return isComplete;
  }

  listing(): Listing {
    const { count, members, isListed, work } = this;
    const sets = { offsets: this.offsets.subarray(0, count + 1), members };
    return { sets, dues: this.dues.subarray(0, count), isListed, work };
  }

  /** Tries each of `frontier[from..to]` as the set's next area. False if a limit was passed. */
  private extend(size: number, from: number, to: number): boolean {
    const { frontier, parents, children, isBarred } = this;
    let isComplete = size < MOST_AREAS_IN_SET && this.work <= this.limit;
    for (let at = from; at < to && isComplete; at++) {
      const area = frontier[at];
      children[parents[at]]++;
      if (this.addSuffices(size, area)) isComplete = this.hasSpareLeaf(size + 1) || this.keep(size + 1);
      else if (area >= this.tile.rim) isComplete = false;
      else {
        const end = this.widen(size, to);
        isComplete = this.extend(size + 1, at + 1, end);
        for (let added = to; added < end; added++) isBarred[frontier[added]] = 0;
      }
      children[parents[at]]--;
    }
    return isComplete;
  }

  private addSuffices(size: number, area: number): boolean {
    const { width, surplus, amounts } = this;
    this.set[size] = area;
    this.work += 2 + width;
    let signs = 0;
    for (let need = 0; need < width; need++) {
      signs |= surplus[(size + 1) * width + need] =
        surplus[size * width + need] + amounts[area * width + need];
    }
    return signs >= 0;
  }

  /** Adds the new neighbours of `set[place]` to the frontier. */
  private widen(place: number, end: number): number {
    const { isBarred } = this;
    const { offsets, neighbors } = this.tile.graph;
    const area = this.set[place];
    this.work += offsets[area + 1] - offsets[area];
    for (let link = offsets[area], last = offsets[area + 1]; link < last; link++) {
      const next = neighbors[link];
      if (isBarred[next]) continue;
      isBarred[next] = 1;
      this.parents[end] = place;
      this.frontier[end++] = next;
    }
    return end;
  }

  /** Without such an area the set is still connected and has enough, so it is no smallest set. */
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
    const { own, shares } = this.tile;
    let end = this.offsets[this.count];
    if (end + size > MOST_MEMBERS) return false;
    if (end + size > this.members.length) this.members = doubled(this.members);
    if (this.count + 2 > this.offsets.length) {
      this.offsets = doubled(this.offsets);
      this.dues = doubled(this.dues);
    }
    let inside = 0;
    let outside = 0;
    for (let place = 0; place < size; place++) {
      const area = this.set[place];
      if (area < own) inside += shares[(this.members[end++] = area)];
      else outside += shares[area];
    }
    // Rounded up.
    this.dues[this.count] = ONE_REGION - (outside && quotient(ONE_REGION * outside, inside + outside));
    this.offsets[++this.count] = end;
    this.work += size;
    return true;
  }
}

export function listSmallestSets(tile: PriceTile, work: number): Listing {
  const { own, shares } = tile;
  const lister = new Lister(tile);
  const roots = Int32Array.from({ length: own }, (_, area) => area).sort(
    (a, b) => shares[b] - shares[a] || a - b,
  );
  for (const multiple of ALLOWANCES) {
    const allowance = (multiple * work) / own;
    for (let at = 0, failures = 0; at < own && failures < MOST_FAILURES && lister.work < work; at++) {
      if (!lister.isListed[roots[at]]) failures = lister.listFrom(roots[at], allowance) ? 0 : failures + 1;
    }
  }
  return lister.listing();
}
