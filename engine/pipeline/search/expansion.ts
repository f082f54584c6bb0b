// Where the search worked on nodes of several areas, its results go back to areas here.
import { pick } from '../../solver/graph.js';
import type { Score, SearchOutcome } from '../../solver/solve/types.js';
import type { Expansion } from '../../model/decisions/index.js';
import { save, unpack } from '../storage/pack.js';
import type { Store } from '../storage/store.js';

const KEY = 'search/expansion';

export const saveExpansion = (store: Store, expansion?: Expansion): Promise<void> =>
  save(store, KEY, { expansion });

async function loadExpansion(store: Store): Promise<Expansion | undefined> {
  const bytes = await store.get(KEY);
  return bytes && unpack<{ expansion?: Expansion }>(bytes).expansion;
}

export async function expandLabels(store: Store, labels?: Int32Array): Promise<Int32Array | undefined> {
  const expansion = labels && (await loadExpansion(store));
  return expansion ? pick(labels, expansion.nodeByArea) : labels;
}

export async function expandOutcome(store: Store, outcome: SearchOutcome): Promise<SearchOutcome> {
  const expansion = await loadExpansion(store);
  if (!expansion) return outcome;
  const whole = <T extends Score>(score: T): T => ({
    ...score,
    objective: score.objective + expansion.objectiveWithin,
  });
  return {
    ...outcome,
    regionByArea: pick(outcome.regionByArea, expansion.nodeByArea),
    exact: outcome.exact && expansion.isComplete,
    history: outcome.history.map((record) => ({ ...whole(record), spread: record.spread.map(whole) })),
  };
}
