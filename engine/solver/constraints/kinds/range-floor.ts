import { NOISE } from '../../statistics/grid.js';
import { brokenBy } from '../broken.js';
import type { Constraint, RuleType } from '../constraint.js';

export interface RangeFloorParams {
  floor: number;
}

/** A region's values must spread by a positive amount. The columns are minimum, maximum and areas. */
class RangeFloor implements Constraint {
  private readonly floor: number;

  constructor({ floor }: RangeFloorParams) {
    this.floor = floor;
  }

  adequacy(state: Float64Array, at: number): number {
    const low = state[at];
    const high = state[at + 1];
    if (!(high > low)) return 0;
    const short = this.floor - (high - low);
    // A spread takes two areas, so every two more could make another region.
    if (short <= NOISE * (Math.abs(low) + Math.abs(high))) return state[at + 2] / 2;
    return brokenBy(short / this.floor);
  }
}

export const rangeFloor: RuleType<RangeFloorParams> = {
  constraint: ({ params }) => new RangeFloor(params),
  needs: () => [],
  survivesMerging: () => true,
  onlyWorsens: () => false,
};
