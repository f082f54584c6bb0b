import { violationOf } from '../../state/rule-set.js';
import type { Workspace } from '../workspace.js';

/**
 * Splits a region at the cut that has the least violation, if that is at most `tolerance`.
 * Of equal cuts it takes the most uneven, which keeps the surplus together.
 */
export function split(space: Workspace, region: number, tolerance: number): boolean {
  const { partition, members } = space;
  const size = partition.list(region, members);
  if (size < 2) return false;
  const spare = partition.spareRegion();
  const cuts = space.cutsOf(members[space.random.below(size)], spare, 1 - tolerance);
  let best = 0;
  let lowest = Infinity;
  for (let cut = 1; cut < cuts.end; cut++) {
    const below = cuts.adequacyBelow(cut);
    const above = cuts.adequacyAbove(cut);
    const violation = violationOf(below) + violationOf(above);
    const cost = 1e6 * violation - Math.max(below, above);
    if (violation > tolerance || cost >= lowest) continue;
    lowest = cost;
    best = cut;
  }
  if (best === 0) return false;
  partition.exchange(cuts.movers, cuts.collectMovers(best, region), region, spare);
  return true;
}
