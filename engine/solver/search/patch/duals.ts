// Prices a patch's clumps, by Lagrangian relaxation of "cover each clump once, with so many regions". A candidate's
// reduced cost is its cost, less its clumps' prices, less a price for being a region. Prices are sought on a small
// core of the cheapest candidates, by the volume algorithm: step from the best prices so far along a running
// average of subgradients.
import type { Aim } from './aim.js';
import { type Candidates, MOST_SETS } from './candidates.js';
import { FEW_CLUMPS, MOST_CLUMPS } from './masks.js';
import type { Clumps } from './clumps.js';

const PRICING_ROUNDS = 4;
const PRICING_STEPS = 20;
/** Each round adds up to so many candidates for each clump to the core. A power of two. */
const BUCKETS = 4;
const MOST_CORE = 40_000;
/** Steps are shares of the gap to the target. They grow after a gain, and shrink otherwise. */
const FIRST_STEP = 0.1;
const STEP_GROWTH = 1.3;
const STEP_DECAY = 0.93;
const MOMENTUM = 0.3;
/** These scale the subgradients of the count of regions and of their load to the size of a clump's. */
const COUNT_SCALE = 0.15;
const LOAD_SCALE = 2;
const LEAST_GAP = 0.02;

export class Duals {
  /** By clump, and after those the price of being a region. */
  readonly prices = new Float64Array(MOST_CLUMPS + 1);
  /** By set. */
  readonly reduced = new Float64Array(MOST_SETS + MOST_CLUMPS);
  /** Sets and core entries priced since `find` began. */
  priced = 0;
  private readonly clumps: Clumps;
  private readonly candidates: Candidates;
  private readonly aim: Aim;
  private readonly paid = new Float64Array(MOST_SETS + MOST_CLUMPS);
  private readonly bucketCost = new Float64Array(MOST_CLUMPS * BUCKETS);
  private readonly bucketSet = new Int32Array(MOST_CLUMPS * BUCKETS);
  /** The core is a part of the candidates' tree, numbered anew. */
  private coreSize = 1;
  private readonly coreBySet = new Int32Array(MOST_SETS + MOST_CLUMPS);
  private readonly coreSet = new Int32Array(MOST_CORE);
  private readonly coreParent = new Int32Array(MOST_CORE);
  private readonly coreClump = new Uint8Array(MOST_CORE);
  private readonly coreCost = new Float64Array(MOST_CORE);
  private readonly negatives = new Int32Array(MOST_CORE);
  private readonly trial = new Float64Array(MOST_CLUMPS + 1);
  /** By clump, then for the count of regions, then for their load. */
  private readonly slope = new Float64Array(MOST_CLUMPS + 2);
  private readonly direction = new Float64Array(MOST_CLUMPS + 2);
  private loadStep = 0;

  constructor(clumps: Clumps, candidates: Candidates, aim: Aim) {
    this.clumps = clumps;
    this.candidates = candidates;
    this.aim = aim;
  }

  /** `target` is the cost of a cover that is known or hoped for, and `scale` the size of such costs. */
  find(present: number, target: number, scale: number): void {
    const { clumps, candidates, aim, prices } = this;
    const spread = aim.meanLoad - aim.lightest;
    this.loadStep = LOAD_SCALE * Math.max(0, spread) + 0.01 * aim.meanLoad || 1;
    prices.set(candidates.shareByClump);
    prices[clumps.count] = 0;
    this.priced = 0;
    for (let slot = 0; slot < present; slot++) this.enter(candidates.present[slot]);
    const share = clumps.count <= FEW_CLUMPS ? 0.5 : 1;
    for (let round = 0; round < share * PRICING_ROUNDS; round++) {
      this.extendCore((share * BUCKETS) | 0);
      this.climb(target, LEAST_GAP * scale);
    }
    for (; this.coreSize > 1; this.coreSize--) this.coreBySet[this.coreSet[this.coreSize - 1]] = 0;
    this.reduceAll();
  }

  /** The cost of a cover is this, plus its regions' reduced costs. */
  base(prices = this.prices): number {
    const { count } = this.clumps;
    let base = this.aim.regions * prices[count];
    for (let clump = 0; clump < count; clump++) base += prices[clump];
    return base;
  }

