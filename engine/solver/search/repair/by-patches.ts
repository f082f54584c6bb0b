// Repairs broken regions by patches. A violation is weighed by a penalty on its region's areas, which grows while the
// region stays broken. So patches pass it on to other regions, until it reaches one with slack. Regions are also drawn
// toward an even share of what is scarce, which leaves slack within reach everywhere.
import type { Problem } from '../../problem.js';
import { Journal } from '../../state/journal.js';
import { NONE } from '../../state/partition.js';
import { unevenness } from '../patch/load.js';
import { type Goal, LOWERING, Patcher } from '../patch/patcher.js';
import type { Workspace } from '../workspace.js';

const REPAIRING: Goal = { ...LOWERING, objective: 0.1, violation: 1, leeway: Infinity, over: 0.25 };
/** What each patch adds to the penalty of its broken region's areas. Penalties start at 1. */
const PENALTY_RISE = 0.3;
/** Patches grow with the penalty. */
const CLUMPS = { fewest: 35, perPenalty: 10, most: 70 };
/** A new region may fall short by as much as the patch's worst does now, and a little more. */
const UNDER = { more: 0.03, most: 0.6 };

function repairOnce(space: Workspace, patcher: Patcher): void {
  const { partition, random } = space;
  const { firstByRegion, nextByArea, sizeByRegion, adequacyByRegion } = partition;
  const { penaltyByArea, patch } = patcher;
  const region = space.pickBroken();
  let penalty = 0;
  for (let area = firstByRegion[region]; area !== NONE; area = nextByArea[area]) {
    penalty += (penaltyByArea[area] += PENALTY_RISE) / sizeByRegion[region];
  }
  const clumps = Math.min(CLUMPS.most, CLUMPS.fewest + CLUMPS.perPenalty * (penalty - 1));
  patcher.choose(region, clumps * random.between(0.7, 1));
  let worst = 0;
  for (let slot = 0; slot < patch.count; slot++)
    worst = Math.max(worst, 1 - adequacyByRegion[patch.regions[slot]]);
  patcher.solve({ ...REPAIRING, under: Math.min(UNDER.most, UNDER.more + worst) });
}

/** Works until nothing is broken or `work` is spent, and leaves the partition that came closest. It keeps p. */
export function repairByPatches(space: Workspace, problem: Problem, work: number): void {
  const { partition } = space;
  const patcher = new Patcher(space, problem, unevenness(problem, partition.p));
  const sinceClosest = new Journal(partition);
  const end = partition.work + work;
  let least = partition.violation();
  patcher.penaltyByArea.fill(1);
  while (partition.broken.size > 0 && partition.work < end) {
    repairOnce(space, patcher);
    if (partition.violation() > least) continue;
    least = partition.violation();
    sinceClosest.commit();
  }
  sinceClosest.undo();
  sinceClosest.close();
}
