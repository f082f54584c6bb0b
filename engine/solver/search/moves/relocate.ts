import { NONE } from '../../state/partition.js';
import type { Workspace } from '../workspace.js';
import { merge, mergeDelta } from './merge.js';

const RIVALS = 3;
const MERGERS_TRIED = 12;
const MOST_EVALUATED = 6;

/**
 * Splits one region and merges two others. It keeps p, and lets regions go where the map is most varied when
 * `--max-regions` leaves surplus. It never adds violation.
 */
export function relocate(space: Workspace, temperature: number): void {
  const { partition, objective, random, members } = space;
  const { regionByArea, regions } = partition;
  const region = space.pickFull(RIVALS);
  if (partition.adequacyByRegion[region] < 2) return;

  const spare = partition.spareRegion();
  const cuts = space.cutsOf(members[random.below(partition.list(region, members))], spare, 1);
  let best = 0;
  let splitDelta = Infinity;
  for (let cut = 1, evaluated = 0; cut < cuts.end && evaluated < MOST_EVALUATED; cut++) {
    if (cuts.adequacyBelow(cut) < 1 || cuts.adequacyAbove(cut) < 1) continue;
    evaluated++;
    const delta = objective.exchangeDelta(cuts.movers, cuts.collectMovers(cut, region), region, spare);
    if (delta >= splitDelta) continue;
    splitDelta = delta;
    best = cut;
  }
  if (best === 0) return;

  const allowance = temperature * random.exponential() - splitDelta;
  for (let tries = 0; tries < MERGERS_TRIED; tries++) {
    const a = regions.items[random.below(regions.size)];
    const outside = space.pickNeighbor(a);
    if (a === region || outside === NONE) continue;
    const b = regionByArea[outside];
    if (b === region || partition.adequacyOfUnion(a, b) < 1 || mergeDelta(space, a, b) >= allowance) continue;
    partition.exchange(cuts.movers, cuts.collectMovers(best, region), region, spare);
    merge(space, a, b);
    return;
  }
}
