/** A region's cost is the sum of three weighted parts. */
export interface Weights {
  objective: number;
  /** Weighs its surplus adequacy times its areas' mean penalty, less `level`. */
  flow: number;
  level: number;
  /** Weighs its violation times its areas' mean penalty. At Infinity, only feasible regions are listed. */
  violation: number;
  /** A set is dropped once its objective exceeds what its clumps cost now by this many of the present regions. */
  leeway: number;
}

/** What a patch is being solved for. */
export interface Aim extends Weights {
  regions: number;
  meanLoad: number;
  /** The loads between which regions are listed. */
  lightest: number;
  heaviest: number;
}
