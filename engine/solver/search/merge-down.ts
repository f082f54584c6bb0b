import { merge, mergeDelta } from './moves/merge.js';
import { NONE } from '../state/partition.js';
import { violationOf } from '../state/rule-set.js';
import type { Workspace } from './workspace.js';

/** Each pass merges only the cheapest pairs, as the costs of the others change with them. */
const SHARE_PER_PASS = 0.15;

/** A region this many times larger than its partners hardly changes, so it may take in many in one pass. */
const DWARFING = 20;

interface Merger {
  a: number;
  b: number;
  violation: number;
  delta: number;
}

const cheaperFirst = (x: Merger, y: Merger): number => x.violation - y.violation || x.delta - y.delta;

function cheapestMerger(space: Workspace, a: number, seenBy: Int32Array): Merger | undefined {
  const { partition } = space;
  const { regionByArea, adequacyByRegion, firstByRegion, nextByArea } = partition;
  const { offsets, neighbors } = partition.graph;
  let cheapest: Merger | undefined;
  for (let area = firstByRegion[a]; area !== NONE; area = nextByArea[area]) {
    for (let at = offsets[area]; at < offsets[area + 1]; at++) {
      const b = regionByArea[neighbors[at]];
      if (b === a || seenBy[b] === a) continue;
      seenBy[b] = a;
      const apart = violationOf(adequacyByRegion[a]) + violationOf(adequacyByRegion[b]);
      const violation = violationOf(partition.adequacyOfUnion(a, b)) - apart;
      const merger = { a, b, violation, delta: mergeDelta(space, a, b) };
      if (!cheapest || cheaperFirst(merger, cheapest) < 0) cheapest = merger;
    }
  }
  return cheapest;
}

/**
 * Merges adjacent regions until `cap` are left, or one per piece: first those that add least violation, and
 * of those, the ones that add least to the objective.
 */
export function mergeDown(space: Workspace, cap: number): void {
  const { partition } = space;
  const { regions } = partition;
  while (partition.p > cap) {
    const seenBy = new Int32Array(regions.items.length).fill(NONE);
    const mergers = Array.from(regions.items.subarray(0, regions.size))
      .flatMap((region) => cheapestMerger(space, region, seenBy) ?? [])
      .sort(cheaperFirst);
    if (mergers.length === 0) return;
    const merged = new Uint8Array(regions.items.length);
    for (const { a, b, violation } of mergers.slice(0, Math.ceil(mergers.length * SHARE_PER_PASS))) {
      if (partition.p <= cap || (violation > 0 && mergers[0].violation <= 0)) break;
      const dwarfs = partition.sizeByRegion[b] > DWARFING * partition.sizeByRegion[a];
      if (merged[a] || (merged[b] && !(dwarfs && partition.adequacyOfUnion(a, b) >= 1))) continue;
      merged[a] = merged[b] = 1;
      merge(space, a, b);
    }
  }
}
