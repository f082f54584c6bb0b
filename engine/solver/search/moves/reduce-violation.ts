import { NONE } from '../../state/partition.js';
import { violationOf } from '../../state/rule-set.js';
import type { Workspace } from '../workspace.js';

/** In violation, divided by the areas of the pair: larger regions can be cut more finely. */
const TEMPERATURE = 0.3;
/** At a temperature near a window's width, regions would leave the window as often as they enter it. */
const MOST_PER_WINDOW = 0.2;

/**
 * Recuts a broken region and a random neighbour where their violation is least, and returns that neighbour, or
 * NONE. Cuts that merely pass the violation on are taken too, so that it can reach a region with enough slack.
 */
export function reduceViolation(space: Workspace, region: number): number {
  const { partition } = space;
  const outside = space.pickNeighbor(region);
  if (outside === NONE) return NONE;
  const other = partition.regionByArea[outside];
  const now =
    violationOf(partition.adequacyByRegion[region]) + violationOf(partition.adequacyByRegion[other]);
  const temperature = Math.min(
    TEMPERATURE / (partition.sizeByRegion[region] + partition.sizeByRegion[other]),
    MOST_PER_WINDOW * partition.rules.windowWidth,
  );
  let lowest = now + temperature * space.random.exponential();
  const cuts = space.cutsOf(space.borderArea, other, 1 - lowest);
  let best = 0;
  for (let cut = 1; cut < cuts.end; cut++) {
    const violation = violationOf(cuts.adequacyBelow(cut)) + violationOf(cuts.adequacyAbove(cut));
    if (violation > lowest) continue;
    lowest = violation;
    best = cut;
  }
  if (best > 0) partition.exchange(cuts.movers, cuts.collectMovers(best, region), region, other);
  return other;
}
