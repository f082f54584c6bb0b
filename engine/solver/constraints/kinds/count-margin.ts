import { brokenBy } from '../broken.js';
import type { Constraint, RuleType } from '../constraint.js';
import type { CountCvParams } from './count-cv.js';

/** A survey count's margin must not pass a ceiling. The columns are those of `CountCv`, without the estimate. */
class CountMargin implements Constraint {
  private readonly allowance: number;
  private readonly largestZeroOnly: boolean;

  constructor({ allowance, largestZeroOnly }: CountCvParams) {
    this.allowance = allowance;
    this.largestZeroOnly = largestZeroOnly;
  }

  adequacy(state: Float64Array, at: number): number {
    const over = (this.largestZeroOnly ? state[at] + state[at + 1] : state[at]) - this.allowance;
    return over <= 0 ? Infinity : brokenBy(over / this.allowance);
  }
}

export const countMargin: RuleType<CountCvParams> = {
  constraint: ({ params }) => new CountMargin(params),
  needs: () => [],
  survivesMerging: () => false,
  onlyWorsens: () => true,
};
