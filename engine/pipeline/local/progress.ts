// A public type of the library: it may import nothing.

export interface Progress {
  /** Round 0 grows regions; later rounds improve them. */
  round: number;
  rounds: number;
  /** The share of the search that is done, from 0 to 1. It never falls. */
  fraction: number;
}
