import type { Capacity } from '../bound.js';
import type { Problem } from '../problem.js';
import type { Tuning } from '../search/tuning.js';

export const EFFORTS = ['quick', 'normal', 'thorough', 'extreme'] as const;
export type Effort = (typeof EFFORTS)[number];

/** The options of a job that steer the search. Tabu parameters left out are drawn. */
export interface SearchSettings {
  method: 'fast' | 'paper';
  effort: Effort;
  starts: number;
  draws?: number;
  seed: number;
  maxRegions?: number;
  /** Whether a partition with fewer regions than `maxRegions` is of no use. */
  isCountFixed?: boolean;
  /** From 0 (search afresh) to 1 (move only what must move). Used with `previous`. */
  stability: number;
  tabuLength?: number;
  maxImproving?: number;
  maxNonImproving?: number;
  minImprovement?: number;
  /** Only the benchmarks give this. */
  tuning?: Tuning;
}

export interface SearchInput {
  problem: Problem;
  capacity: Capacity;
  /** A problem that allows every partition of the job, on which a tighter bound is proved. `problem` may allow fewer. */
  relaxed?: Omit<Problem, 'terms'>;
  settings: SearchSettings;
  /** Each area's earlier region, numbered from 0, or -1 for a new area. */
  previous?: Int32Array;
  /** Labels connected sets of areas that every start keeps in one region. Later rounds may break them up. */
  startGroups?: Int32Array;
  /** Connected regions that every start repairs, in place of growing its own. */
  start?: Int32Array;
}

/** What the scheduler must run next. Round 0 is initialization; later rounds improve. */
export interface Round {
  round: number;
  /** Tasks are numbered from 0. None means that the search is over. */
  tasks: number;
  /** The planned number of improvement rounds. Repair can add some, and a proved optimum ends them early. */
  rounds: number;
}

export interface SearchPlan extends Round {
  /** Planned tasks over all rounds. */
  totalTasks: number;
  /** A rough estimate of all tasks' time on one core, for cost estimates and for choosing to start threads. */
  estimatedSeconds: number;
  /** Likewise for one task of the round whose tasks are longest, if there are any. */
  longestTaskSeconds?: number;
}

export interface Score {
  p: number;
  objective: number;
}

export interface RoundRecord extends Score {
  round: number;
  tasks: number;
  tiles: number;
  /** What each feasible start or draw reached on the round's largest tile. */
  spread: Score[];
}

export interface SearchOutcome {
  /** Connected regions, numbered from 0 by their first area. */
  regionByArea: Int32Array;
  p: number;
  /** If false, `regionByArea` is the partition that came closest, and some of its regions break a rule. */
  feasible: boolean;
  /** Every piece was enumerated, so the result (or its infeasibility) is proved. */
  exact: boolean;
  /** The bound on p that prices proved, if they were sought. */
  bound?: number;
  history: RoundRecord[];
  /** Tasks that stored no result. With any, the answer may differ from that of a complete run. */
  lostTasks: number;
}
