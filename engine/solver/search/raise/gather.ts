// Raises p by gathering surplus. Annealing on the sum of squared surplus moves what regions can spare toward
// those that already have most, until one holds enough for two. Every region stays feasible throughout.
import { COOLING_STEPS, coolingFactor } from '../cooling.js';
import { split } from '../moves/split.js';
import { NONE } from '../../state/partition.js';
import { patchShare } from '../patch/patcher.js';
import type { Workspace } from '../workspace.js';

/** Temperatures in fill², divided by the areas per region: larger regions can be cut more finely. */
const HOT = 0.5;
const COLD = 0.06;
const WARMER_IF_SMALL = 0.5;
/** Recuts start from the most adequate of this many regions, since two regions without surplus have few feasible cuts. */
const RIVALS = 16;

const squaredSurplus = (adequacy: number): number => (adequacy - 1) * (adequacy - 1);

/** Takes the most uneven feasible cut that it finds of two regions. */
function cutUnevenly(space: Workspace, root: number, b: number, temperature: number): void {
  const { partition } = space;
  const a = partition.regionByArea[root];
  const cuts = space.cutsOf(root, b, 1);
  const now = squaredSurplus(partition.adequacyByRegion[a]) + squaredSurplus(partition.adequacyByRegion[b]);
  let highest = now - temperature * space.random.exponential();
  let best = 0;
  for (let cut = 1; cut < cuts.end; cut++) {
    const below = cuts.adequacyBelow(cut);
    if (below < 1) continue;
    const above = cuts.adequacyAbove(cut);
    if (above < 1) continue;
    const score = squaredSurplus(below) + squaredSurplus(above);
    if (score < highest) continue;
    highest = score;
    best = cut;
  }
  if (best > 0) partition.exchange(cuts.movers, cuts.collectMovers(best, a), a, b);
}

function shift(space: Workspace, area: number, temperature: number): void {
  const { partition } = space;
  const { regionByArea, adequacyByRegion } = partition;
  const from = regionByArea[area];
  const to = regionByArea[space.randomNeighbor(area)];
  partition.work += 2 + partition.rules.width;
  if (from === to || partition.sizeByRegion[from] < 2) return;
  const left = partition.adequacyWithout(from, area);
  if (left < 1) return;
  const joined = partition.adequacyWith(to, area);
  if (joined < 1) return;
  const loss =
    squaredSurplus(adequacyByRegion[from]) +
    squaredSurplus(adequacyByRegion[to]) -
    squaredSurplus(left) -
    squaredSurplus(joined);
  if (loss < temperature * space.random.exponential() && space.contiguity.canLeave(area)) {
    partition.move(area, to);
  }
}

function gatherOnce(space: Workspace, temperature: number): void {
  const { partition, random } = space;
  const { regionByArea, adequacyByRegion } = partition;
  let region = space.pickFull(RIVALS);
  const outside = space.pickNeighbor(region);
  if (outside !== NONE) {
    const other = regionByArea[outside];
    cutUnevenly(space, space.members[random.below(partition.sizeByRegion[region])], other, temperature);
    if (adequacyByRegion[other] > adequacyByRegion[region]) region = other;
  }
  if (adequacyByRegion[region] >= 2) split(space, region, 0);
  // Small regions have all their cuts listed, and those include every move of one area.
  const shifts = space.areasPerRegion * (1 - patchShare(space));
  for (let tries = 0; tries < shifts; tries++) shift(space, random.below(regionByArea.length), temperature);
}

export function gatherSurplus(space: Workspace, work: number, cap: number): void {
  const { partition } = space;
  const start = partition.work;
  const factor = coolingFactor(HOT, COLD);
  let temperature = (HOT * (1 + WARMER_IF_SMALL * patchShare(space))) / space.areasPerRegion;
  for (let step = 1; step <= COOLING_STEPS; step++, temperature *= factor) {
    const end = start + (work * step) / COOLING_STEPS;
    while (partition.work < end && partition.p < cap) gatherOnce(space, temperature);
  }
}
