import type { Constraint, RuleType } from '../constraint.js';
import { ONE_REGION } from './count-cv.js';

export interface AdjustedRseParams {
  /** The squared limit, in the ticks of the columns. */
  allowance: number;
  /** Each age band's share of the standard population. */
  weights: number[];
}

/**
 * An age-adjusted rate must be stable: adequacy is limit² × rate² / variance. The columns are the cases of each band,
 * and then the person-years of each, all in the same ticks.
 */
class AdjustedRse implements Constraint {
  private readonly allowance: number;
  private readonly weights: Float64Array;

  constructor({ allowance, weights }: AdjustedRseParams) {
    this.allowance = allowance;
    this.weights = Float64Array.from(weights);
  }

  adequacy(state: Float64Array, at: number): number {
    const { weights } = this;
    const bands = weights.length;
    let rate = 0;
    let variance = 0;
    for (let band = 0; band < bands; band++) {
      const cases = state[at + band];
      if (cases === 0) continue;
      const perCase = weights[band] / (state[at + bands + band] || cases);
      rate += perCase * cases;
      variance += perCase * perCase * cases;
    }
    return variance === 0 ? 0 : (this.allowance * rate * rate) / variance;
  }
}

export const adjustedRse: RuleType<AdjustedRseParams> = {
  constraint: ({ params }) => new AdjustedRse(params),
  // By Cauchy–Schwarz, rate² / variance is at most the number of cases.
  needs({ columns, params: { allowance, weights } }) {
    const amounts = columns[0].values.map((_, area) =>
      weights.reduce((sum, __, band) => sum + allowance * columns[band].values[area], 0),
    );
    return [{ amounts, needed: ONE_REGION }];
  },
  survivesMerging: () => false,
  onlyWorsens: () => false,
};
