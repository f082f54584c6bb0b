// Repairs one region with areas of those around it, within an allowance of moved areas.
import type { Stability } from '../../criteria/stability.js';
import { IndexSet } from '../../state/index-set.js';
import { recut } from '../moves/recut.js';
import { offer } from '../moves/shift.js';
import { NONE } from '../../state/partition.js';
import type { Workspace } from '../workspace.js';

/** In moved areas. */
const TEMPERATURE = 0.3;
const STEPS_PER_MOVE = 40;
/** Beyond this many moves, a larger allowance does not lengthen the search. */
export const LARGEST_ALLOWANCE = 50;
const RECUT_SHARE = 0.15;
/** The penalty of a violation rises by this factor with each step spent on its region. */
const RISE = 1.06;

export class LocalRepair {
  private readonly space: Workspace;
  private readonly stability: Stability;
  private readonly moveCost: number;
  private readonly involved: IndexSet;
  private readonly penalties: Float64Array;

  constructor(space: Workspace, stability: Stability, moveCost: number) {
    this.space = space;
    this.stability = stability;
    this.moveCost = moveCost;
    this.involved = new IndexSet(space.partition.sizeByRegion.length);
    this.penalties = new Float64Array(space.partition.sizeByRegion.length);
  }

  /** True if `regions` and all that it touched are feasible, with at most `mostAway` areas outside their earlier region. */
  repair(regions: number[], mostAway: number): boolean {
    const { space, penalties, stability } = this;
    const { partition, random } = space;
    const temperature = TEMPERATURE * this.moveCost;
    const steps = STEPS_PER_MOVE * Math.min(LARGEST_ALLOWANCE, 1 + mostAway - stability.away);
    this.involved.size = 0;
    for (const region of regions) this.involve(region);
    for (let step = 0; stability.away <= mostAway; step++) {
      const region = space.pickBrokenAmong(this.involved);
      if (region === NONE) return true;
      const outside = space.pickNeighbor(region);
      if (step >= steps || outside === NONE) return false;
      const other = partition.regionByArea[outside];
      this.involve(other);
      const choice = random.next();
      if (choice < RECUT_SHARE) recut(space, space.borderArea, other, penalties, temperature, 0);
      else if (choice < 2 * RECUT_SHARE) offer(space, space.borderArea, other, penalties, temperature);
      else offer(space, outside, region, penalties, temperature);
      penalties[region] *= RISE;
    }
    return false;
  }

  private involve(region: number): void {
    if (!this.involved.has(region)) this.penalties[region] = this.moveCost * this.space.areasPerRegion;
    this.involved.set(region, true);
  }
}
