import type { Constraint, RuleType } from '../constraint.js';
import { reliabilityNeed } from './count-cv.js';
import { type QuotientParams, quotientSquare } from './quotient-cv.js';

/** A survey ratio or proportion must have a small margin: adequacy is limit² / margin². The columns are those of `QuotientCv`. */
class QuotientMargin implements Constraint {
  private readonly params: QuotientParams;

  constructor(params: QuotientParams) {
    this.params = params;
  }

  adequacy(state: Float64Array, at: number): number {
    const { params } = this;
    const bottom = state[at + (params.largestZeroOnly ? 3 : 2)];
    if (bottom === 0) return 0;
    const square = quotientSquare(state, at, state[at] / bottom, params);
    return square === 0 ? Infinity : (params.allowance * bottom * bottom) / square;
  }
}

export const quotientMargin: RuleType<QuotientParams> = {
  constraint: ({ params }) => new QuotientMargin(params),
  // A ratio's margin is at least its numerator's over its denominator, but a proportion's can be less.
  needs({ columns, params }) {
    const [, topSquares] = columns;
    const bottoms = columns[columns.length / 2];
    return params.isProportion ? [] : [reliabilityNeed([bottoms, topSquares], params.allowance)];
  },
  survivesMerging: () => false,
  onlyWorsens: () => false,
};
