// Looks for prices with a low total, at which no listed set costs less than its due. That is the dual of the relaxed
// packing problem. Each pass lets every price fall a little, while the sets that would become too cheap hold their areas
// up (Hildreth's method, on the few sets that matter). Only the bound's strength rests on this file, not its truth.
import { type Listing, ONE_REGION } from './tile.js';

/** How far a price falls in a pass, in regions: far at first, and then less, so that the prices converge. */
const FIRST_STEP = 0.05;
const LAST_STEP = 0.002;
/** Passes over the active sets for each search of the whole list, and for each fall of the prices. */
const PASSES = 8;
const PASSES_PER_FALL = 2;
const MOST_SEARCHES = 60;
/** A set that the packing does not use stops being active once it costs this many regions more than its due. */
const IDLE_MARGIN = 0.02;

class Descent {
  work = 0;
  readonly prices: Float64Array;
  private readonly listing: Listing;
  private readonly least: Float64Array;
  /** What the prices would become, before they are held at `least`. */
  private readonly trial: Float64Array;
  private readonly lowestByArea: Float64Array;
  private readonly cheapestByArea: Int32Array;
  private readonly isActive: Uint8Array;
  /** The sets in play, and how much of each the packing takes. */
  private readonly active: Int32Array;
  private readonly taken: Float64Array;
  private activeCount = 0;

  constructor(listing: Listing, shares: Int32Array) {
    const { isListed, dues } = listing;
    this.listing = listing;
    this.prices = Float64Array.from(shares.subarray(0, isListed.length));
    this.least = this.prices.map((share, area) => (isListed[area] ? 0 : share));
    this.trial = new Float64Array(isListed.length);
    this.lowestByArea = new Float64Array(isListed.length);
    this.cheapestByArea = new Int32Array(isListed.length);
    this.isActive = new Uint8Array(dues.length);
    this.active = new Int32Array(dues.length);
    this.taken = new Float64Array(dues.length);
  }

  /** Makes active, for each area, the set that holds it and falls furthest short of its due. */
  search(): void {
    const { prices, lowestByArea, cheapestByArea, isActive } = this;
    const { dues, sets } = this.listing;
    const { offsets, members } = sets;
    lowestByArea.fill(0);
    cheapestByArea.fill(-1);
    for (let set = 0, at = 0; set < dues.length; set++) {
      let excess = -dues[set];
      for (const end = offsets[set + 1]; at < end; at++) excess += prices[members[at]];
      if (excess >= 0 || isActive[set]) continue;
      for (let member = offsets[set]; member < at; member++) {
        if (excess >= lowestByArea[members[member]]) continue;
        lowestByArea[members[member]] = excess;
        cheapestByArea[members[member]] = set;
      }
    }
    for (const set of cheapestByArea) {
      if (set < 0 || isActive[set]) continue;
      isActive[set] = 1;
      this.taken[this.activeCount] = 0;
      this.active[this.activeCount++] = set;
    }
    this.work += offsets[dues.length] + 4 * prices.length;
  }

  descend(step: number): void {
    const { prices, trial, least, active, taken } = this;
    const { offsets, members } = this.listing.sets;
    for (let area = 0; area < prices.length; area++) trial[area] = prices[area] - step;
    for (let slot = 0; slot < this.activeCount; slot++) {
      for (let at = offsets[active[slot]]; at < offsets[active[slot] + 1]; at++)
        trial[members[at]] += step * taken[slot];
    }
    for (let pass = 1; pass <= PASSES; pass++) {
      this.holdUp(step);
      if (pass % PASSES_PER_FALL > 0) continue;
      for (let area = 0; area < prices.length; area++) {
        const price = Math.max(least[area], trial[area]);
        trial[area] += price - prices[area];
        prices[area] = price;
      }
      this.work += prices.length;
    }
    this.dropIdle();
  }

  private holdUp(step: number): void {
    const { trial, least, active, taken, activeCount } = this;
    const { dues, sets } = this.listing;
    const { offsets, members } = sets;
    let links = 0;
    for (let slot = 0; slot < activeCount; slot++) {
      const start = offsets[active[slot]];
      const end = offsets[active[slot] + 1];
      let lack = dues[active[slot]];
      for (let at = start; at < end; at++) {
        const area = members[at];
        lack -= trial[area] > least[area] ? trial[area] : least[area];
      }
      links += 2 + end - start;
      if (lack <= 0 && taken[slot] === 0) continue;
      const change = Math.max(-taken[slot], lack / (step * (end - start)));
      taken[slot] += change;
      for (let at = start; at < end; at++) trial[members[at]] += step * change;
    }
    this.work += 2 * links;
  }

  private dropIdle(): void {
    const { prices, active, taken } = this;
    const { dues, sets } = this.listing;
    let kept = 0;
    for (let slot = 0; slot < this.activeCount; slot++) {
      const set = active[slot];
      let excess = -dues[set];
      for (let at = sets.offsets[set]; at < sets.offsets[set + 1]; at++) excess += prices[sets.members[at]];
      this.isActive[set] = Number(taken[slot] > 0 || excess < IDLE_MARGIN * ONE_REGION);
      active[kept] = set;
      taken[kept] = taken[slot];
      kept += this.isActive[set];
    }
    this.activeCount = kept;
  }
}

/** Prices of the tile's own areas, found in about `work` steps. Some sets may still cost a little under their dues. */
export function findPrices(listing: Listing, shares: Int32Array, work: number): Float64Array {
  const descent = new Descent(listing, shares);
  for (let search = 0, progress = 0; progress < 1 && listing.dues.length > 0;) {
    const left = (1 - progress) * (1 - progress);
    descent.search();
    descent.descend((LAST_STEP + (FIRST_STEP - LAST_STEP) * left) * ONE_REGION);
    progress = Math.max(descent.work / work, ++search / MOST_SEARCHES);
  }
  return descent.prices;
}
