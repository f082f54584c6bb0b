// Lowers the objective at a fixed p by simulated annealing. With most regions close to a limit, nearly every
// move would break one, so limits can be soft: each region has a penalty for its violation, which rises while it
// is broken and falls while it is not. Only a feasible partition is ever kept.
import { COOLING_STEPS, coolingFactor } from '../cooling.js';
import { recut } from '../moves/recut.js';
import { reduceViolation } from '../moves/reduce-violation.js';
import { relocate } from '../moves/relocate.js';
import { offerEach } from '../moves/shift.js';
import { NONE } from '../../state/partition.js';
import { patchShare } from '../patch/patcher.js';
import { Penalties } from './penalties.js';
import type { Workspace } from '../workspace.js';

/** They multiply the first temperature and the last. */
export interface Temperatures {
  heat: number;
  endHeat?: number;
}

export interface Annealing extends Temperatures {
  work: number;
  soft: boolean;
}

/** Temperatures, in typical changes of one move times √(areas per region), up to LARGEST_SIZE areas. */
const HOT = 0.7;
const COLD = 0.045;
const LARGEST_SIZE = 16;
/** In small regions few areas can move alone, and all cuts are listed, so recuts get this much more work. */
const MORE_RECUTS_IF_SMALL = 5;
/** Of the recuts, the share that start from a broken region. */
const BROKEN_SHARE = 0.4;
/** The violation that a soft recut may add, in average areas. */
const TOLERANCE = 0.8;
/** Shares of the work: when soft cooling ends, and when the attempt to become feasible again is given up. */
const COOLING_ENDS = 0.85;
const REPAIR_ENDS = 1.2;

/** The size of a single move's change, as the square of the mean square root, on which outliers have less effect than on a mean. */
function typicalDelta(space: Workspace): number {
  const { regionByArea } = space.partition;
  let roots = 0;
  let count = 0;
  for (let tries = 0; tries < Math.max(1000, regionByArea.length); tries++) {
    const area = tries % regionByArea.length;
    const to = regionByArea[space.randomNeighbor(area)];
    if (to === regionByArea[area]) continue;
    roots += Math.sqrt(Math.abs(space.objective.moveDelta(area, regionByArea[area], to)));
    count++;
  }
  return count === 0 ? 0 : (roots / count) * (roots / count);
}

/** Tries to move every area once, and then tries recuts. */
function pass(space: Workspace, { byRegion, soft }: Penalties, temperature: number): void {
  const { partition, random } = space;
  const { regionByArea, broken } = partition;
  const tolerance = soft ? TOLERANCE / space.areasPerRegion : 0;
  const start = partition.work;
  offerEach(space, byRegion, temperature);
  const { recutWork, relocateShare } = space.tuning;
  const end =
    partition.work + recutWork * (1 + MORE_RECUTS_IF_SMALL * patchShare(space)) * (partition.work - start);
  while (partition.work < end) {
    const choice = random.next();
    partition.work += 2;
    if (choice < relocateShare) relocate(space, temperature);
    else if (choice < relocateShare + BROKEN_SHARE && broken.size > 0) {
      const outside = space.pickNeighbor(space.pickBroken());
      if (outside === NONE) continue;
      recut(space, space.borderArea, regionByArea[outside], byRegion, temperature, tolerance);
    } else {
      const area = random.below(regionByArea.length);
      const other = regionByArea[space.randomNeighbor(area)];
      if (other !== regionByArea[area]) recut(space, area, other, byRegion, temperature, tolerance);
    }
  }
}

/** Leaves the best feasible partition that it saw. Returns false if it could not become feasible again. */
export function anneal(space: Workspace, { work, heat, endHeat = 1, soft }: Annealing): boolean {
  const { partition, objective } = space;
  const { broken, regionByArea } = partition;
  const scale = typicalDelta(space);
  if (scale === 0) return true;
  const start = partition.work;
  const best = regionByArea.slice();
  let lowest = objective.value();
  const keepIfBest = (): void => {
    const value = broken.size === 0 ? objective.value() : Infinity;
    if (value < lowest) best.set(regionByArea);
    lowest = Math.min(lowest, value);
  };

  const penalties = new Penalties(partition, scale * space.areasPerRegion, soft);
  const factor = coolingFactor(HOT * heat, COLD * endHeat);
  const coolingWork = soft ? work * COOLING_ENDS : work;
  let temperature = HOT * heat * scale * Math.sqrt(Math.min(LARGEST_SIZE, space.areasPerRegion));
  for (let step = 1; step <= COOLING_STEPS; step++, temperature *= factor) {
    while (partition.work < start + (coolingWork * step) / COOLING_STEPS) {
      const before = partition.work;
      pass(space, penalties, temperature);
      penalties.adapt((partition.work - before) / work, step / COOLING_STEPS);
    }
    if (step > COOLING_STEPS / 2 && step % 8 === 0) keepIfBest();
  }

  while (broken.size > 0 && partition.work < start + work * REPAIR_ENDS)
    reduceViolation(space, space.pickBroken());
  const regained = broken.size === 0;
  if (regained) {
    penalties.harden();
    while (partition.work < start + work) pass(space, penalties, temperature / 2);
    pass(space, penalties, temperature / 8);
    keepIfBest();
  }
  partition.assign(best);
  return regained;
}
