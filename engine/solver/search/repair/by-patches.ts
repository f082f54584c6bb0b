// Repairs broken regions by patches. A violation is weighed by a penalty on its region's areas, which grows while the
// region stays broken. So patches pass it on to other regions, until it reaches one with slack. Regions are also drawn toward an even share
// of what is scarce, which leaves slack within reach everywhere.
import type { Problem } from '../../problem.js';
import { Journal } from '../../state/journal.js';
import { NONE } from '../../state/partition.js';
import { split } from '../moves/split.js';
import type { Workspace } from '../workspace.js';
import { hasTightNeeds, unevenness } from '../patch/load.js';
import { LOWERING, Patcher } from '../patch/patcher.js';

interface RepairSettings {
  /** What each step adds to the penalty of its region's areas. */
  rise: number;
  evenness: number;
  /** Before any penalty has grown: the clumps of a patch, and how many more than usual a region is cut into. */
  clumps: number;
  finer: number;
  /** As in `Goal`. */
  over: number;
  mostUnder: number;
}

/** For a few violations, which must travel to find slack. */
const BRISK: RepairSettings = { rise: 0.3, evenness: 0.1, clumps: 35, finer: 0, over: 0.25, mostUnder: 0.6 };
/** For narrow limits, where slack is scarce everywhere. */
const PATIENT: RepairSettings = { rise: 0.02, evenness: 5, clumps: 65, finer: 2, over: 0.1, mostUnder: 0.15 };
/** For several tight floors, where a region's surplus of one thing is of use only once it has been spread out. */
const SPREADING: RepairSettings = { rise: 0.1, evenness: 2, clumps: 65, finer: 0, over: 0.2, mostUnder: 0.3 };
const LEAST_UNDER = 0.03;
const LARGEST_PATCH = 70;
const CLUMPS_PER_PENALTY = 10;
/** Above this penalty, a patch is now and then tried with a region more or fewer. */
const RECOUNT_PENALTY = 3;
/** The patches that are tried before a split is undone. */
const FIRST_PATIENCE = 30;
const PATIENCE_GROWTH = 1.3;
const SPLIT_RIVALS = 4;

/** The numbers of regions that the tile may have. */
export interface Counts {
  fewest: number;
  cap: number;
}

/** Solves a patch around a broken region. Without `counts`, the number of regions stays. */
function repairOnce(space: Workspace, patcher: Patcher, settings: RepairSettings, counts?: Counts): void {
  const { partition, random } = space;
  const { firstByRegion, nextByArea, sizeByRegion, adequacyByRegion, p } = partition;
  const { penaltyByArea, patch } = patcher;
  const region = space.pickBroken();
  let penalty = 0;
  for (let area = firstByRegion[region]; area !== NONE; area = nextByArea[area]) {
    penalty += (penaltyByArea[area] += settings.rise) / sizeByRegion[region];
  }
  const clumps = Math.min(LARGEST_PATCH, settings.clumps + CLUMPS_PER_PENALTY * (penalty - 1));
  patcher.choose(region, clumps * random.between(0.7, 1), settings.finer);
  let worst = 0;
  for (let slot = 0; slot < patch.count; slot++)
    worst = Math.max(worst, 1 - adequacyByRegion[patch.regions[slot]]);
  const under = Math.min(settings.mostUnder, LEAST_UNDER + worst);
  let extra = 0;
  if (counts && penalty > RECOUNT_PENALTY && random.next() < space.tuning.recountShare) {
    extra = random.next() < 0.5 ? Number(p < counts.cap) : -Number(p > counts.fewest);
  }
  patcher.solve(
    { ...LOWERING, objective: settings.evenness, violation: 1, leeway: Infinity, under, over: settings.over },
    extra,
  );
}

/** Works until nothing is broken or `work` is spent, and leaves the partition that came closest. */
export function repairByPatches(space: Workspace, problem: Problem, work: number, counts?: Counts): void {
  const { partition } = space;
  const patcher = new Patcher(space, problem, unevenness(problem, partition.p));
  const { fastRepairShare } = space.tuning;
  const sinceClosest = new Journal(partition);
  let least = partition.violation();
  for (const settings of [BRISK, PATIENT]) {
    const end = partition.work + work * (settings === BRISK ? fastRepairShare : 1 - fastRepairShare);
    patcher.penaltyByArea.fill(1);
    while (partition.broken.size > 0 && partition.work < end) {
      repairOnce(space, patcher, settings, counts);
      if (partition.violation() > least) continue;
      least = partition.violation();
      sinceClosest.commit();
    }
    sinceClosest.undo();
  }
  sinceClosest.close();
}

/** Raises p by splitting a region that is too small for two, and repairing both halves or undoing the split. */
export function splitAndRepairByPatches(space: Workspace, problem: Problem, work: number, cap: number): void {
  const { partition } = space;
  const patcher = new Patcher(space, problem, unevenness(problem, partition.p));
  const end = partition.work + work;
  const journal = new Journal(partition);
  const settings = hasTightNeeds(problem, partition.p) ? SPREADING : BRISK;
  let patience = settings === SPREADING ? Infinity : FIRST_PATIENCE;
  while (partition.p < cap && partition.work < end) {
    split(space, space.pickFull(SPLIT_RIVALS), Infinity);
    patcher.penaltyByArea.fill(1);
    for (let step = 0; step < patience && partition.broken.size > 0 && partition.work < end; step++) {
      repairOnce(space, patcher, settings);
    }
    if (partition.broken.size === 0) journal.commit();
    else {
      journal.undo();
      patience *= PATIENCE_GROWTH;
    }
  }
  journal.close();
}
