import { brokenBy } from '../broken.js';
import type { Constraint, RuleType } from '../constraint.js';

export interface QuotientLimitParams {
  /** The distance from feasible that counts as 1. */
  regionsWorth: number;
  /** Whether the denominator can be negative, so that there are four columns. */
  hasOpposites: boolean;
}

/**
 * A floor or ceiling on a mean or ratio. For a positive Σb, Σa / Σb ≥ r is Σ(a − r·b) ≥ 0, which adds up
 * exactly. The columns are that margin (negated for a ceiling) and b. If b can be negative, two more hold
 * their opposites, which are rounded the other way. With Σb = 0 there is no quotient.
 */
class QuotientLimit implements Constraint {
  private readonly regionsWorth: number;
  private readonly hasOpposites: boolean;

  constructor({ regionsWorth, hasOpposites }: QuotientLimitParams) {
    this.regionsWorth = regionsWorth;
    this.hasOpposites = hasOpposites;
  }

  adequacy(state: Float64Array, at: number): number {
    const side = this.hasOpposites && state[at + 3] > 0 ? at + 2 : at;
    const margin = state[side];
    if (state[side + 1] <= 0) return Math.min(0, margin / this.regionsWorth);
    return margin >= 0 ? Infinity : brokenBy(-margin / this.regionsWorth);
  }
}

export const quotientLimit: RuleType<QuotientLimitParams> = {
  constraint: ({ params }) => new QuotientLimit(params),
  needs: () => [],
  survivesMerging: ({ params }) => !params.hasOpposites,
  onlyWorsens: () => false,
  // It is compiled in areas' worth, before the size of a region is known.
  forRegionsOf: (areas, params) => ({ ...params, regionsWorth: params.regionsWorth * areas }),
};
