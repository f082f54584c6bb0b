// A scheduler for the search's steps, whose way of running a round can be replaced.
import { expect } from 'vitest';
import { capacityOf } from '../../../../engine/solver/bound.js';
import {
  beginSearch,
  improve,
  initialize,
  readOutcome,
  reduce,
  select,
} from '../../../../engine/pipeline/search/index.js';
import type { Round, SearchOutcome, SearchSettings } from '../../../../engine/solver/solve/types.js';
import { MemoryStore, type Store } from '../../../../engine/pipeline/storage/store.js';
import { allConnected, isFeasible, regionsOf } from '../../solver/search/oracle.js';
import { range, type Sample } from '../../solver/search/samples.js';

const DEFAULTS: SearchSettings = { method: 'fast', effort: 'quick', starts: 4, seed: 1, stability: 0.5 };
const MOST_ROUNDS = 40;

export const runTask = (store: Store, round: number, task: number) =>
  round === 0 ? initialize(store, task) : improve(store, round, task);

export const endRound = (store: Store, round: number) => (round === 0 ? reduce(store) : select(store, round));

export interface Schedule {
  previous?: Int32Array;
  /** The tasks of a round that are run, in order. */
  order?(tasks: number[], round: number): number[];
  run?: typeof runTask;
  end?: typeof endRound;
}

/** Every outcome is also checked: its regions are connected, and it says truly whether they are feasible. */
export async function search(
  problem: Sample,
  settings: Partial<SearchSettings> = {},
  { previous, order = (tasks) => tasks, run = runTask, end = endRound }: Schedule = {},
): Promise<SearchOutcome> {
  const store = new MemoryStore();
  let step: Round = await beginSearch(store, {
    problem,
    capacity: capacityOf(problem),
    relaxed: problem,
    settings: { ...DEFAULTS, ...settings },
    previous,
  });
  while (step.tasks > 0) {
    expect(step.round).toBeLessThan(MOST_ROUNDS);
    for (const task of order(range(step.tasks), step.round)) await run(store, step.round, task);
    step = await end(store, step.round);
  }
  const outcome = await readOutcome(store);
  const labels = outcome.regionByArea;
  expect(allConnected(problem.graph, labels)).toBe(true);
  expect(regionsOf(labels).map(([area]) => labels[area])).toEqual(range(outcome.p));
  expect(outcome.feasible).toBe(isFeasible(problem, labels));
  return outcome;
}
