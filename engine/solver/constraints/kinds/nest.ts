// A region is whole units, of which one is small if there are several; or it is a part of one large unit, with none but
// stranded units beside it. Small units stay whole because each is contracted into one node.
import { onlyGroups } from '../../contraction/bundles.js';
import type { Grouping } from '../../statistics/grouping.js';
import { type Column, type RuleType } from '../constraint.js';
import { holdsWholeGroups, wholenessColumns } from './together.js';

const [LOWEST_LARGE, HIGHEST_LARGE, SMALLNESS] = [2, 3, 4];
const [LARGE, STRANDED, SMALL] = [0, 1, 2];

export function nestColumns(units: Grouping, isSmall: Uint8Array, isStranded: Uint8Array): Column[] {
  const byArea = (valueOf: (unit: number) => number) => Float64Array.from(units.groupByArea, valueOf);
  return [
    ...wholenessColumns(onlyGroups(units, (unit) => !isSmall[unit])),
    { merge: 'min', values: byArea((unit) => (isSmall[unit] ? units.count : unit)) },
    { merge: 'max', values: byArea((unit) => (isSmall[unit] ? -1 : unit)) },
    { merge: 'max', values: byArea((unit) => (isStranded[unit] ? STRANDED : isSmall[unit] ? SMALL : LARGE)) },
  ];
}

function adequacy(state: Float64Array, at: number): number {
  const oneLargeAtMost = state[at + LOWEST_LARGE] >= state[at + HIGHEST_LARGE];
  const smallness = state[at + SMALLNESS];
  const nests = holdsWholeGroups(state, at)
    ? oneLargeAtMost || smallness !== LARGE
    : oneLargeAtMost && smallness !== SMALL;
  return nests ? Infinity : 0;
}

export const nest: RuleType<object> = {
  constraint: () => ({ adequacy }),
  needs: () => [],
  survivesMerging: () => false,
  onlyWorsens: () => false,
};
