import { violationOf } from '../../state/rule-set.js';
import type { Workspace } from '../workspace.js';

/** Evaluating a cut costs a pass over the tree, so only a few are evaluated. */
const MOST_EVALUATED = 4;

/**
 * Joins the region of `root` with its neighbour `b`, and cuts a random tree of the union anew. Only cuts that
 * add at most `tolerance` of violation are evaluated. It makes progress where no single area can move without breaking a limit.
 */
export function recut(
  space: Workspace,
  root: number,
  b: number,
  penalties: Float64Array,
  temperature: number,
  tolerance: number,
): void {
  const { partition, tree, objective, random } = space;
  const a = partition.regionByArea[root];
  tree.draw(root, b);
  const violationA = violationOf(partition.adequacyByRegion[a]);
  const violationB = violationOf(partition.adequacyByRegion[b]);
  const most = violationA + violationB + tolerance;
  let lowest = penalties[a] * violationA + penalties[b] * violationB + temperature * random.exponential();
  let best = 0;
  for (let node = 1, evaluated = 0; node < tree.size && evaluated < MOST_EVALUATED; node++) {
    const below = violationOf(tree.adequacyBelow(node));
    if (below > most) continue;
    const above = violationOf(tree.adequacyAbove(node));
    if (below + above > most) continue;
    const count = tree.collectMovers(node, a);
    if (count === 0) continue;
    evaluated++;
    const penalty = tree.belowIsA
      ? penalties[a] * below + penalties[b] * above
      : penalties[a] * above + penalties[b] * below;
    const cost = penalty + objective.exchangeDelta(tree.movers, count, a, b);
    if (cost > lowest) continue;
    lowest = cost;
    best = node;
  }
  if (best > 0) partition.exchange(tree.movers, tree.collectMovers(best, a), a, b);
}
