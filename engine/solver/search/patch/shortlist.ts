import type { Candidates } from './candidates.js';
import { FEW_CLUMPS, MOST_CLUMPS, WORDS } from './masks.js';
import type { Clumps } from './clumps.js';

const LISTED_PER_CLUMP = 30;
const MOST_LISTED = 16_384;
const BINS = 1024;

/** The candidates of lowest reduced cost, in buckets by their lowest clump. */
export class Shortlist {
  /** The bucket of clump v runs from `starts[v]` to `starts[v + 1]`. */
  readonly starts = new Int32Array(MOST_CLUMPS + 1);
  readonly masks = new Int32Array(MOST_LISTED * WORDS);
  readonly costs = new Float64Array(MOST_LISTED);
  readonly loads = new Float64Array(MOST_LISTED);
  /** The most that negative reduced costs can take off a cover, from each bucket on. */
  readonly mostSaved = new Float64Array(MOST_CLUMPS + 1);
  private readonly clumps: Clumps;
  private readonly candidates: Candidates;
  private readonly histogram = new Int32Array(BINS);
  private readonly sets = new Int32Array(MOST_LISTED);
  private readonly buckets = new Uint8Array(MOST_LISTED);
  private readonly cursors = new Int32Array(MOST_CLUMPS + 1);

  constructor(clumps: Clumps, candidates: Candidates) {
    this.clumps = clumps;
    this.candidates = candidates;
  }

  /** Takes none whose reduced cost is over `dearest`. */
  draw(reduced: Float64Array, dearest: number): void {
    const { starts, sets, buckets, cursors, masks, mostSaved } = this;
    const { parent, clump, count } = this.candidates;
    const limit = this.limitOf(reduced, dearest);
    let listed = 0;
    for (let set = 1; set < count && listed < MOST_LISTED; set++)
      if (reduced[set] < limit) sets[listed++] = set;
    starts.fill(0);
    for (let slot = 0; slot < listed; slot++) {
      let root = sets[slot];
      while (parent[root] > 0) root = parent[root];
      starts[(buckets[slot] = clump[root]) + 1]++;
    }
    for (let bucket = 0; bucket < MOST_CLUMPS; bucket++) starts[bucket + 1] += starts[bucket];
    cursors.set(starts);
    masks.fill(0, 0, listed * WORDS);
    mostSaved.fill(0);
    for (let slot = 0; slot < listed; slot++) {
      const entry = cursors[buckets[slot]]++;
      let load = 0;
      for (let set = sets[slot]; set > 0; set = parent[set]) {
        masks[entry * WORDS + (clump[set] >> 5)] |= 1 << clump[set];
        load += this.clumps.load[clump[set]];
      }
      this.loads[entry] = load;
      this.costs[entry] = reduced[sets[slot]];
      mostSaved[buckets[slot]] = Math.min(mostSaved[buckets[slot]], reduced[sets[slot]]);
    }
    for (let bucket = MOST_CLUMPS - 1; bucket >= 0; bucket--) mostSaved[bucket] += mostSaved[bucket + 1];
  }

  private limitOf(reduced: Float64Array, dearest: number): number {
    const { histogram } = this;
    const { count } = this.candidates;
    const scale = (BINS - 1) / dearest;
    histogram.fill(0);
    for (let set = 1; set < count; set++) {
      if (reduced[set] < dearest) histogram[reduced[set] > 0 ? (reduced[set] * scale) | 0 : 0]++;
    }
    const most = LISTED_PER_CLUMP * this.clumps.count * (this.clumps.count <= FEW_CLUMPS ? 0.5 : 1);
    let bin = 0;
    for (let listed = 0; bin < BINS - 1 && listed < most; bin++) listed += histogram[bin];
    return bin / scale;
  }
}
