// Lowers the objective by patches. They start small, and grow where they have failed.
import { NONE } from '../../state/partition.js';
import type { Workspace } from '../workspace.js';
import { type Goal, LOWERING, type Patcher } from '../patch/patcher.js';

/** Where there is surplus, the best regions may be of very different loads. */
const UNEVEN: Goal = { ...LOWERING, over: 0.8 };
/** Of the patches where one has failed before. */
const UNEVEN_SHARE = 0.15;
const FINER_PER_FAILURE = 0.3;
const MOST_FINER = 2;
const FEWEST_CLUMPS = 25;
const CLUMPS_SPREAD = 10;
const CLUMPS_PER_FAILURE = 8;
const LARGEST_PATCH = 90;
const SEED_RIVALS = 4;

export function lowerByPatches(space: Workspace, patcher: Patcher, work: number): void {
  const { partition, random } = space;
  const { regions, listeners } = partition;
  const { patch } = patcher;
  const end = partition.work + work;
  const failuresByRegion = new Float32Array(regions.items.length);
  listeners.push({
    moved(_, from, to) {
      if (from !== NONE) failuresByRegion[from] = failuresByRegion[to] = 0;
    },
  });
  while (partition.work < end) {
    let seed = regions.items[random.below(regions.size)];
    for (let rival = 1; rival < SEED_RIVALS; rival++) {
      const other = regions.items[random.below(regions.size)];
      if (failuresByRegion[other] < failuresByRegion[seed]) seed = other;
    }
    const clumps = FEWEST_CLUMPS + random.below(CLUMPS_SPREAD) + CLUMPS_PER_FAILURE * failuresByRegion[seed];
    const finer = random.next() * Math.min(MOST_FINER, FINER_PER_FAILURE * failuresByRegion[seed]);
    patcher.choose(seed, Math.min(LARGEST_PATCH, clumps), finer);
    const isUneven = random.next() < UNEVEN_SHARE * Math.min(1, failuresByRegion[seed]);
    const changed = patcher.solve(isUneven ? UNEVEN : LOWERING);
    for (let slot = 0; slot < patch.count; slot++) {
      if (changed) failuresByRegion[patch.regions[slot]] /= 2;
      else failuresByRegion[patch.regions[slot]]++;
    }
  }
  listeners.pop();
}
