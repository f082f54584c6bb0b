// Where the search keeps things in the Store. All of it is scratch: nothing here outlives a run.
import { cutTile, dealOf } from '../../solver/solve/draws.js';
import type { RoundState, Whole } from '../../solver/solve/records.js';
import { save } from '../storage/pack.js';
import type { Store } from '../storage/store.js';

/** Enough to hide the latency of S3, and few enough to hold in memory. */
const AT_ONCE = 32;

export const keys = {
  /** A `Whole`. */
  whole: 'search/whole',
  /** A `SearchOutcome`, written when the search ends. */
  outcome: 'search/outcome',
  /** A `RoundState`. */
  state: (round: number): string => `search/${round}/state`,
  /** A `Deal`. */
  deal: (round: number): string => `search/${round}/deal`,
  /** A `Tile`. */
  tile: (round: number, tile: number): string => `search/${round}/tile-${tile}`,
  /** A `PriceTile`. */
  priceTile: (tile: number): string => `search/0/price-tile-${tile}`,
  /** A `TaskResult`. */
  result: (round: number, task: number): string => `search/${round}/result-${task}`,
};

export async function inParallel<T>(count: number, act: (index: number) => Promise<T>): Promise<T[]> {
  const results = new Array<T>(count);
  let next = 0;
  const work = async (): Promise<void> => {
    for (let index = next++; index < count; index = next++) results[index] = await act(index);
  };
  await Promise.all(Array.from({ length: Math.min(AT_ONCE, count) }, work));
  return results;
}

export async function saveRound(store: Store, whole: Whole, state: RoundState): Promise<void> {
  const { round, orders } = state;
  const scratch = new Int32Array(whole.plan.areas);
  await Promise.all([
    inParallel(orders.length, (tile) =>
      save(store, keys.tile(round, tile), cutTile(whole, state, tile, scratch)),
    ),
    save(store, keys.state(round), state),
    save(store, keys.deal(round), dealOf(whole, state)),
  ]);
}
