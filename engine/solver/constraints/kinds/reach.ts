// Every area lies within reach of its region's centre. A column for each centre would sum how far the areas are beyond
// its reach. Centres share a column where no connected region can pass from the reach of one to that of another.
import { brokenBy } from '../broken.js';
import type { Constraint, RuleType } from '../constraint.js';

export interface ReachParams {
  /** The total of a column that counts as a violation of 1. */
  regionsWorth: number;
}

/** The columns are the number of centres, the index of a centre's own column, and then those. */
export const [CENTERS, OWN_COLUMN] = [0, 1];
/** What an area adds to a column if it is out of reach by the whole limit or more. */
export const FARTHEST = 1000;

class Reach implements Constraint {
  private readonly regionsWorth: number;

  constructor({ regionsWorth }: ReachParams) {
    this.regionsWorth = regionsWorth;
  }

  adequacy(state: Float64Array, at: number): number {
    // Other rules object to a region that has not just one centre.
    const beyond = state[at + CENTERS] === 1 ? state[at + state[at + OWN_COLUMN]] : 0;
    return beyond === 0 ? Infinity : brokenBy(beyond / this.regionsWorth);
  }
}

export const reach: RuleType<ReachParams> = {
  constraint: ({ params }) => new Reach(params),
  needs: () => [],
  survivesMerging: () => false,
  onlyWorsens: () => true,
  forRegionsOf: (areas) => ({ regionsWorth: FARTHEST * areas }),
};
