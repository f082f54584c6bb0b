import { violationOf } from '../../state/rule-set.js';
import type { Workspace } from '../workspace.js';

/** Pricing a cut costs a pass over the tree, so only a few are priced. */
const MOST_PRICED = 4;

/**
 * Joins the region of `root` with its neighbour `b`, and cuts a random tree of the union anew. Only cuts that
 * add at most `tolerance` of violation are priced. It moves where every single area is held back by a limit.
 */
export function recut(
  space: Workspace,
  root: number,
  b: number,
  prices: Float64Array,
  temperature: number,
  tolerance: number,
): void {
  const { partition, tree, objective, random } = space;
  const a = partition.regionByArea[root];
  tree.draw(root, b);
  const violationA = violationOf(partition.fillByRegion[a]);
  const violationB = violationOf(partition.fillByRegion[b]);
  const most = violationA + violationB + tolerance;
  let lowest = prices[a] * violationA + prices[b] * violationB + temperature * random.exponential();
  let best = 0;
  for (let node = 1, priced = 0; node < tree.size && priced < MOST_PRICED; node++) {
    const below = violationOf(tree.fillBelow(node));
    if (below > most) continue;
    const above = violationOf(tree.fillAbove(node));
    if (below + above > most) continue;
    const count = tree.collectMovers(node, a);
    if (count === 0) continue;
    priced++;
    const penalty = tree.belowIsA
      ? prices[a] * below + prices[b] * above
      : prices[a] * above + prices[b] * below;
    const cost = penalty + objective.exchangeDelta(tree.movers, count, a, b);
    if (cost > lowest) continue;
    lowest = cost;
    best = node;
  }
  if (best > 0) partition.exchange(tree.movers, tree.collectMovers(best, a), a, b);
}
