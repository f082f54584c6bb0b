// Makes a partition feasible. Growth leaves small remnants, and under a ceiling or a mean they may fit nowhere, so
// violations are first merged away where that helps and then passed from region to region until they vanish.
import type { Problem } from '../../problem.js';
import { IndexSet } from '../../state/index-set.js';
import { Journal } from '../../state/journal.js';
import { fullestPartner, merge } from '../moves/merge.js';
import { reduceViolation } from '../moves/reduce-violation.js';
import { split } from '../moves/split.js';
import { NONE } from '../../state/partition.js';
import { violationOf } from '../../state/rule-set.js';
import { fewestRegions } from '../patch/load.js';
import { repairByPatches } from './by-patches.js';
import type { Workspace } from '../workspace.js';

/** The chance that a region which no merger repairs is split, not merged. */
const SPLIT_SHARE = 0.4;
/** A merger or split is undone if, after some recuts, it has added more than about this much violation. */
const LENIENCE = 0.05;

/** Merges broken regions into neighbours for as long as that lowers the violation. */
export function mergeBroken(space: Workspace): void {
  const { partition } = space;
  const { broken, adequacyByRegion } = partition;
  for (let before = Infinity; partition.p < before;) {
    before = partition.p;
    for (const region of broken.items.slice(0, broken.size)) {
      const partner = broken.has(region) ? fullestPartner(space, region) : NONE;
      if (partner === NONE) continue;
      const apart = violationOf(adequacyByRegion[region]) + violationOf(adequacyByRegion[partner]);
      if (violationOf(partition.adequacyOfUnion(region, partner)) < apart) merge(space, region, partner);
    }
  }
}

/** Merges or splits a region that recutting has not repaired: by a change that repairs it, else at random. */
function restructure(space: Workspace, region: number, cap: number, fewest: number): void {
  const { partition, random } = space;
  const canSplit = partition.p < cap;
  if (canSplit && split(space, region, 0)) return;
  const partner = partition.p > fewest ? fullestPartner(space, region) : NONE;
  const repairs = partner !== NONE && partition.adequacyOfUnion(region, partner) >= 1;
  if (!repairs && canSplit && random.next() < SPLIT_SHARE && split(space, region, Infinity)) return;
  if (partner !== NONE) merge(space, region, partner);
}

/** Recuts the broken regions among `near`, to which it adds each region that a recut touches. */
function settle(space: Workspace, near: IndexSet, steps: number): void {
  for (let step = 0; step < steps; step++) {
    const region = space.pickBrokenAmong(near);
    if (region === NONE) return;
    const other = reduceViolation(space, region);
    if (other !== NONE) near.set(other, true);
  }
}

/** Works until nothing is broken or `work` is spent, and leaves the partition that came closest. */
export function repair(space: Workspace, work: number, cap: number, fewest = 1): void {
  const { partition } = space;
  const { broken, regionByArea } = partition;
  if (broken.size === 0) return;
  const end = partition.work + work;
  const ageByRegion = new Int32Array(partition.sizeByRegion.length);
  const near = new IndexSet(ageByRegion.length);
  const journal = new Journal(partition);
  const closest = regionByArea.slice();
  let least = partition.violation();
  while (broken.size > 0 && partition.work < end) {
    const region = space.pickBroken();
    const age = ageByRegion[region] + 1;
    if (age > space.tuning.repairPatience) {
      const violation = partition.violation();
      if (violation < least) closest.set(regionByArea);
      least = Math.min(least, violation);
      const area = partition.firstByRegion[region];
      const spare = partition.spareRegion();
      ageByRegion[region] = ageByRegion[spare] = 0;
      journal.commit();
      restructure(space, region, cap, fewest);
      near.size = 0;
      for (const changed of [region, spare, regionByArea[area]]) near.set(changed, true);
      settle(space, near, space.tuning.repairPatience);
      if (partition.violation() > violation + LENIENCE * space.random.exponential()) journal.undo();
      continue;
    }
    const other = reduceViolation(space, region);
    ageByRegion[region] = broken.has(region) ? age : 0;
    if (other !== NONE) ageByRegion[other] = broken.has(other) ? Math.max(age, ageByRegion[other]) : 0;
  }
  journal.close();
  if (partition.violation() > least) partition.assign(closest);
}

/** Recuts repair most regions far sooner, and patches then take on those that are left. */
export function repairFully(space: Workspace, problem: Problem, work: number, cap: number): void {
  const { partition } = space;
  if (partition.broken.size === 0) return;
  const { repairRecutShare } = space.tuning;
  const fewest = Math.min(cap, fewestRegions(problem));
  // The best of all cuts leads back to the same dead end, which a random tree's few cuts can leave.
  for (const listsCuts of [false, true]) {
    space.listsCuts = listsCuts;
    repair(space, (work * repairRecutShare) / 2, cap, fewest);
  }
  // With fewer regions than the ceilings allow, the violation may be small, but it cannot reach 0.
  for (let short = fewest - partition.p; short > 0; short--)
    split(space, space.pickFull(partition.p), Infinity);
  if (partition.broken.size > 0) repairByPatches(space, problem, work * (1 - repairRecutShare));
}
