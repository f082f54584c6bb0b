// The search's steps. Each loads what it needs, calls the engine, and stores the result.
import { type Customs, type Problem, withCustoms } from '../../solver/problem.js';
import { closeRound } from '../../solver/solve/close.js';
import { attempt, batchOf } from '../../solver/solve/draws.js';
import { openSearch } from '../../solver/solve/open.js';
import type { Attempt, Deal, RoundState, Tile, Whole } from '../../solver/solve/records.js';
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
  const { whole, state, figures } = openSearch(input);
  onPlan?.(figures);
  await Promise.all([
    save(store, keys.whole, whole),
    saveRound(store, whole, state),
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
  const attempts: Attempt[] = [];
  for (const draw of batchOf(deal, task)) {
    const tile = await loadWithProblem<Tile>(store, keys.tile(round, draw.tile), customs);
    attempts.push(attempt(tile, deal.settings, round, draw));
  }
  await save(store, keys.result(round, task), attempts);
}

export const initialize = (store: Store, task: number, customs?: Customs): Promise<void> =>
  improve(store, 0, task, customs);

/** Every key that a task will read. */
export async function taskInputKeys(store: Store, round: number, task: number): Promise<string[]> {
  const batch = batchOf(await load<Deal>(store, keys.deal(round)), task);
  return [keys.deal(round), ...new Set(batch.map(({ tile }) => keys.tile(round, tile)))];
}

async function releaseRound(store: Store, round: number): Promise<void> {
  if (!store.release || round < 0 || !(await store.get(keys.deal(round)))) return;
  const { tasks, drawsByTile } = await load<Deal>(store, keys.deal(round));
  const results = Array.from({ length: tasks }, (_, task) => keys.result(round, task));
  store.release([keys.state(round), ...results, ...drawsByTile.map((_, tile) => keys.tile(round, tile))]);
}

export async function select(store: Store, round: number, customs: Customs = []): Promise<Round> {
  await releaseRound(store, round - 1);
  const [whole, before] = await Promise.all([
    loadWithProblem<Whole>(store, keys.whole, customs),
    load<RoundState>(store, keys.state(round)),
  ]);
  const results = await inParallel(before.tasks, async (task) => {
    const bytes = await store.get(keys.result(round, task));
    return bytes && unpack<Attempt[]>(bytes);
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
