// A public type of the library: it may import nothing.

/** A constraint of your own, on a region's sums. */
export interface CustomConstraint {
  /** How messages name it. */
  label?: string;
  /** Column names, or arrays with a number for each area. */
  columns: (string | ArrayLike<number>)[];
  /**
   * Takes a region's sum of each column. Returns true or false or, to guide the search better, how full the
   * region is: under 1 fails, 1 just passes, and 2 is enough for two regions.
   */
  fill: (sums: Float64Array) => number | boolean;
}
