import { NOISE } from '../../statistics/grid.js';
import { brokenBy } from '../broken.js';
import type { Constraint, RuleType } from '../constraint.js';

export interface RangeCeilingParams {
  ceiling: number;
  /** The distance from feasible that counts as 1. */
  regionsWorth: number;
}

/** A region's values must not spread too far. The columns are minimum and maximum. */
class RangeCeiling implements Constraint {
  private readonly ceiling: number;
  private readonly regionsWorth: number;

  constructor({ ceiling, regionsWorth }: RangeCeilingParams) {
    this.ceiling = ceiling;
    this.regionsWorth = regionsWorth;
  }

  adequacy(state: Float64Array, at: number): number {
    const low = state[at];
    const high = state[at + 1];
    const over = high - low - this.ceiling;
    return over <= NOISE * (Math.abs(low) + Math.abs(high)) ? Infinity : brokenBy(over / this.regionsWorth);
  }
}

export const rangeCeiling: RuleType<RangeCeilingParams> = {
  constraint: ({ params }) => new RangeCeiling(params),
  needs: () => [],
  survivesMerging: () => false,
  onlyWorsens: () => true,
};
