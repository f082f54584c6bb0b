import { findPrices } from './find.js';
import { listSmallestSets } from './list.js';
import { type Listing, ONE_REGION, type PriceTile } from './tile.js';

const LISTING_SHARE = 0.45;

/** Turns any numbers into whole prices at which every smallest set, listed or not, pays its due. */
export function provedPrices(found: Float64Array, { sets, dues, isListed }: Listing, shares: Int32Array) {
  const { offsets, members } = sets;
  const prices = Int32Array.from(found, (price, area) =>
    Math.max(isListed[area] ? 0 : shares[area], Math.min(ONE_REGION, Math.round(price) || 0)),
  );
  for (let set = 0; set < dues.length; set++) {
    let lack = dues[set];
    for (let at = offsets[set]; at < offsets[set + 1]; at++) lack -= prices[members[at]];
    if (lack <= 0) continue;
    const rise = Math.ceil(lack / (offsets[set + 1] - offsets[set]));
    for (let at = offsets[set]; at < offsets[set + 1]; at++) prices[members[at]] += rise;
  }
  return prices;
}

/** The proved prices of a tile's own areas. */
export function priceTile(tile: PriceTile): Int32Array {
  const listing = listSmallestSets(tile, LISTING_SHARE * tile.work);
  return provedPrices(findPrices(listing, tile.shares, tile.work - listing.work), listing, tile.shares);
}
