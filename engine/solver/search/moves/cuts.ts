/** Some ways to cut one region, or two adjacent ones, into two connected sides. They are numbered from 1 to `end - 1`. */
export interface Cuts {
  readonly end: number;
  /** The number of areas on both sides. */
  readonly size: number;
  /** For how many of them it pays to evaluate the objective, given what `collectMovers` costs. */
  readonly mostEvaluated: number;
  /** The areas that `collectMovers` found. */
  readonly movers: Int32Array;
  /** Whether `collectMovers` made region `a` the side below the cut. */
  readonly belowIsA: boolean;
  adequacyBelow(cut: number): number;
  adequacyAbove(cut: number): number;
  /**
   * Lists the areas that must change regions for `a` and the other region to be the sides of the cut, and returns their
   * number. Of the two ways to name the sides, it takes the one that moves fewer.
   */
  collectMovers(cut: number, a: number): number;
}
