import { violationOf } from '../../state/rule-set.js';
import type { Workspace } from '../workspace.js';

/**
 * Splits a region at the cut of a random tree that has the least violation, if that is at most `tolerance`.
 * Of equal cuts it takes the most uneven, which keeps the surplus together.
 */
export function split(space: Workspace, region: number, tolerance: number): boolean {
  const { partition, tree, members } = space;
  const size = partition.list(region, members);
  if (size < 2) return false;
  const spare = partition.spareRegion();
  tree.draw(members[space.random.below(size)], spare);
  let best = 0;
  let lowest = Infinity;
  for (let node = 1; node < size; node++) {
    const below = tree.adequacyBelow(node);
    const above = tree.adequacyAbove(node);
    const violation = violationOf(below) + violationOf(above);
    const cost = 1e6 * violation - Math.max(below, above);
    if (violation > tolerance || cost >= lowest) continue;
    lowest = cost;
    best = node;
  }
  if (best === 0) return false;
  partition.exchange(tree.movers, tree.collectMovers(best, region), region, spare);
  return true;
}
