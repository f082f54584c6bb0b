// Shares out the work of raising p.
import type { Problem } from '../../problem.js';
import { gatherSurplus } from './gather.js';
import { splitAndRepair } from './split-and-repair.js';
import { moveSurplus } from './move-surplus.js';
import { hasTightNeeds } from '../patch/load.js';
import { splitAndRepairByPatches } from '../repair/by-patches.js';
import { Patcher, patchShare } from '../patch/patcher.js';
import type { Workspace } from '../workspace.js';

const SPLIT_BY_MOVES_SHARE = 0.25;
const SPLIT_BY_PATCHES_SHARE = 0.15;
/** Under several rules, a broken region finds slack that no heap of surplus offers. */
const MIXED_SPLIT_BY_PATCHES_SHARE = 0.6;
const LEAST_RAISING_SHARE = 0.1;
/** With less work than this, setting up to raise p costs more than it gains. */
const LEAST_RAISE_PER_AREA = 10;

export function raiseByMoves(space: Workspace, work: number, cap: number): void {
  if (work < LEAST_RAISE_PER_AREA * space.members.length) return;
  splitAndRepair(space, work * SPLIT_BY_MOVES_SHARE, cap);
  gatherSurplus(space, work * (1 - SPLIT_BY_MOVES_SHARE), cap);
}

export function raiseByPatches(space: Workspace, problem: Problem, work: number, cap: number): void {
  // Gathering and draining heap surplus up, which undoes the spreading that several tight floors need.
  if (work > 0 && patchShare(space) > 0.5 && hasTightNeeds(problem, space.partition.p))
    return splitAndRepairByPatches(space, problem, work, cap);
  const byPatches = work * Math.max(LEAST_RAISING_SHARE, patchShare(space));
  raiseByMoves(space, work - byPatches, cap);
  if (work === 0 || space.partition.p >= cap) return;
  const patcher = new Patcher(space, problem);
  const bySplits = byPatches * (patcher.load.decides ? SPLIT_BY_PATCHES_SHARE : MIXED_SPLIT_BY_PATCHES_SHARE);
  moveSurplus(space, patcher, byPatches - bySplits, cap);
  splitAndRepairByPatches(space, problem, bySplits, cap);
}
