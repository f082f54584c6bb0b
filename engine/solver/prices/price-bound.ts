// A tighter limit on the number of regions. Give every area a price of 0 or more. Regions share no area, so there are
// at most (the total of all prices) / (the lowest price of any region). The proof is in whole numbers, rounded outward.
import type { Capacity } from '../bound.js';
import type { Need } from '../constraints/constraint.js';
import { ruleType } from '../constraints/index.js';
import type { Problem } from '../problem.js';
import { findPieces, type Graph, groupBy, type Groups, membersOf, subgraph } from '../graph.js';
import { findPrices, priceOf } from './find.js';
import { listSmallestRegions } from './list.js';

/** One region's worth. The totals of millions of areas are still exact. */
const ONE_REGION = 2 ** 30;
const LISTING_SHARE = 0.5;

/** Rounded up, so that every true region has `ONE_REGION`. */
const inTicks = ({ amounts, needed }: Need): Float64Array =>
  amounts.map((amount) => Math.floor(Math.min(1, Math.max(0, amount) / needed) * ONE_REGION) + 1);

const totalOf = (values: Float64Array): number => values.reduce((sum, value) => sum + value, 0);
const quotient = (top: number, bottom: number): number => (top - (top % bottom)) / bottom;

/** Holds for any prices at all. */
function provedBy(prices: Float64Array, sets: Groups): number {
  const ticks = prices.map((price) => Math.ceil(Math.min(1, Math.max(0, price)) * ONE_REGION));
  let lowest = Infinity;
  for (let set = 0; set < sets.offsets.length - 1; set++)
    lowest = Math.min(lowest, priceOf(sets, set, ticks));
  return lowest > 0 ? quotient(totalOf(ticks), lowest) : Infinity;
}

function boundOfPart(graph: Graph, amountsByNeed: Float64Array[], work: number): number {
  const scarcest = amountsByNeed.reduce((a, b) => (totalOf(b) < totalOf(a) ? b : a));
  const plain = quotient(totalOf(scarcest), ONE_REGION);
  if (plain <= 1) return plain;
  const needs = amountsByNeed.map((amounts) => ({ amounts, needed: ONE_REGION }));
  const listing = listSmallestRegions(graph, needs, LISTING_SHARE * work);
  if (!listing) return plain;
  const prices = scarcest.map((amount) => amount / ONE_REGION);
  findPrices(listing.sets, prices, work - listing.work);
  return Math.min(plain, provedBy(prices, listing.sets));
}

/** No higher than the bound of `capacity`, which stands where `work` steps are too few. */
export function priceBound(
  { graph, rules }: Omit<Problem, 'terms'>,
  capacity: Capacity,
  work: number,
): number {
  const { pieces, bounds } = capacity;
  const amountsByNeed = rules.flatMap((rule) => ruleType(rule).needs(rule)).map(inTicks);
  const allowed = new Float64Array(pieces.count);
  // An area that has enough alone takes a whole region's price, which splits the rest into parts.
  const labels = pieces.groupByArea.map((piece, area) => {
    if (amountsByNeed.some((amounts) => amounts[area] < ONE_REGION)) return 0;
    allowed[piece]++;
    return -1;
  });
  const { count, pieceByArea: partByArea } = findPieces(graph, labels);
  const parts = groupBy(partByArea, count);
  const scratch = new Int32Array(labels.length);
  for (let part = 0; part < count; part++) {
    const areas = membersOf(parts, part);
    allowed[pieces.groupByArea[areas[0]]] += boundOfPart(
      subgraph(graph, areas, scratch),
      amountsByNeed.map((amounts) => Float64Array.from(areas, (area) => amounts[area])),
      (work * areas.length) / parts.members.length,
    );
  }
  return totalOf(allowed.map((most, piece) => Math.min(most, bounds[piece])));
}
