// Whether a region holds every group whole or not at all, in two columns however many groups there are. A group's areas
// get random whole numbers that sum to zero. A part of a group sums to zero in both with a chance of about 2⁻⁶⁰.
import { groupBy, membersOf } from '../../graph.js';
import { Random } from '../../random.js';
import type { Grouping } from '../../statistics/grouping.js';
import { type Column, type RuleType, summed } from '../constraint.js';

export function wholenessColumns({ groupByArea, count }: Grouping): Column[] {
  const groups = groupBy(groupByArea, count);
  const random = new Random('wholeness');
  return [0, 1].map(() => {
    const values = new Float64Array(groupByArea.length);
    for (let group = 0; group < count; group++) {
      const members = membersOf(groups, group);
      for (let at = 1; at < members.length; at++) {
        values[members[at]] = random.int32();
        values[members[0]] -= values[members[at]];
      }
    }
    return summed(values);
  });
}

export const holdsWholeGroups = (state: Float64Array, at: number): boolean =>
  state[at] === 0 && state[at + 1] === 0;

/** Its columns are `wholenessColumns`. */
export const together: RuleType<object> = {
  constraint: () => ({ adequacy: (state, at) => (holdsWholeGroups(state, at) ? Infinity : 0) }),
  needs: () => [],
  survivesMerging: () => true,
  onlyWorsens: () => false,
};
