// Puts a round's attempts together into one partition.
import { isBetter, type Solution } from '../search/solution.js';
import { renumber } from '../state/labels.js';
import { combine } from './combine.js';
import { attempt, cutTile } from './draws.js';
import type { Attempt, RoundState, Whole } from './records.js';
import { ROUTINES } from './routines.js';
import type { Score } from './types.js';

export interface Assembly {
  labels: Int32Array;
  p: number;
  spread: Score[];
}

/** Attempts may come in any order, and some may be missing. */
export function assemble(whole: Whole, state: RoundState, attempts: Attempt[]): Assembly {
  const { round, orders } = state;
  const { settings, areas } = whole.plan;
  const cap = orders.length === 1 ? (settings.maxRegions ?? Infinity) : Infinity;
  const byTile = orders.map((): Attempt[] => []);
  for (const found of attempts.toSorted((a, b) => a.draw - b.draw)) byTile[found.tile].push(found);
  const spread = byTile[0]
    .filter(({ violation }) => violation === 0)
    .map(({ p, objective }) => ({ p, objective }));

  const labels = state.labels?.slice() ?? new Int32Array(areas);
  let unused = areas;
  byTile.forEach((found, tile) => {
    // Later rounds can keep a lost tile as it was; round 0 has nothing to keep.
    if (found.length === 0 && round > 0) return;
    if (found.length === 0)
      found.push(attempt(cutTile(whole, state, tile), settings, round, { tile, draw: 0 }));
    let best: Solution = found.reduce((held, rival) => (isBetter(rival, held, cap) ? rival : held));
    if (ROUTINES[orders[tile].routine].addsUp) {
      for (const other of found) if (other !== best) best = combine(best, other, orders[tile].cap);
    }
    orders[tile].areas.forEach((area, at) => (labels[area] = unused + best.labels[at]));
    unused += best.p;
  });
  return { labels, p: renumber(labels), spread };
}
