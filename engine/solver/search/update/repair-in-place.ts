// Repairs the earlier regions with as few moves as it can: by borrowing areas, and where that moves too many, by merging.
import type { Stability } from '../../criteria/stability.js';
import { neighborsOf } from '../../graph.js';
import { Journal } from '../../state/journal.js';
import { NONE } from '../../state/partition.js';
import { fullestPartner, merge } from '../moves/merge.js';
import type { Workspace } from '../workspace.js';
import { LARGEST_ALLOWANCE, type LocalRepair } from './local-repair.js';

const TRIES = 3;
/** Regions are merged in the order of their sizes, each times a random number up to this. */
const SIZE_NOISE = 2;
/** How many borders away a merged region's surplus may be of use. */
const REACH = 2;

export interface Updating {
  space: Workspace;
  stability: Stability;
  localRepair: LocalRepair;
  moveCost: number;
  /** In moved areas. */
  regionWorth: number;
}

/** Cheap repairs first. A region is given up once repairing it would cost more than merging it away. */
function borrow(
  { space, stability, localRepair, moveCost, regionWorth }: Updating,
  regions: Int32Array,
  journal: Journal,
): void {
  const { broken, sizeByRegion } = space.partition;
  for (let allowance = 1, hopeful = true; hopeful; allowance += 1 + (allowance >> 1)) {
    hopeful = false;
    for (const region of regions) {
      if (!broken.has(region)) continue;
      const atHome = sizeByRegion[region] - stability.regionValue(region) / moveCost;
      if (allowance > Math.min(atHome + regionWorth, LARGEST_ALLOWANCE)) continue;
      hopeful = true;
      for (let tries = 0; tries < TRIES && broken.has(region); tries++) {
        journal.commit();
        if (!localRepair.repair([region], stability.away + allowance)) journal.undo();
      }
    }
  }
}

/** A region and those within REACH of it, nearest first. */
function regionsAround({ partition, members }: Workspace, region: number): Int32Array {
  const around = new Set([region]);
  for (let ring = 0; ring < REACH; ring++) {
    for (const inner of [...around]) {
      for (const area of members.subarray(0, partition.list(inner, members)))
        for (const next of neighborsOf(partition.graph, area)) around.add(partition.regionByArea[next]);
    }
  }
  return Int32Array.from(around);
}

/** Regions are merged one at a time, small ones first, since each merger has surplus for the broken regions around it. */
export function repairInPlace(updating: Updating): void {
  const { space } = updating;
  const { partition, random } = space;
  const { broken, sizeByRegion } = partition;
  const [sinceMerger, sinceTry] = [new Journal(partition), new Journal(partition)];
  borrow(updating, broken.items.slice(0, broken.size), sinceTry);
  const left = Array.from(broken.items.subarray(0, broken.size), (region) => ({
    region,
    size: sizeByRegion[region] * random.between(1, SIZE_NOISE),
  }));
  for (const { region } of left.sort((a, b) => a.size - b.size)) {
    const partner = broken.has(region) ? fullestPartner(space, region) : NONE;
    if (partner === NONE) continue;
    const violation = partition.violation();
    sinceMerger.commit();
    borrow(updating, regionsAround(space, merge(space, region, partner)), sinceTry);
    if (partition.violation() >= violation) sinceMerger.undo();
  }
  sinceMerger.close();
  sinceTry.close();
}
