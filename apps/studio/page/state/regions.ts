// What a run's regions are called, and which are locked. The worker has a say in both.
import { plainName, type RegionId } from '../../../../engine/index.js';
import type { Run } from '../../types.js';
import { ownText } from './draft.js';
import type { State } from './store.js';

const judgementOf = ({ answers: { judgement } }: State, { number }: Run) =>
  judgement.value?.run === number ? judgement.value : undefined;

/** As the results would have it. */
export function nameOf(state: State, run: Run, id: RegionId): string {
  const names = judgementOf(state, run) && (state.answers.outputs.value ?? judgementOf(state, run))?.names;
  return ownText(run.draft.names, id) ?? ownText(names ?? run.found.regionNames, id) ?? plainName(id);
}

export const isLockedByColumn = (state: State, run: Run, id: RegionId): boolean =>
  judgementOf(state, run)?.lockedByColumn.includes(id) ?? false;

/** By the user, or by the job's own column. */
export const locksOf = (state: State, run: Run): RegionId[] => [
  ...new Set([...run.draft.locked, ...(judgementOf(state, run)?.lockedByColumn ?? [])]),
];
