import type { Constraint, RuleType } from '../constraint.js';

export interface SumFloorParams {
  floor: number;
}

/** A region's total must reach a positive floor. */
class SumFloor implements Constraint {
  private readonly floor: number;

  constructor({ floor }: SumFloorParams) {
    this.floor = floor;
  }

  adequacy(state: Float64Array, at: number): number {
    return state[at] / this.floor;
  }
}

export const sumFloor: RuleType<SumFloorParams> = {
  constraint: ({ params }) => new SumFloor(params),
  needs: ({ columns, params }) => [{ amounts: columns[0].values, needed: params.floor }],
  survivesMerging: () => true,
  onlyWorsens: () => false,
};
