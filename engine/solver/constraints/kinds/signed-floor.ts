import { brokenBy } from '../broken.js';
import type { Constraint, RuleType } from '../constraint.js';

export interface SignedFloorParams {
  floor: number;
  /** The distance from feasible that counts as 1. */
  regionsWorth: number;
}

/** A total of gains and losses must reach a positive floor, which may be tiny beside the values. */
class SignedFloor implements Constraint {
  private readonly floor: number;
  private readonly regionsWorth: number;

  constructor({ floor, regionsWorth }: SignedFloorParams) {
    this.floor = floor;
    this.regionsWorth = regionsWorth;
  }

  adequacy(state: Float64Array, at: number): number {
    const total = state[at];
    return total >= this.floor ? total / this.floor : brokenBy((this.floor - total) / this.regionsWorth);
  }
}

export const signedFloor: RuleType<SignedFloorParams> = {
  constraint: ({ params }) => new SignedFloor(params),
  needs: ({ columns, params }) => [{ amounts: columns[0].values, needed: params.floor }],
  survivesMerging: () => true,
  onlyWorsens: () => false,
};
