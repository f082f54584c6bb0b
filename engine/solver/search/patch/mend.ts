// Mends broken regions by patches. The ground rises under a region for as long as it stays broken, and a violation
// costs more on high ground, so it is driven on until it meets slack. Regions are also drawn toward an even share
// of what is scarce, which leaves slack within reach everywhere.
import type { Problem } from '../../problem.js';
import { Journal } from '../../state/journal.js';
import { NONE } from '../../state/partition.js';
import { split } from '../moves/split.js';
import type { Workspace } from '../workspace.js';
import { hasTightNeeds, unevenness } from './load.js';
import { LOWERING, Patcher } from './patcher.js';

interface Manner {
  /** What a step adds to the ground under its region. */
  rise: number;
  evenness: number;
  /** On level ground: the pieces of a patch, and how many more than usual a region is cut into. */
  pieces: number;
  finer: number;
  /** As in `Goal`. */
  over: number;
  mostUnder: number;
}

const BRISK_SHARE = 0.25;
/** For a few violations, which must travel to find slack. */
const BRISK: Manner = { rise: 0.3, evenness: 0.1, pieces: 35, finer: 0, over: 0.25, mostUnder: 0.6 };
/** For narrow limits, where slack is scarce everywhere. */
const PATIENT: Manner = { rise: 0.02, evenness: 5, pieces: 65, finer: 2, over: 0.1, mostUnder: 0.15 };
/** For several tight floors, where a region's surplus of one thing is of use only once it has been spread out. */
const SPREADING: Manner = { rise: 0.1, evenness: 2, pieces: 65, finer: 0, over: 0.2, mostUnder: 0.3 };
const LEAST_UNDER = 0.03;
const MOST_PIECES_MENDING = 70;
const PIECES_PER_HEIGHT = 10;
/** Above this height, a patch is now and then tried with a region more or fewer. */
const RECOUNT_HEIGHT = 3;
const RECOUNT_SHARE = 0.2;
/** The patches that a wedge may take before it is undone. */
const FIRST_PATIENCE = 30;
const PATIENCE_GROWTH = 1.3;
const WEDGE_RIVALS = 4;

/** The numbers of regions that the tile may have. */
export interface Counts {
  fewest: number;
  cap: number;
}

/** Solves a patch around a broken region. Without `counts`, the number of regions stays. */
function mendOnce(space: Workspace, patcher: Patcher, manner: Manner, counts?: Counts): void {
  const { partition, random } = space;
  const { firstByRegion, nextByArea, sizeByRegion, fillByRegion, p } = partition;
  const { heightByArea, patch } = patcher;
  const region = space.pickBroken();
  let height = 0;
  for (let area = firstByRegion[region]; area !== NONE; area = nextByArea[area]) {
    height += (heightByArea[area] += manner.rise) / sizeByRegion[region];
  }
  const pieces = Math.min(MOST_PIECES_MENDING, manner.pieces + PIECES_PER_HEIGHT * (height - 1));
  patcher.choose(region, pieces * random.between(0.7, 1), manner.finer);
  let worst = 0;
  for (let slot = 0; slot < patch.count; slot++)
    worst = Math.max(worst, 1 - fillByRegion[patch.regions[slot]]);
  const under = Math.min(manner.mostUnder, LEAST_UNDER + worst);
  let extra = 0;
  if (counts && height > RECOUNT_HEIGHT && random.next() < RECOUNT_SHARE) {
    extra = random.next() < 0.5 ? Number(p < counts.cap) : -Number(p > counts.fewest);
  }
  patcher.solve(
    { ...LOWERING, objective: manner.evenness, violation: 1, leeway: Infinity, under, over: manner.over },
    extra,
  );
}

/** Works until nothing is broken or `work` is spent, and leaves the partition that came closest. */
export function mend(space: Workspace, problem: Problem, work: number, counts?: Counts): void {
  const { partition } = space;
  const patcher = new Patcher(space, problem, unevenness(problem, partition.p));
  const sinceClosest = new Journal(partition);
  let least = partition.violation();
  for (const manner of [BRISK, PATIENT]) {
    const end = partition.work + work * (manner === BRISK ? BRISK_SHARE : 1 - BRISK_SHARE);
    patcher.heightByArea.fill(1);
    while (partition.broken.size > 0 && partition.work < end) {
      mendOnce(space, patcher, manner, counts);
      if (partition.violation() > least) continue;
      least = partition.violation();
      sinceClosest.commit();
    }
    sinceClosest.undo();
  }
  sinceClosest.close();
}

/** Raises p by splitting a region that is not full enough, and mending both halves or undoing the split. */
export function wedge(space: Workspace, problem: Problem, work: number, cap: number): void {
  const { partition } = space;
  const patcher = new Patcher(space, problem, unevenness(problem, partition.p));
  const end = partition.work + work;
  const journal = new Journal(partition);
  const manner = hasTightNeeds(problem, partition.p) ? SPREADING : BRISK;
  let patience = manner === SPREADING ? Infinity : FIRST_PATIENCE;
  while (partition.p < cap && partition.work < end) {
    split(space, space.pickFull(WEDGE_RIVALS), Infinity);
    patcher.heightByArea.fill(1);
    for (let step = 0; step < patience && partition.broken.size > 0 && partition.work < end; step++) {
      mendOnce(space, patcher, manner);
    }
    if (partition.broken.size === 0) journal.commit();
    else {
      journal.undo();
      patience *= PATIENCE_GROWTH;
    }
  }
  journal.close();
}
