import type { CustomAdequacy } from './limit.js';

/**
 * Per-area values, and how those of several areas merge into one region's state. Values that merge by sum must
 * add up exactly in any order (integers, or multiples of one power of two), so that running sums never drift.
 */
export interface Column {
  merge: 'sum' | 'min' | 'max';
  values: Float64Array;
}

/** A constraint as plain data, which can be stored and cut into tiles. */
export interface Rule<Params = object> {
  /** Its `RuleType` in the registry. */
  kind: string;
  /** How messages name it, such as `population ≥ 20000`. */
  label: string;
  columns: Column[];
  params: Params;
  /** A library user's own constraint. A problem that has one stays on one thread. */
  custom?: CustomAdequacy;
}

/** All that the search knows about a constraint. */
export interface Constraint {
  /**
   * How well a region meets the constraint, given its merged columns in `state`, from index `at` on.
   *
   * At 1 or more the constraint is met, and 2 is enough for two regions. A constraint that sets no limit on the
   * number of regions (a ceiling, a mean) gives Infinity when met. Below 1 it is broken, and `1 - adequacy` is the
   * distance from feasible: finite, sloping toward feasible, and about 1 when it lacks, or exceeds by, a whole region's worth.
   */
  adequacy(state: Float64Array, at: number): number;
}

/** Every region must hold at least `needed` of these per-area amounts. */
export interface Need {
  amounts: Float64Array;
  needed: number;
}

/** No region may hold more than `most` of these per-area amounts. */
export interface Room {
  amounts: Float64Array;
  most: number;
}

/** A kind of rule: its adequacy, and what it proves. It is always safe to prove nothing: no needs, and false for both questions. */
export interface RuleType<Params> {
  constraint(rule: Rule<Params>): Constraint;
  /** What every region that meets the rule holds. The bound on p follows from these. */
  needs(rule: Rule<Params>): Need[];
  /** Whether a union of regions that meet the rule meets it too. */
  survivesMerging(rule: Rule<Params>): boolean;
  /** Whether a region that breaks the rule can only get worse as it grows. */
  onlyWorsens(rule: Rule<Params>): boolean;
  /** For a ceiling on the limit's own total. The fewest regions that will do follow from it. */
  room?(rule: Rule<Params>): Room | undefined;
  /** Fits the distance from feasible to regions of about this many areas. */
  forRegionsOf?(areas: number, params: Params): Params;
}

export const summed = (values: Float64Array): Column => ({ merge: 'sum', values });

export const neverNegative = ({ values }: Column): boolean => !values.some((value) => value < 0);
