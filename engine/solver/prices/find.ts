// Looks for prices of areas with a low total, at which no listed set costs less than 1. That is the dual of the
// relaxed packing problem. Each pass lets every price fall a little, while the sets that would become too cheap
// hold their areas up (Hildreth's method, on the few sets that matter). Only the bound's strength rests on this file.
import type { Groups } from '../graph.js';

/** How far a price falls in a pass: far at first, to travel, and then less, to settle. */
const FIRST_STEP = 0.05;
const LAST_STEP = 0.002;
/** Passes over the active sets for each search of the whole list. */
const PASSES = 40;
const MOST_SEARCHES = 40;
const SETS_ADDED_PER_AREA = 4;

export function priceOf({ offsets, members }: Groups, set: number, prices: Float64Array): number {
  let price = 0;
  for (let at = offsets[set], end = offsets[set + 1]; at < end; at++) price += prices[members[at]];
  return price;
}

/** For each area, the cheapest set under 1 that holds it, in each of a few interleaved parts of the list. */
function cheapSets(sets: Groups, prices: Float64Array): Int32Array {
  const { offsets, members } = sets;
  const lowest = new Float64Array(prices.length * SETS_ADDED_PER_AREA).fill(1);
  const cheapest = new Int32Array(lowest.length).fill(-1);
  for (let set = 0; set < offsets.length - 1; set++) {
    const price = priceOf(sets, set, prices);
    if (price >= 1) continue;
    for (let at = offsets[set]; at < offsets[set + 1]; at++) {
      const slot = members[at] * SETS_ADDED_PER_AREA + (set % SETS_ADDED_PER_AREA);
      if (price >= lowest[slot]) continue;
      lowest[slot] = price;
      cheapest[slot] = set;
    }
  }
  return cheapest.filter((set) => set >= 0);
}

/** The sets in play, and how much of each the packing takes. */
interface Packing {
  active: Int32Array;
  shares: Float64Array;
}

function settle(sets: Groups, { active, shares }: Packing, prices: Float64Array, step: number): void {
  const { offsets, members } = sets;
  const unusedByArea = new Float64Array(prices.length).fill(1);
  for (let slot = 0; slot < active.length; slot++) {
    const set = active[slot];
    for (let at = offsets[set]; at < offsets[set + 1]; at++) unusedByArea[members[at]] -= shares[slot];
  }
  for (let pass = 0; pass < PASSES; pass++) {
    for (let slot = 0; slot < active.length; slot++) {
      const start = offsets[active[slot]];
      const end = offsets[active[slot] + 1];
      let price = 0;
      for (let at = start; at < end; at++)
        price += Math.max(0, prices[members[at]] - step * unusedByArea[members[at]]);
      const change = Math.max(-shares[slot], (1 - price) / (step * (end - start)));
      if (change === 0) continue;
      shares[slot] += change;
      for (let at = start; at < end; at++) unusedByArea[members[at]] -= change;
    }
    if (pass % 4 !== 3) continue;
    for (let area = 0; area < prices.length; area++)
      prices[area] = Math.max(0, prices[area] - step * unusedByArea[area]);
  }
}

/** Raises the prices of each set that is too cheap. */
function cover(sets: Groups, prices: Float64Array): void {
  const { offsets, members } = sets;
  for (let set = 0; set < offsets.length - 1; set++) {
    const lack = (1 - priceOf(sets, set, prices)) / (offsets[set + 1] - offsets[set]);
    if (lack > 0) for (let at = offsets[set]; at < offsets[set + 1]; at++) prices[members[at]] += lack;
  }
}

/** Improves `prices` in place, in about `work` steps. */
export function findPrices(sets: Groups, prices: Float64Array, work: number): void {
  const count = sets.offsets.length - 1;
  const listed = sets.offsets[count];
  const passWork = (SETS_ADDED_PER_AREA * prices.length * listed) / count;
  const searches = Math.min(MOST_SEARCHES, Math.floor(work / (listed + PASSES * passWork)));
  const shareBySet = new Map<number, number>();
  for (let search = 0; search < searches; search++) {
    for (const set of cheapSets(sets, prices)) if (!shareBySet.has(set)) shareBySet.set(set, 0);
    const packing = {
      active: Int32Array.from(shareBySet.keys()),
      shares: Float64Array.from(shareBySet.values()),
    };
    const left = 1 - (search + 1) / searches;
    settle(sets, packing, prices, LAST_STEP + (FIRST_STEP - LAST_STEP) * left * left);
    packing.active.forEach((set, slot) => {
      const isIdle = packing.shares[slot] === 0 && priceOf(sets, set, prices) > 1.02;
      if (isIdle) shareBySet.delete(set);
      else shareBySet.set(set, packing.shares[slot]);
    });
  }
  cover(sets, prices);
}
