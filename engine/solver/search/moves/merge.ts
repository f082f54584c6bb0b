import { NONE } from '../../state/partition.js';
import { violationOf } from '../../state/rule-set.js';
import type { Workspace } from '../workspace.js';

function listSmaller({ partition, members }: Workspace, a: number, b: number): number {
  return partition.list(partition.sizeByRegion[a] <= partition.sizeByRegion[b] ? a : b, members);
}

export function mergeDelta(space: Workspace, a: number, b: number): number {
  return space.objective.exchangeDelta(space.members, listSmaller(space, a, b), a, b);
}

/** Joins two adjacent regions under the larger one's label, and returns that. */
export function merge(space: Workspace, a: number, b: number): number {
  space.partition.exchange(space.members, listSmaller(space, a, b), a, b);
  return space.partition.regionByArea[space.members[0]];
}

/**
 * The neighbour whose union with `region` has the least violation, then the most adequacy; NONE if it has none. A region
 * that growing cannot repair is no partner: the violation of a range levels off, so its mergers would never end.
 */
export function fullestPartner({ partition }: Workspace, region: number): number {
  const { regionByArea, adequacyByRegion, firstByRegion, nextByArea } = partition;
  const { offsets, neighbors } = partition.graph;
  if (partition.isHopeless(region)) return NONE;
  let best = NONE;
  let lowest = Infinity;
  for (let area = firstByRegion[region]; area !== NONE; area = nextByArea[area]) {
    for (let at = offsets[area]; at < offsets[area + 1]; at++) {
      const other = regionByArea[neighbors[at]];
      if (other === region || other === best || partition.isHopeless(other)) continue;
      const adequacy = partition.adequacyOfUnion(region, other);
      const cost = 1e6 * (violationOf(adequacy) - violationOf(adequacyByRegion[other])) - adequacy;
      if (cost >= lowest) continue;
      lowest = cost;
      best = other;
    }
    partition.work += 2 * (offsets[area + 1] - offsets[area]);
  }
  return best;
}
