import type { Constraint, Rule } from '../constraints/constraint.js';
import { createConstraint, ruleType } from '../constraints/index.js';
import { tightestWindow } from '../constraints/window.js';

export const violationOf = (adequacy: number): number => (adequacy < 1 ? 1 - adequacy : 0);

/** All of a problem's constraints as one. A state is a row of `width` merged columns. */
export class RuleSet {
  readonly width: number;
  /** Each area's own row. */
  readonly values: Float64Array;
  /** Per column: 0 if it merges by sum, 1 by maximum, -1 by minimum. */
  readonly direction: Int8Array;
  readonly hasExtremes: boolean;
  /** The width of the window for a region's size, as a share of its ceiling. Infinity if there is none. */
  readonly windowWidth: number;
  private readonly constraints: Constraint[];
  private readonly starts: Int32Array;
  /** The positions of the rules that growing cannot repair. */
  private readonly final: Int32Array;
  private readonly only: Constraint | undefined;

  constructor(rules: Rule[], areas: number) {
    const columns = rules.flatMap((rule) => rule.columns);
    const width = columns.length;
    this.width = width;
    this.values = new Float64Array(areas * width);
    columns.forEach(({ values }, column) => {
      for (let area = 0; area < areas; area++) this.values[area * width + column] = values[area];
    });
    this.direction = Int8Array.from(columns, ({ merge }) => ({ sum: 0, max: 1, min: -1 })[merge]);
    this.hasExtremes = this.direction.some((direction) => direction !== 0);
    const window = tightestWindow(rules);
    this.windowWidth = window && window.least < window.most ? 1 - window.least / window.most : Infinity;
    this.constraints = rules.map(createConstraint);
    this.starts = new Int32Array(rules.length + 1);
    rules.forEach((rule, index) => (this.starts[index + 1] = this.starts[index] + rule.columns.length));
    this.final = Int32Array.from(
      rules.flatMap((rule, index) => (ruleType(rule).onlyWorsens(rule) ? [index] : [])),
    );
    this.only = rules.length === 1 ? this.constraints[0] : undefined;
  }

  /** The least adequacy if every constraint is met, else 1 minus the sum of their violations. */
  adequacy(state: Float64Array, at: number): number {
    return this.only === undefined ? this.combinedAdequacy(state, at) : this.only.adequacy(state, at);
  }

  private combinedAdequacy(state: Float64Array, at: number): number {
    const { constraints, starts } = this;
    let least = Infinity;
    let violation = 0;
    for (let index = 0; index < constraints.length; index++) {
      const adequacy = constraints[index].adequacy(state, at + starts[index]);
      if (adequacy < least) least = adequacy;
      if (adequacy < 1) violation += 1 - adequacy;
    }
    return least < 1 ? Math.min(least, 1 - violation) : least;
  }

  /** Whether a region breaks a rule that no more areas can repair. */
  isHopeless(state: Float64Array, at: number): boolean {
    const { constraints, starts, final } = this;
    for (let slot = 0; slot < final.length; slot++) {
      if (constraints[final[slot]].adequacy(state, at + starts[final[slot]]) < 1) return true;
    }
    return false;
  }

  /** Makes the row at `at` that of an empty region. */
  clear(state: Float64Array, at: number): void {
    const { width, direction } = this;
    for (let column = 0; column < width; column++) {
      state[at + column] = direction[column] === 0 ? 0 : -direction[column] * Infinity;
    }
  }

  /** Writes the merger of two rows to a third, which may be one of them. */
  merge(target: Float64Array, at: number, a: Float64Array, atA: number, b: Float64Array, atB: number): void {
    const { width, direction } = this;
    for (let column = 0; column < width; column++) {
      const x = a[atA + column];
      const y = b[atB + column];
      const way = direction[column];
      target[at + column] = way === 0 ? x + y : way * x > way * y ? x : y;
    }
  }
}
