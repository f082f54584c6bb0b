import { type Column, type Constraint, type Need, neverNegative, type RuleType } from '../constraint.js';

export interface CountCvParams {
  /** The squared limit, in the ticks of the columns. */
  allowance: number;
  largestZeroOnly: boolean;
}

/**
 * A survey count must be reliable: adequacy is limit² × total² / variance. The columns are the estimate, the
 * squared margin and, if only the largest margin of the zero estimates counts, that one.
 */
class CountCv implements Constraint {
  private readonly allowance: number;
  private readonly largestZeroOnly: boolean;

  constructor({ allowance, largestZeroOnly }: CountCvParams) {
    this.allowance = allowance;
    this.largestZeroOnly = largestZeroOnly;
  }

  adequacy(state: Float64Array, at: number): number {
    const total = state[at];
    if (total === 0) return 0;
    const square = this.largestZeroOnly ? state[at + 1] + state[at + 2] : state[at + 1];
    return square === 0 ? Infinity : (this.allowance * total * total) / square;
  }
}

/** Slightly under 1, so that rounding can only loosen the bound. */
export const ONE_REGION = 1 - 1e-9;

/** By Cauchy–Schwarz, a region's total² / variance is at most the sum of its areas' own. */
export function reliabilityNeed([estimates, { values: squares }]: Column[], allowance: number): Need {
  const amounts = estimates.values.map((estimate, area) => {
    if (estimate === 0) return 0;
    return squares[area] === 0 ? 1 : (allowance * estimate * estimate) / squares[area];
  });
  return { amounts, needed: ONE_REGION };
}

export const countCv: RuleType<CountCvParams> = {
  constraint: ({ params }) => new CountCv(params),
  needs: ({ columns, params }) => [reliabilityNeed(columns, params.allowance)],
  survivesMerging: ({ columns }) => neverNegative(columns[0]),
  onlyWorsens: () => false,
};
