// Which of the new regions is which of the old. A pair that shares more areas goes first, and each id is used once:
// when a region splits, its larger part keeps the id.
import { groupBy, membersOf } from '../../solver/graph.js';
import type { Labelling, RegionId } from './labelling.js';

export interface Overlap {
  /** An index into the old or the new regions, or -1 for none. */
  before: number;
  after: number;
  areas: number;
  weight: number;
}

/** The areas that each new region takes from each old one. Both arrays are over the same areas. */
export function findOverlaps(
  before: Int32Array,
  after: Int32Array,
  p: number,
  weightByArea?: Float64Array,
): Overlap[] {
  const groups = groupBy(after, p);
  const overlaps: Overlap[] = [];
  for (let region = 0; region < p; region++) {
    const overlapByBefore = new Map<number, Overlap>();
    for (const area of membersOf(groups, region)) {
      let overlap = overlapByBefore.get(before[area]);
      if (!overlap) {
        overlap = { before: before[area], after: region, areas: 0, weight: 0 };
        overlapByBefore.set(before[area], overlap);
        overlaps.push(overlap);
      }
      overlap.areas++;
      overlap.weight += weightByArea ? weightByArea[area] : 1;
    }
  }
  return overlaps;
}

/** For each of the `p` new regions, the old one that it continues, or -1. */
export function pairRegions(overlaps: Overlap[], p: number, previousP: number): Int32Array {
  const partnerByRegion = new Int32Array(p).fill(-1);
  const taken = new Uint8Array(previousP);
  for (const { before, after } of overlaps.toSorted((a, b) => b.areas - a.areas || b.weight - a.weight)) {
    if (before < 0 || taken[before] || partnerByRegion[after] >= 0) continue;
    partnerByRegion[after] = before;
    taken[before] = 1;
  }
  return partnerByRegion;
}

/** Gives each region the id of the old region that it continues, or a fresh id from `firstFreeId` on. */
export function matchRegions(
  overlaps: Overlap[],
  p: number,
  previous: Pick<Labelling, 'regionIds'>,
  firstFreeId: number,
): { regionIds: RegionId[]; nextRegionId: number } {
  const partners = pairRegions(overlaps, p, previous.regionIds.length);
  let nextRegionId = firstFreeId;
  return {
    regionIds: Array.from(partners, (partner) => previous.regionIds[partner] ?? nextRegionId++),
    nextRegionId,
  };
}
