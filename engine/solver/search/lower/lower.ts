// Shares out the work of lowering the objective: annealing suits large regions, and patches small ones.
import type { Problem } from '../../problem.js';
import { anneal } from './anneal.js';
import { Patcher, patchShare } from '../patch/patcher.js';
import { lowerByPatches } from './by-patches.js';
import type { Workspace } from '../workspace.js';

/** The share of patches where regions are large and where they are small. */
const FIRST_PATCH_SHARE = { least: 0.08, most: 0.85 };
const LEAST_LATER_PATCH_SHARE = 0.3;
/** Soft limits need many passes, for their penalties to settle. */
const LEAST_SOFT_PER_AREA = 3750;
/** Past this much work, several annealings do better than one. */
const MOST_PER_AREA = 1e5;
const PROBE_SHARE = 0.12;

function annealSoftIfAble(space: Workspace, work: number, heat: number): void {
  if (!space.tuning.softLimits || work < LEAST_SOFT_PER_AREA * space.members.length) {
    anneal(space, { work, heat, soft: false });
    return;
  }
  // A short run shows whether the tile has enough slack to become feasible again after soft limits.
  const soft = anneal(space, { work: work * PROBE_SHARE, heat, soft: true });
  const runs = Math.ceil(work / (MOST_PER_AREA * space.members.length));
  for (let run = 0; run < runs; run++) anneal(space, { work: (work * (1 - PROBE_SHARE)) / runs, heat, soft });
}

/** Once patches have worked on a partition, annealing seldom matches it, so later rounds favour patches. */
function shareOfPatches(space: Workspace, heat: number): number {
  const share = patchShare(space);
  if (heat < 1) return Math.min(1, LEAST_LATER_PATCH_SHARE + 2 * share);
  return FIRST_PATCH_SHARE.least + (FIRST_PATCH_SHARE.most - FIRST_PATCH_SHARE.least) * share * share;
}

export function lowerObjective(
  space: Workspace,
  problem: Problem,
  { lower: work, heat, patches }: { lower: number; heat: number; patches: boolean },
): void {
  const share = patches && space.tuning.lowerByPatches ? shareOfPatches(space, heat) : 0;
  if (share < 1) annealSoftIfAble(space, work * (1 - share), heat * space.random.between(0.8, 1.25));
  if (share > 0 && problem.terms.length > 0) lowerByPatches(space, new Patcher(space, problem), work * share);
}
