// Shares out the work of raising p.
import type { Problem } from '../../problem.js';
import { Patcher, patchShare } from '../patch/patcher.js';
import type { Workspace } from '../workspace.js';
import { gatherSurplus } from './gather.js';
import { moveSurplus } from './move-surplus.js';
import { splitAndRepair } from './split-and-repair.js';

/** With less work than this, setting up to raise p costs more than it gains. */
const LEAST_RAISE_PER_AREA = 10;

export function raiseByMoves(space: Workspace, work: number, cap: number): void {
  if (work < LEAST_RAISE_PER_AREA * space.members.length) return;
  const share = space.tuning.splitShare[space.load.decides ? 'loneFloor' : 'otherRules'];
  splitAndRepair(space, work * share, cap);
  gatherSurplus(space, work * (1 - share), cap);
}

export function raiseByPatches(space: Workspace, problem: Problem, work: number, cap: number): void {
  const share =
    patchShare(space) * space.tuning.raisingPatchShare[space.load.decides ? 'loneFloor' : 'otherRules'];
  raiseByMoves(space, work * (1 - share), cap);
  if (work * share > 0 && space.partition.p < cap)
    moveSurplus(space, new Patcher(space, problem), work * share, cap);
}
