// What passes between the steps of a search, all of it plain data.
import type { PricePlan } from '../prices/price-bound.js';
import type { Problem } from '../problem.js';
import type { Merit, Solution } from '../search/solution.js';
import type { Plan } from './plan.js';
import type { RoutineName, TileWork } from './routines.js';
import type { RoundRecord, SearchSettings } from './types.js';

/** What stays the same in every round. */
export interface Whole {
  plan: Plan;
  problem: Problem;
  previous?: Int32Array;
}

/** What a round is to do on one tile. */
export interface TileOrder extends Pick<TileWork, 'cap' | 'budget'> {
  routine: RoutineName;
  areas: Int32Array;
  draws: number;
}

/** All that a draw needs. */
export interface Tile extends TileWork {
  routine: RoutineName;
}

export interface RoundState {
  round: number;
  tasks: number;
  orders: TileOrder[];
  /** The partition that this round starts from, if there is one. */
  labels?: Int32Array;
  /** The best feasible partition of any round, as a round that tries to raise p gives up on the objective. */
  best?: Merit & { labels: Int32Array };
  /** In round 0, whose tasks also price the map. */
  pricing?: PricePlan;
  /** What those prices proved. */
  bound?: number;
  /** 1 for the areas of pieces that were enumerated. */
  enumerated: Uint8Array;
  /** The first of the plan's rounds that is still to come after this one. */
  nextPlanned: number;
  /** The total violation before each round of repair so far. */
  repaired: number[];
  history: RoundRecord[];
  lostTasks: number;
}

/** Who does what in a round. Its pairs of a tile and a draw are dealt out to the tasks in turn. */
export interface Deal {
  settings: SearchSettings;
  tasks: number;
  drawsByTile: number[];
  /** The tiles of the price bound. They go to the first tasks, as they take longest. */
  priceTiles: number;
}

export interface Draw {
  tile: number;
  draw: number;
}

export type Attempt = Draw & Solution;

export interface TaskResult {
  attempts: Attempt[];
  priced: { tile: number; prices: Int32Array }[];
}
