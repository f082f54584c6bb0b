/**
 * The choices of `--method fast` that are worth varying. They are internal: only the benchmarks give other values.
 * A share of 0 or 1 switches one way of searching off, and gives its work to the other.
 */
export interface Tuning {
  /** Of the work of raising p by moves, the share for split-and-repair. The rest gathers surplus. */
  splitShare: number;
  /** Whether patches take part in raising p. */
  raiseByPatches: boolean;
  /** Of the work of raising p by patches, the share for split-and-repair. The rest moves surplus. */
  patchSplitShare: { loneFloor: number; otherRules: number };
  /** Whether split-and-repair by patches gets all of that work under several tight floors. */
  spreadUnderTightFloors: boolean;

  /** Whether a start first merges broken regions into their neighbours. */
  mergeBroken: boolean;
  /** The recuts after which a region that is still broken is merged or split. */
  repairPatience: number;
  /** Of the work of repair after the starts, the share for recuts. The rest goes to patches. */
  repairRecutShare: number;
  /** Of the work of repair by patches, the share in which penalties rise fast. */
  fastRepairShare: number;
  /** The share of patches around a long-broken region that are tried with one region more or fewer. */
  recountShare: number;

  /** Annealing's work on moves that draw a tree, as a multiple of that on moves of one area. */
  treeWork: number;
  /** Of the moves that draw a tree, the share that split one region and merge two others. */
  relocateShare: number;
  /** Whether annealing may break limits on its way, at a penalty. */
  softLimits: boolean;
  /** Whether patches take part in lowering the objective. */
  lowerByPatches: boolean;
  /** Of the work of lowering the objective, the share for the paper's tabu search. */
  tabuShare: number;
}

export const DEFAULT_TUNING: Tuning = {
  splitShare: 0.25,
  raiseByPatches: true,
  patchSplitShare: { loneFloor: 0.15, otherRules: 0.6 },
  spreadUnderTightFloors: true,

  mergeBroken: true,
  repairPatience: 150,
  repairRecutShare: 0.3,
  fastRepairShare: 0.25,
  recountShare: 0.2,

  treeWork: 1,
  relocateShare: 0.1,
  softLimits: true,
  lowerByPatches: true,
  tabuShare: 0.03,
};
