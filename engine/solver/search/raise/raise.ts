// Shares out the work of raising p.
import type { Problem } from '../../problem.js';
import { gatherSurplus } from './gather.js';
import { splitAndRepair } from './split-and-repair.js';
import { moveSurplus } from './move-surplus.js';
import { hasTightNeeds } from '../patch/load.js';
import { splitAndRepairByPatches } from '../repair/by-patches.js';
import { Patcher, patchShare } from '../patch/patcher.js';
import type { Workspace } from '../workspace.js';

const LEAST_RAISING_SHARE = 0.1;
/** With less work than this, setting up to raise p costs more than it gains. */
const LEAST_RAISE_PER_AREA = 10;

export function raiseByMoves(space: Workspace, work: number, cap: number): void {
  if (work < LEAST_RAISE_PER_AREA * space.members.length) return;
  splitAndRepair(space, work * space.tuning.splitShare, cap);
  gatherSurplus(space, work * (1 - space.tuning.splitShare), cap);
}

export function raiseByPatches(space: Workspace, problem: Problem, work: number, cap: number): void {
  const { tuning } = space;
  if (!tuning.raiseByPatches) return raiseByMoves(space, work, cap);
  // The other ways concentrate surplus, but under several tight floors it is of use only when spread out.
  if (
    tuning.spreadUnderTightFloors &&
    work > 0 &&
    patchShare(space) > 0.5 &&
    hasTightNeeds(problem, space.partition.p)
  )
    return splitAndRepairByPatches(space, problem, work, cap);
  const byPatches = work * Math.max(LEAST_RAISING_SHARE, patchShare(space));
  raiseByMoves(space, work - byPatches, cap);
  if (work === 0 || space.partition.p >= cap) return;
  const patcher = new Patcher(space, problem);
  const bySplits = byPatches * tuning.patchSplitShare[patcher.load.decides ? 'loneFloor' : 'otherRules'];
  moveSurplus(space, patcher, byPatches - bySplits, cap);
  splitAndRepairByPatches(space, problem, bySplits, cap);
}
