// Shares out the work of lowering the objective: annealing suits large regions, and patches small ones.
import type { Problem } from '../../problem.js';
import { anneal, type Temperatures } from './anneal.js';
import { Patcher, patchShare } from '../patch/patcher.js';
import { lowerByPatches } from './by-patches.js';
import type { Workspace } from '../workspace.js';

/** The share of patches where regions are large, and where they are small: in a short search and in a long one. */
const FIRST_PATCH_SHARE = { large: 0.08, short: 0.3, long: 0.85 };
const LONG_WORK_PER_AREA = 5e4;
/** In small regions annealing is this much warmer, as its steps are whole recuts, and patches then make the small gains. */
const WARMER_IF_SMALL = 2;
const LEAST_LATER_PATCH_SHARE = 0.3;
/** Soft limits need many passes, for their penalties to settle. In small regions a pass takes longer. */
const LEAST_SOFT_PER_AREA = 3750;
/** Past this much work, several annealings do better than one. */
const MOST_PER_AREA = 1e5;
const PROBE_SHARE = 0.12;

function annealSoftIfAble(space: Workspace, work: number, temperatures: Temperatures): void {
  if (
    !space.tuning.softLimits ||
    work < LEAST_SOFT_PER_AREA * (1 + patchShare(space)) * space.members.length
  ) {
    anneal(space, { work, ...temperatures, soft: false });
    return;
  }
  // A short run shows whether the tile has enough slack to become feasible again after soft limits.
  const soft = anneal(space, { work: work * PROBE_SHARE, ...temperatures, soft: true });
  const runs = Math.ceil(work / (MOST_PER_AREA * space.members.length));
  for (let run = 0; run < runs; run++)
    anneal(space, { work: (work * (1 - PROBE_SHARE)) / runs, ...temperatures, soft });
}

/** Once patches have worked on a partition, annealing seldom matches it, so later rounds favour patches. */
function shareOfPatches(space: Workspace, work: number, heat: number): number {
  const share = patchShare(space);
  if (heat < 1) return Math.min(1, LEAST_LATER_PATCH_SHARE + 2 * share);
  const { large, short, long } = FIRST_PATCH_SHARE;
  const small = short + (long - short) * Math.min(1, work / space.members.length / LONG_WORK_PER_AREA);
  return large + (small - large) * share * share;
}

export function lowerObjective(
  space: Workspace,
  problem: Problem,
  { lower: work, heat, patches }: { lower: number; heat: number; patches: boolean },
): void {
  const share = patches && space.tuning.lowerByPatches ? shareOfPatches(space, work, heat) : 0;
  const endHeat = 1 + (share > 0 && heat >= 1 ? WARMER_IF_SMALL * patchShare(space) : 0);
  const temperatures = { heat: endHeat * heat * space.random.between(0.8, 1.25), endHeat };
  if (share < 1) annealSoftIfAble(space, work * (1 - share), temperatures);
  if (share > 0 && problem.terms.length > 0) lowerByPatches(space, new Patcher(space, problem), work * share);
}
