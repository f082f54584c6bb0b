// The part of a round that fans out: which task makes which draws, on what, and the draw itself.
import { type Problem, subproblem } from '../problem.js';
import { Random } from '../random.js';
import { labelsAmong } from '../state/labels.js';
import type { Attempt, Deal, Draw, RoundState, Tile, Whole } from './records.js';
import { ROUTINES } from './routines.js';
import type { SearchSettings } from './types.js';

export const dealOf = ({ plan }: Whole, { tasks, orders, pricing }: RoundState): Deal => ({
  settings: plan.settings,
  tasks,
  drawsByTile: orders.map(({ draws }) => draws),
  priceTiles: pricing?.areasByTile.length ?? 0,
});

export function priceTilesOf({ tasks, priceTiles }: Deal, task: number): number[] {
  const tiles = [];
  for (let tile = task; tile < priceTiles; tile += tasks) tiles.push(tile);
  return tiles;
}

export function batchOf({ tasks, drawsByTile }: Deal, task: number): Draw[] {
  const batch = [];
  let dealt = 0;
  for (let tile = 0; tile < drawsByTile.length; tile++) {
    const first = (((task - dealt) % tasks) + tasks) % tasks;
    for (let draw = first; draw < drawsByTile[tile]; draw += tasks) batch.push({ tile, draw });
    dealt += drawsByTile[tile];
  }
  return batch;
}

/** `scratch` is as in `subgraph`. */
export function cutTile(whole: Whole, state: RoundState, tile: number, scratch?: Int32Array): Tile {
  const { areas, routine, cap, budget } = state.orders[tile];
  const problem: Problem = subproblem(whole.problem, areas, scratch);
  const labels = state.labels && labelsAmong(state.labels, areas);
  return {
    routine,
    cap,
    budget,
    problem,
    labels,
    previous: whole.previous && labelsAmong(whole.previous, areas),
  };
}

/** The stream depends on the tile and draw, not on the task that they were dealt to. */
export function attempt(work: Tile, settings: SearchSettings, round: number, { tile, draw }: Draw): Attempt {
  const random = new Random(settings.seed, round === 0 ? 'initialize' : 'improve', round, tile, draw);
  return { ...ROUTINES[work.routine].run(work, settings, random), tile, draw };
}
