import { TIE } from '../../statistics/grid.js';
import type { Constraint, RuleType } from '../constraint.js';
import { type CountCvParams, reliabilityNeed } from './count-cv.js';

export interface QuotientParams extends CountCvParams {
  isProportion: boolean;
}

export interface QuotientCvParams extends QuotientParams {
  /** A proportion below this passes. */
  exemptBelow: number;
}

/** The squared margin of a quotient, times its squared denominator. */
export function quotientSquare(
  state: Float64Array,
  at: number,
  quotient: number,
  { largestZeroOnly, isProportion }: Omit<QuotientParams, 'allowance'>,
): number {
  const top = largestZeroOnly ? state[at + 1] + state[at + 2] : state[at + 1];
  const bottom = largestZeroOnly ? state[at + 4] + state[at + 5] : state[at + 3];
  const fromBottom = quotient * quotient * bottom;
  if (isProportion && Math.abs(quotient - 1) <= TIE) return top;
  return isProportion && top - fromBottom > TIE * top ? top - fromBottom : top + fromBottom;
}

/**
 * A survey ratio or proportion must be reliable. A ratio's CV² is that of its numerator plus that of its
 * denominator, and a proportion's is their difference. Each of the two has the columns of `CountCv`.
 */
class QuotientCv implements Constraint {
  private readonly allowance: number;
  readonly largestZeroOnly: boolean;
  readonly isProportion: boolean;
  private readonly exemptBelow: number;

  constructor({ allowance, largestZeroOnly, isProportion, exemptBelow }: QuotientCvParams) {
    this.allowance = allowance;
    this.largestZeroOnly = largestZeroOnly;
    this.isProportion = isProportion;
    this.exemptBelow = this.isProportion && exemptBelow > 0 ? exemptBelow * (1 - TIE) : -Infinity;
  }

  adequacy(state: Float64Array, at: number): number {
    const bottomAt = at + (this.largestZeroOnly ? 3 : 2);
    if (state[bottomAt] === 0) return 0;
    const quotient = state[at] / state[bottomAt];
    if (quotient < this.exemptBelow) return Infinity;
    if (quotient === 0) return 0;

    const square = quotientSquare(state, at, quotient, this);
    return square === 0 ? Infinity : (this.allowance * state[at] * state[at]) / square;
  }
}

export const quotientCv: RuleType<QuotientCvParams> = {
  constraint: ({ params }) => new QuotientCv(params),
  // A ratio is no more reliable than either of its parts, but a proportion can be.
  needs: ({ columns, params }) =>
    params.isProportion
      ? []
      : [columns, columns.slice(columns.length / 2)].map((part) => reliabilityNeed(part, params.allowance)),
  survivesMerging: () => false,
  onlyWorsens: () => false,
};
