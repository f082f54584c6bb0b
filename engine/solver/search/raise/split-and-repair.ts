// Raises p by splitting a region that is too small for two, and letting its neighbours make up the shortfall.
// This works under a ceiling too, where surplus cannot be gathered in one place.
import { Journal } from '../../state/journal.js';
import { reduceViolation } from '../moves/reduce-violation.js';
import { split } from '../moves/split.js';
import type { Workspace } from '../workspace.js';

const RIVALS = 4;
/** The recuts that are tried before a split is undone. */
const FIRST_PATIENCE = 100;

export function splitAndRepair(space: Workspace, work: number, cap: number): void {
  const { partition } = space;
  const end = partition.work + work;
  const journal = new Journal(partition);
  let patience = FIRST_PATIENCE;
  while (partition.p < cap && partition.work < end) {
    split(space, space.pickFull(RIVALS), Infinity);
    for (let step = 0; step < patience && partition.broken.size > 0 && partition.work < end; step++) {
      reduceViolation(space, space.pickBroken());
    }
    if (partition.broken.size === 0) journal.commit();
    else {
      journal.undo();
      // The less slack is left, the more recuts it takes to reach it.
      patience *= 1.125;
    }
  }
  journal.close();
}