  private reduceAll(): void {
    const { paid, prices, reduced } = this;
    const { count, parent, clump, cost } = this.candidates;
    paid[0] = prices[this.clumps.count];
    for (let set = 1; set < count; set++)
      reduced[set] = cost[set] - (paid[set] = paid[parent[set]] + prices[clump[set]]);
    this.priced += count;
  }

  /** Sets fall into buckets by their last clump, and the cheapest of each enters. None leaves, or prices would oscillate. */
  private extendCore(perClump: number): void {
    const { paid, prices, bucketCost, bucketSet } = this;
    const { count, parent, clump, cost } = this.candidates;
    const buckets = this.clumps.count * perClump;
    bucketCost.fill(Infinity, 0, buckets);
    paid[0] = prices[this.clumps.count];
    for (let set = 1; set < count; set++) {
      const reduced = cost[set] - (paid[set] = paid[parent[set]] + prices[clump[set]]);
      const bucket = clump[set] * perClump + (set & (perClump - 1));
      if (reduced >= bucketCost[bucket]) continue;
      bucketCost[bucket] = reduced;
      bucketSet[bucket] = set;
    }
    for (let bucket = 0; bucket < buckets && this.coreSize + MOST_CLUMPS < MOST_CORE; bucket++) {
      if (bucketCost[bucket] < Infinity) this.enter(bucketSet[bucket]);
    }
    this.priced += 2 * count + 10 * buckets;
  }

  private enter(set: number): number {
    if (set === 0 || this.coreBySet[set] > 0) return this.coreBySet[set];
    const { parent, clump, cost } = this.candidates;
    const above = this.enter(parent[set]);
    const entry = this.coreSize++;
    this.coreSet[entry] = set;
    this.coreParent[entry] = above;
    this.coreClump[entry] = clump[set];
    this.coreCost[entry] = cost[set];
    return (this.coreBySet[set] = entry);
  }

  private climb(target: number, leastGap: number): void {
    const { prices, trial, slope, direction } = this;
    const { count, load } = this.clumps;
    trial.set(prices);
    let best = this.bound();
    let share = FIRST_STEP;
    direction.set(slope);
    for (let step = 0; step < PRICING_STEPS; step++) {
      let norm = 1e-9;
      for (let row = 0; row < count + 2; row++) norm += direction[row] * direction[row];
      const length = (share * Math.max(target - best, leastGap)) / norm;
      // Raising each clump's price by its load, and lowering the price of a region to match, puts a price on surplus.
      const tilt = (length * direction[count + 1]) / this.loadStep;
      for (let clump = 0; clump < count; clump++)
        trial[clump] = prices[clump] + length * direction[clump] + tilt * load[clump];
      trial[count] = prices[count] + length * direction[count] * COUNT_SCALE - tilt * this.aim.meanLoad;
      const bound = this.bound();
      for (let row = 0; row < count + 2; row++) direction[row] += MOMENTUM * (slope[row] - direction[row]);
      share = bound > best ? Math.min(2, share * STEP_GROWTH) : share * STEP_DECAY;
      if (bound <= best) continue;
      best = bound;
      for (let row = 0; row <= count; row++) prices[row] = trial[row];
    }
  }

  /** The Lagrangian bound over the core at the trial prices. Leaves its subgradient in `slope`. */
  private bound(): number {
    const { paid, trial, slope, coreParent, coreClump, coreCost, coreSize, negatives } = this;
    const { count, load } = this.clumps;
    paid[0] = trial[count];
    let found = 0;
    for (let entry = 1; entry < coreSize; entry++) {
      negatives[found] = entry;
      found += +(coreCost[entry] < (paid[entry] = paid[coreParent[entry]] + trial[coreClump[entry]]));
    }
    let bound = this.base(trial);
    for (let clump = 0; clump < count; clump++) slope[clump] = 1;
    let excess = -found * this.aim.meanLoad;
    for (let slot = 0; slot < found; slot++) {
      bound += coreCost[negatives[slot]] - paid[negatives[slot]];
      for (let entry = negatives[slot]; entry > 0; entry = coreParent[entry]) {
        slope[coreClump[entry]]--;
        excess += load[coreClump[entry]];
      }
    }
    slope[count] = (this.aim.regions - found) * COUNT_SCALE;
    slope[count + 1] = -excess / this.loadStep;
    this.priced += coreSize + 10 * found + 5 * count;
    return bound;
  }
}
