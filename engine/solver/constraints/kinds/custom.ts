import type { Constraint, Rule, RuleType } from '../constraint.js';
import { type CustomAdequacy, adequacyFrom } from '../limit.js';

export interface CustomParams {
  /** Each column's ticks per 1. */
  scales: number[];
}

/** A library user's function of regional sums. */
class Custom implements Constraint {
  private readonly label: string;
  private readonly judge: CustomAdequacy;
  private readonly scales: number[];
  private readonly sums: Float64Array;

  constructor({ label, custom, params }: Rule<CustomParams>) {
    if (!custom) throw new Error(`The function of the constraint "${label}" did not reach this thread`);
    this.label = label;
    this.judge = custom;
    this.scales = params.scales;
    this.sums = new Float64Array(params.scales.length);
  }

  adequacy(state: Float64Array, at: number): number {
    const { sums, scales, judge } = this;
    for (let column = 0; column < sums.length; column++) sums[column] = state[at + column] / scales[column];
    return adequacyFrom(judge(sums), this.label);
  }
}

export const custom: RuleType<CustomParams> = {
  constraint: (rule) => new Custom(rule),
  needs: () => [],
  survivesMerging: () => false,
  onlyWorsens: () => false,
};
