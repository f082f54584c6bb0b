import { brokenBy } from '../broken.js';
import { type Constraint, neverNegative, type RuleType } from '../constraint.js';

export interface SumCeilingParams {
  ceiling: number;
  /** The distance from feasible that counts as 1. */
  regionsWorth: number;
}

/** A region's total must not pass a ceiling of zero or more. */
class SumCeiling implements Constraint {
  private readonly ceiling: number;
  private readonly regionsWorth: number;

  constructor({ ceiling, regionsWorth }: SumCeilingParams) {
    this.ceiling = ceiling;
    this.regionsWorth = regionsWorth;
  }

  adequacy(state: Float64Array, at: number): number {
    const over = state[at] - this.ceiling;
    return over <= 0 ? Infinity : brokenBy(over / this.regionsWorth);
  }
}

export const sumCeiling: RuleType<SumCeilingParams> = {
  constraint: ({ params }) => new SumCeiling(params),
  needs: () => [],
  survivesMerging: ({ params }) => params.ceiling === 0,
  onlyWorsens: ({ columns }) => neverNegative(columns[0]),
  room: ({ columns, params }) =>
    params.ceiling > 0 ? { amounts: columns[0].values, most: params.ceiling } : undefined,
};
