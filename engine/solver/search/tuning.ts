/** For a problem whose only rule is a floor on a sum, and for any other. */
interface ByRules {
  loneFloor: number;
  otherRules: number;
}

/**
 * The choices of `--method fast` that are worth varying. They are internal: only the benchmarks give other values.
 * A share of 0 or 1 switches one way of searching off, and gives its work to the other.
 */
export interface Tuning {
  /** Up to this many areas, all cuts of two regions are listed. Above it, a random tree gives some. At most 16. */
  listedAreas: number;

  /** Of the work of raising p by moves, the share for split-and-repair. The rest gathers surplus. */
  splitShare: ByRules;
  /** The share of patches in the rounds that may raise p by them, where regions are small. */
  raisingPatchShare: ByRules;

  /** Whether a start first merges broken regions into their neighbours. */
  mergeBroken: boolean;
  /** The recuts after which a region that is still broken is merged or split. */
  repairPatience: number;
  /** Of the work of repair after the starts, the share for recuts. The rest goes to patches. */
  repairRecutShare: number;

  /** Annealing's work on recuts, as a multiple of that on moves of one area, where regions are large. */
  recutWork: number;
  /** Of those recuts, the share that split one region and merge two others. */
  relocateShare: number;
  /** Whether annealing may break limits on its way, at a penalty. */
  softLimits: boolean;
  /** Whether patches take part in lowering the objective. */
  lowerByPatches: boolean;
  /** Of the work of lowering the objective, the share for the paper's tabu search. */
  tabuShare: number;
}

export const DEFAULT_TUNING: Tuning = {
  listedAreas: 12,

  splitShare: { loneFloor: 0.05, otherRules: 0.3 },
  raisingPatchShare: { loneFloor: 1, otherRules: 0.5 },

  mergeBroken: true,
  repairPatience: 150,
  repairRecutShare: 0.3,

  recutWork: 1,
  relocateShare: 0.1,
  softLimits: true,
  lowerByPatches: true,
  tabuShare: 0.03,
};
