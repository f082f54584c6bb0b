// What a kind of statistic owns. docs/development/architecture.md shows how to add one.
import type { KnownRule } from '../constraints/index.js';
import type { Limit, Rounding } from '../constraints/limit.js';
import type { Graph } from '../graph.js';
import type { Figure } from './figure.js';
import type { Grouping } from './grouping.js';
import type { Statistic } from './statistic.js';
import type { Form } from './syntax.js';

/** A rule, and how it rounded the raw values if it did. */
export type Compiled = KnownRule & Partial<Rounding>;

/** The columns of a rate, and its YEARS if it states them. */
export interface RateParts {
  cases: string;
  people: string;
  years?: number;
}

interface Reported<Settings> {
  /** The ways to write it. None if an option or the library makes it. */
  forms: Form<Settings>[];
  /** Per group, what a limit is compared with: under `--max-cv`, the CV. NaN is undefined. */
  evaluate(statistic: Statistic<Settings>, grouping: Grouping): Float64Array;
  /** Its columns in regions.csv, in order. */
  figures(statistic: Statistic<Settings>, regions: Grouping): Figure[];
  /** Whether it is the plain sum of its first column, and so can stand for a region's size. */
  isTotal?: boolean;
  /** Whether that first column is one of the input's, as it stands. */
  isColumnSum?: boolean;
  /** Of a statistic that sets cases against people. */
  rateOf?(statistic: Statistic<Settings>): RateParts;
  /** Whether `--standard` bears on it. */
  usesStandard?: boolean;
  /** Whether `--errors` and `--zero-moe` do. */
  usesErrors?: boolean;
  /** A warning, if its data is probably not what was meant. */
  caution?(statistic: Statistic<Settings>): string | undefined;
  /** A warning about its figures for these regions. */
  cautionIn?(statistic: Statistic<Settings>, regions: Grouping): string | undefined;
}

export interface LimitedType<Settings = undefined> extends Reported<Settings> {
  /** `bounds` is `--min` and `--max`, `ceiling` only `--max`, `areas` their like for areas, and `cv` is `--max-cv`. */
  limitedBy: 'bounds' | 'ceiling' | 'areas' | 'cv' | 'function';
  /**
   * The rule that the search follows. Where a column must be rounded, round toward passing: whatever truly meets
   * the limit must meet the rule, so that bounds and proofs on rules are true. Given the links that regions
   * can use, a rule may judge only connected sets rightly.
   */
  compile(limit: Limit<Settings>, graph?: Graph): Compiled;
  /** The settings that change which regions pass, as JSON for the problem's hash. Stored results depend on it. */
  hashed(settings: Settings): unknown;
  /** Whether the limit is one on each area's own value. */
  bindsEveryArea?(limit: Limit<Settings>): boolean;
  /** What regions are made alike in, if the job limits this and names no attributes. */
  attribute?(statistic: Statistic<Settings>): { name: string; values: Float64Array };
  /** Whether a piece that misses the limit is too small, and so falls under the island rule. */
  isOnSize?(limit: Limit<Settings>): boolean;
}

export interface UnlimitedType<Settings = undefined> extends Reported<Settings> {
  limitedBy: 'nothing';
  /** A sentence on what to limit instead. */
  instead(statistic: Statistic<Settings>): string;
}
