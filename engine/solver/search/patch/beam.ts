// Seeks the cheapest cover of a patch by beam search. A state is the set of uncovered clumps and a count of regions.
// It goes into the bucket of its first uncovered clump, and extended by the candidates that start there. Of each bucket, only
// the states with the lowest sum of reduced costs go on.
import { firstClumps, lowestBit, lowestClump, MOST_CLUMPS, WORDS } from './masks.js';
import type { Clumps } from './clumps.js';
import type { Shortlist } from './shortlist.js';

const BEAM = 50;
const MOST_STATES = MOST_CLUMPS * BEAM;
const MOST_OFFERS = 100_000;
/** A bucket is left once this many times its width of offers were tried. */
const MOST_TRIED = 20;
const TABLE_BITS = 12;
const NONE = -1;

export class Beam {
  /** The shortlist's entries that make up the cover found. */
  readonly cover = new Int32Array(MOST_CLUMPS);
  /** Effort since `search` began, in steps of a nanosecond or two. */
  steps = 0;
  /** The loads that a region can have. */
  lightest = 0;
  heaviest = 0;
  private readonly clumps: Clumps;
  private readonly list: Shortlist;
  private states = 0;
  private readonly uncovered = new Int32Array(MOST_STATES * WORDS);
  private readonly regionsLeft = new Int32Array(MOST_STATES);
  private readonly loadLeft = new Float64Array(MOST_STATES);
  private readonly offerByState = new Int32Array(MOST_STATES);
  /** An offer is a state and an entry that extends it. It becomes a state only if it is among its bucket's best. */
  private offers = 0;
  private readonly offerState = new Int32Array(MOST_OFFERS);
  private readonly offerEntry = new Int32Array(MOST_OFFERS);
  private readonly offerCost = new Float64Array(MOST_OFFERS);
  private readonly nextOffer = new Int32Array(MOST_OFFERS);
  private readonly firstOffer = new Int32Array(MOST_CLUMPS);
  private readonly heap = new Int32Array(MOST_OFFERS);
  /** The hashes of states that were tried. A collision merely loses a state. */
  private readonly seen = new Int32Array(1 << TABLE_BITS);
  private limit = 0;
  private found = false;

  constructor(clumps: Clumps, list: Shortlist) {
    this.clumps = clumps;
    this.list = list;
  }

  /** Whether it found a cover by so many regions whose reduced costs come to less than `limit`. */
  search(regions: number, limit: number): boolean {
    const { count, load } = this.clumps;
    this.limit = limit;
    this.found = false;
    this.states = this.offers = 1;
    this.steps = 0;
    this.firstOffer.fill(NONE);
    this.seen.fill(0);
    for (let word = 0; word < WORDS; word++) this.uncovered[word] = firstClumps(count, word);
    this.regionsLeft[0] = regions;
    this.loadLeft[0] = 0;
    for (let clump = 0; clump < count; clump++) this.loadLeft[0] += load[clump];
    this.extend(0, 0);
    for (let bucket = 1; bucket < count; bucket++) this.advance(bucket);
    return this.found;
  }

  private advance(bucket: number): void {
    const { heap } = this;
    let size = 0;
    for (let offer = this.firstOffer[bucket]; offer !== NONE; offer = this.nextOffer[offer])
      heap[size++] = offer;
    for (let slot = (size >> 1) - 1; slot >= 0; slot--) this.siftDown(heap[slot], slot, size);
    this.steps += 10 * size;
    for (let kept = 0, tried = 0; kept < BEAM && size > 0 && tried < MOST_TRIED * BEAM; tried++) {
      const offer = heap[0];
      size--;
      this.siftDown(heap[size], 0, size);
      this.steps += 30;
      if (!this.admit(offer)) continue;
      this.extend(this.states++, bucket);
      kept++;
    }
  }

  private siftDown(offer: number, slot: number, size: number): void {
    const { heap, offerCost } = this;
    for (let child = 2 * slot + 1; child < size; child = 2 * slot + 1) {
      if (child + 1 < size) child += +(offerCost[heap[child + 1]] < offerCost[heap[child]]);
      if (offerCost[heap[child]] >= offerCost[offer]) break;
      heap[slot] = heap[child];
      slot = child;
    }
    heap[slot] = offer;
  }

