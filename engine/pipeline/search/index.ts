// The search's steps. Each loads what it needs, calls the engine, and stores the result.
import { priceTile } from '../../solver/prices/prove.js';
import { type Customs, type Problem, withCustoms } from '../../solver/problem.js';
import { closeRound } from '../../solver/solve/close.js';
import { attempt, batchOf, priceTilesOf } from '../../solver/solve/draws.js';
import { openSearch } from '../../solver/solve/open.js';
import type { Deal, RoundState, TaskResult, Tile, Whole } from '../../solver/solve/records.js';
import type { Round, SearchInput, SearchOutcome, SearchPlan } from '../../solver/solve/types.js';
import type { Expansion } from '../../model/decisions/index.js';
import { load, save, unpack } from '../storage/pack.js';
import type { Store } from '../storage/store.js';
import { expandLabels, expandOutcome, saveExpansion } from './expansion.js';
import { inParallel, keys, saveRound } from './records.js';

async function loadWithProblem<T extends { problem: Problem }>(
  store: Store,
  key: string,
  customs: Customs,
): Promise<T> {
  const record = await load<T>(store, key);
  return { ...record, problem: withCustoms(record.problem, customs) };
}

export const planSearch = (input: SearchInput): SearchPlan => openSearch(input).figures;

/** The search's part of prepare. `onPlan` gets the plan before anything is stored, and may throw to refuse it. */
export async function beginSearch(
  store: Store,
  input: SearchInput & { expansion?: Expansion },
  onPlan?: (plan: SearchPlan) => void,
): Promise<SearchPlan> {
  const { whole, state, priceTiles, figures } = openSearch(input);
  onPlan?.(figures);
  await Promise.all([
    save(store, keys.whole, whole),
    saveRound(store, whole, state),
    inParallel(priceTiles.length, (tile) => save(store, keys.priceTile(tile), priceTiles[tile])),
    saveExpansion(store, input.expansion),
  ]);
  return figures;
}

/** A task reads the round's deal and its own tiles, and stores one result. */
export async function improve(
  store: Store,
  round: number,
  task: number,
  customs: Customs = [],
): Promise<void> {
  const deal = await load<Deal>(store, keys.deal(round));
  const result: TaskResult = { attempts: [], priced: [] };
  for (const tile of priceTilesOf(deal, task))
    result.priced.push({ tile, prices: priceTile(await load(store, keys.priceTile(tile))) });
  for (const draw of batchOf(deal, task)) {
    const tile = await loadWithProblem<Tile>(store, keys.tile(round, draw.tile), customs);
    result.attempts.push(attempt(tile, deal.settings, round, draw));
  }
  await save(store, keys.result(round, task), result);
}

export const initialize = (store: Store, task: number, customs?: Customs): Promise<void> =>
  improve(store, 0, task, customs);

/** Every key that a task will read. */
export async function taskInputKeys(store: Store, round: number, task: number): Promise<string[]> {
  const deal = await load<Deal>(store, keys.deal(round));
  const tiles = new Set(batchOf(deal, task).map(({ tile }) => keys.tile(round, tile)));
  return [keys.deal(round), ...priceTilesOf(deal, task).map(keys.priceTile), ...tiles];
}

async function releaseRound(store: Store, round: number): Promise<void> {
  if (!store.release || round < 0 || !(await store.get(keys.deal(round)))) return;
  const { tasks, drawsByTile, priceTiles } = await load<Deal>(store, keys.deal(round));
  const results = Array.from({ length: tasks }, (_, task) => keys.result(round, task));
  const tiles = drawsByTile.map((_, tile) => keys.tile(round, tile));
  const priced = Array.from({ length: priceTiles }, (_, tile) => keys.priceTile(tile));
  store.release([keys.state(round), ...results, ...tiles, ...priced]);
}

export async function select(store: Store, round: number, customs: Customs = []): Promise<Round> {
  await releaseRound(store, round - 1);
  const [whole, before] = await Promise.all([
    loadWithProblem<Whole>(store, keys.whole, customs),
    load<RoundState>(store, keys.state(round)),
  ]);
  const results = await inParallel(before.tasks, async (task) => {
    const bytes = await store.get(keys.result(round, task));
    return bytes && unpack<TaskResult>(bytes);
  });
  const { outcome, state, next } = closeRound(whole, before, results);
  await (state ? saveRound(store, whole, state) : save(store, keys.outcome, outcome));
  return next;
}

export const reduce = (store: Store, customs?: Customs): Promise<Round> => select(store, 0, customs);

export const readOutcome = async (store: Store): Promise<SearchOutcome> =>
  expandOutcome(store, await load(store, keys.outcome));

/** The best feasible partition so far, if there is one, given what reduce or select last returned. */
export async function readBest(store: Store, { round, tasks }: Round): Promise<Int32Array | undefined> {
  if (tasks > 0) return expandLabels(store, (await load<RoundState>(store, keys.state(round))).best?.labels);
  const { feasible, regionByArea } = await readOutcome(store);
  return feasible ? regionByArea : undefined;
}
