// The price bound. Give every area a price of 0 or more, such that every region costs at least 1. Regions share no area,
// so there are at most as many as the total of all prices.
//
// Every region holds a *smallest set*: a connected set that meets the needs, and holds no other such set. Each tile prices
// its own areas, so that its part of every smallest set costs at least its *due*: the fraction of the set's shares that
// lies in the tile. A set's dues add up to 1, so tiles need not agree on anything. Shares are prices that always do.
import type { Graph, Groups } from '../graph.js';

/** One region's worth, in the whole numbers that the proof counts in. Its square, times 64, is still exact. */
export const ONE_REGION = 2 ** 23;

/** A part of the map to price. Its own areas come first, and then those around them that a set may reach. */
export interface PriceTile {
  graph: Graph;
  own: number;
  /** Areas from this one on may have neighbours that the graph lacks. */
  rim: number;
  /** For each need, what each area has of it. Every region has `ONE_REGION` of each. */
  amountsByNeed: Int32Array[];
  /** What each area has of the need that is scarcest around it. */
  shares: Int32Array;
  /** In steps of a few nanoseconds. */
  work: number;
}

/** All smallest sets that hold a listed area, and maybe some more. */
export interface Listing {
  /** Only the tile's own areas of each set. */
  sets: Groups;
  dues: Int32Array;
  /** By own area. A set of unlisted areas is never seen, so those may not be priced under their shares. */
  isListed: Uint8Array;
  work: number;
}

export const quotient = (top: number, bottom: number): number => (top - (top % bottom)) / bottom;
