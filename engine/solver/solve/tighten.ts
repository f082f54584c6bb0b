import type { Problem } from '../problem.js';
import { boundFromPrices, planPrices } from '../prices/price-bound.js';
import { priceTile } from '../prices/prove.js';
import { Random } from '../random.js';
import { openSearch } from './open.js';
import { EFFORTS, type SearchInput } from './types.js';

const SHARE_OF_SEARCH = 0.1;
const STEPS_PER_SECOND = 3e8;
/** It runs on one thread, before the search. */
const MOST_SECONDS = 8;

/** The bound on p that a search of this effort reports, be it fresh or an update. `relaxed` gives what it is proved on. */
export function tightenedBound(
  input: Omit<SearchInput, 'previous'>,
  relaxed: () => Omit<Problem, 'terms'>,
): number {
  const { capacity, settings } = input;
  if (EFFORTS.indexOf(settings.effort) < EFFORTS.indexOf('thorough')) return capacity.bound;
  const { estimatedSeconds } = openSearch(input).figures;
  const seconds = Math.min(MOST_SECONDS, SHARE_OF_SEARCH * estimatedSeconds);
  const pricing = planPrices(relaxed(), seconds * STEPS_PER_SECOND, new Random('prices'));
  return pricing ? boundFromPrices(pricing.plan, pricing.tiles.map(priceTile)) : capacity.bound;
}
