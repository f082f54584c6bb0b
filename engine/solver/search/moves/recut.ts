import { violationOf } from '../../state/rule-set.js';
import type { Workspace } from '../workspace.js';

/**
 * Joins the region of `root` with its neighbour `b`, and cuts the union anew. Only cuts that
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
  const { partition, objective, random } = space;
  const a = partition.regionByArea[root];
  const violationA = violationOf(partition.adequacyByRegion[a]);
  const violationB = violationOf(partition.adequacyByRegion[b]);
  const most = violationA + violationB + tolerance;
  const cuts = space.cutsOf(root, b, 1 - most);
  let lowest = penalties[a] * violationA + penalties[b] * violationB + temperature * random.exponential();
  let best = 0;
  for (let cut = 1, evaluated = 0; cut < cuts.end && evaluated < cuts.mostEvaluated; cut++) {
    const below = violationOf(cuts.adequacyBelow(cut));
    if (below > most) continue;
    const above = violationOf(cuts.adequacyAbove(cut));
    if (below + above > most) continue;
    const count = cuts.collectMovers(cut, a);
    if (count === 0) continue;
    evaluated++;
    const penalty = cuts.belowIsA
      ? penalties[a] * below + penalties[b] * above
      : penalties[a] * above + penalties[b] * below;
    const cost = penalty + objective.exchangeDelta(cuts.movers, count, a, b);
    if (cost > lowest) continue;
    lowest = cost;
    best = cut;
  }
  if (best > 0) partition.exchange(cuts.movers, cuts.collectMovers(best, a), a, b);
}