  /** Writes the offer as the next state, unless a cheaper one was the same or it cannot be completed. */
  private admit(offer: number): boolean {
    const { uncovered, states: state } = this;
    const { masks, loads } = this.list;
    const from = this.offerState[offer];
    const entry = this.offerEntry[offer];
    const u0 = uncovered[from * WORDS] ^ masks[entry * WORDS];
    const u1 = uncovered[from * WORDS + 1] ^ masks[entry * WORDS + 1];
    const u2 = uncovered[from * WORDS + 2] ^ masks[entry * WORDS + 2];
    const left = this.regionsLeft[from] - 1;
    const hash = mix(mix(mix(mix(left) ^ u0) ^ u1) ^ u2);
    if (this.seen[hash >>> (32 - TABLE_BITS)] === hash) return false;
    this.seen[hash >>> (32 - TABLE_BITS)] = hash;
    if (!this.canHold(u0, u1, u2, left)) return false;
    uncovered[state * WORDS] = u0;
    uncovered[state * WORDS + 1] = u1;
    uncovered[state * WORDS + 2] = u2;
    this.regionsLeft[state] = left;
    this.loadLeft[state] = this.loadLeft[from] - loads[entry];
    this.offerByState[state] = offer;
    return true;
  }

  /** Whether the loads of the connected parts of a set of clumps allow for exactly so many regions. */
  private canHold(u0: number, u1: number, u2: number, regions: number): boolean {
    const { adjacent, load } = this.clumps;
    let fewest = 0;
    let most = 0;
    while ((u0 | u1 | u2) !== 0) {
      let f0 = u0 & -u0;
      let f1 = u0 !== 0 ? 0 : u1 & -u1;
      let f2 = (u0 | u1) !== 0 ? 0 : u2 & -u2;
      let total = 0;
      u0 ^= f0;
      u1 ^= f1;
      u2 ^= f2;
      while ((f0 | f1 | f2) !== 0) {
        let clump;
        if (f0 !== 0) {
          clump = lowestBit(f0);
          f0 &= f0 - 1;
        } else if (f1 !== 0) {
          clump = 32 + lowestBit(f1);
          f1 &= f1 - 1;
        } else {
          clump = 64 + lowestBit(f2);
          f2 &= f2 - 1;
        }
        total += load[clump];
        f0 |= adjacent[clump * WORDS] & u0;
        f1 |= adjacent[clump * WORDS + 1] & u1;
        f2 |= adjacent[clump * WORDS + 2] & u2;
        u0 &= ~f0;
        u1 &= ~f1;
        u2 &= ~f2;
        this.steps += 4;
      }
      const atMost = this.lightest > 0 ? Math.floor(total / this.lightest) : regions;
      const atLeast = Math.max(1, Math.ceil(total / this.heaviest));
      if (atMost < atLeast) return false;
      most += atMost;
      fewest += atLeast;
    }
    return fewest <= regions && regions <= most;
  }

  private extend(state: number, bucket: number): void {
    const { masks, costs, loads, starts, mostSaved } = this.list;
    const u0 = this.uncovered[state * WORDS];
    const u1 = this.uncovered[state * WORDS + 1];
    const u2 = this.uncovered[state * WORDS + 2];
    const after = this.regionsLeft[state] - 1;
    const room = this.loadLeft[state] * (1 + 1e-9) - after * this.lightest;
    const spent = this.offerCost[this.offerByState[state]];
    const end = starts[bucket + 1];
    this.steps += 10 + end - starts[bucket];
    for (let entry = starts[bucket]; entry < end; entry++) {
      const m0 = masks[entry * WORDS];
      const m1 = masks[entry * WORDS + 1];
      const m2 = masks[entry * WORDS + 2];
      if (((m0 & ~u0) | (m1 & ~u1) | (m2 & ~u2)) !== 0 || loads[entry] > room) continue;
      const cost = spent + costs[entry];
      if (((u0 ^ m0) | (u1 ^ m1) | (u2 ^ m2)) === 0) {
        if (after === 0 && cost < this.limit) this.keep(state, entry, cost);
        continue;
      }
      const next = lowestClump(u0 ^ m0, u1 ^ m1, u2 ^ m2);
      if (after === 0 || cost + mostSaved[next] >= this.limit || this.offers === MOST_OFFERS) continue;
      const offer = this.offers++;
      this.offerState[offer] = state;
      this.offerEntry[offer] = entry;
      this.offerCost[offer] = cost;
      this.nextOffer[offer] = this.firstOffer[next];
      this.firstOffer[next] = offer;
    }
  }

  private keep(state: number, entry: number, cost: number): void {
    this.limit = cost;
    this.found = true;
    this.cover[0] = entry;
    for (let slot = 1; state > 0; state = this.offerState[this.offerByState[state]]) {
      this.cover[slot++] = this.offerEntry[this.offerByState[state]];
    }
  }
}

function mix(word: number): number {
  const spread = Math.imul(word ^ (word >>> 15), 0x2c1b3c6d);
  return (Math.imul(spread ^ (spread >>> 13), 0x297a2d39) + 1) | 0;
}
