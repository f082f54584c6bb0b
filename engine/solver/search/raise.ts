// Shares out the work of raising p.
import type { Problem } from '../problem.js';
import { gatherSurplus } from './gather.js';
import { insertRegions } from './insert.js';
import { drain } from './patch/drain.js';
import { hasTightNeeds } from './patch/load.js';
import { wedge } from './patch/mend.js';
import { Patcher, patchShare } from './patch/patcher.js';
import type { Workspace } from './workspace.js';

const INSERT_SHARE = 0.25;
const WEDGE_SHARE = 0.15;
/** Under several rules, a broken region finds slack that no heap of surplus offers. */
const MIXED_WEDGE_SHARE = 0.6;
const LEAST_RAISING_SHARE = 0.1;
/** With less work than this, setting up to raise p costs more than it gains. */
const LEAST_RAISE_PER_AREA = 10;

export function raiseByMoves(space: Workspace, work: number, cap: number): void {
  if (work < LEAST_RAISE_PER_AREA * space.members.length) return;
  insertRegions(space, work * INSERT_SHARE, cap);
  gatherSurplus(space, work * (1 - INSERT_SHARE), cap);
}

export function raiseByPatches(space: Workspace, problem: Problem, work: number, cap: number): void {
  // Gathering and draining heap surplus up, which undoes the spreading that several tight floors need.
  if (work > 0 && patchShare(space) > 0.5 && hasTightNeeds(problem, space.partition.p))
    return wedge(space, problem, work, cap);
  const byPatches = work * Math.max(LEAST_RAISING_SHARE, patchShare(space));
  raiseByMoves(space, work - byPatches, cap);
  if (work === 0 || space.partition.p >= cap) return;
  const patcher = new Patcher(space, problem);
  const byWedges = byPatches * (patcher.load.decides ? WEDGE_SHARE : MIXED_WEDGE_SHARE);
  drain(space, patcher, byPatches - byWedges, cap);
  wedge(space, problem, byWedges, cap);
}
