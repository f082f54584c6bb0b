// Where several partitions of one map disagree. Their numberings mean nothing, so each one's regions are paired with
// those of a reference, as an update pairs new regions with old. An area differs if its region is not the partner of
// its region in the reference.
import { findOverlaps, pairRegions } from '../updates/match.js';

export interface Alternative {
  /** Per area: a region below `p`, or -1. */
  regionByArea: Int32Array;
  p: number;
}

export interface Difference {
  /** For each region, its partner in the reference, or -1. */
  partnerByRegion: Int32Array;
  /** Flags the areas that are grouped otherwise than in the reference. */
  differs: Uint8Array;
  differing: number;
}

export function differenceFrom(reference: Alternative, { regionByArea, p }: Alternative): Difference {
  const partnerByRegion = pairRegions(findOverlaps(reference.regionByArea, regionByArea, p), p, reference.p);
  const differs = new Uint8Array(regionByArea.length);
  let differing = 0;
  regionByArea.forEach((region, area) => {
    const theirs = reference.regionByArea[area];
    differs[area] = Number(region < 0 ? theirs >= 0 : theirs < 0 || partnerByRegion[region] !== theirs);
    differing += differs[area];
  });
  return { partnerByRegion, differs, differing };
}

/** Up to `most` indices below `count`, evenly spread, with the first and the last. */
export const spread = (count: number, most: number): number[] =>
  Array.from({ length: Math.min(count, most) }, (_, at) =>
    count <= most ? at : Math.round((at * (count - 1)) / Math.max(1, most - 1)),
  );

/** The index of the partition that the others differ from least. */
export function mostTypical(alternatives: Alternative[]): number {
  const totals = alternatives.map(() => 0);
  for (let a = 0; a < alternatives.length; a++) {
    for (let b = 0; b < a; b++) {
      const { differing } = differenceFrom(alternatives[a], alternatives[b]);
      totals[a] += differing;
      totals[b] += differing;
    }
  }
  return totals.indexOf(Math.min(...totals));
}
