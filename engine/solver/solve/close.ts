// Closes a round: judges what it found, then sets up the next round or ends the search.
import { Objective } from '../criteria/objective.js';
import { Stability } from '../criteria/stability.js';
import { boundFromPrices } from '../prices/price-bound.js';
import { Random } from '../random.js';
import { MOST_EXACT_AREAS } from '../search/exact.js';
import { mergeDown } from '../search/merge-down.js';
import { isBetter } from '../search/solution.js';
import { homesOf, moveCostOf } from '../search/update/inherit.js';
import { Workspace } from '../search/workspace.js';
import { renumber } from '../state/labels.js';
import { Partition } from '../state/partition.js';
import { RuleSet } from '../state/rule-set.js';
import { type Assembly, assemble } from './assemble.js';
import { nextRound, type Standing } from './next-round.js';
import type { RoundState, TaskResult, Whole } from './records.js';
import { MOST_TASKS } from './schedule.js';
import type { Round, SearchOutcome } from './types.js';

/** More losses than both of these mean an outage or a bug, which a worse answer should not hide. */
const TOLERATED_LOSSES = 2;
const TOLERATED_SHARE = 0.25;

export class TooManyLost extends Error {}

export interface Closing {
  /** The search's result, were it to end here. */
  outcome: SearchOutcome;
  /** Absent if it does end here. */
  state?: RoundState;
  next: Round;
}

/** Merges `labels` down to `--max-regions` if need be, and judges them as a whole. */
function standingOf({ problem, plan, previous }: Whole, { labels, p }: Assembly): Standing {
  const rules = new RuleSet(problem.rules, labels.length);
  const cap = plan.settings.maxRegions ?? Infinity;
  const merged = p > cap;
  if (merged) {
    const space = new Workspace(problem, labels, new Random());
    space.weigh(problem.terms);
    if (previous) {
      const moveCost = moveCostOf(space, plan.settings.stability);
      space.objective.add(new Stability(space.partition, moveCost, homesOf(labels, previous)));
    }
    mergeDown(space, cap);
    labels.set(space.partition.regionByArea);
    renumber(labels);
  }
  const partition = new Partition(problem.graph, rules, labels);
  const objective = new Objective(partition, problem.terms).value();
  return {
    labels,
    p: partition.p,
    objective,
    violation: partition.violation(),
    broken: partition.broken,
    merged,
  };
}

function boundOf({ pricing, bound }: RoundState, results: (TaskResult | undefined)[]): number | undefined {
  if (!pricing) return bound;
  const pricesByTile: Int32Array[] = [];
  for (const { tile, prices } of results.flatMap((result) => result?.priced ?? []))
    pricesByTile[tile] = prices;
  return boundFromPrices(pricing, pricesByTile);
}

/** A task that was lost has no result. */
export function closeRound(whole: Whole, state: RoundState, results: (TaskResult | undefined)[]): Closing {
  const { round, tasks } = state;
  const lost = results.filter((result) => !result).length;
  if (lost > Math.max(TOLERATED_LOSSES, TOLERATED_SHARE * tasks)) {
    throw new TooManyLost(`${lost} of the ${tasks} tasks of round ${round} stored no result`);
  }
  const found = assemble(
    whole,
    state,
    results.flatMap((result) => result?.attempts ?? []),
  );
  const standing = standingOf(whole, found);
  const { labels, p, objective } = standing;
  const history = [
    ...state.history,
    { round, tasks, tiles: state.orders.length, p, objective, spread: found.spread },
  ];
  const bound = boundOf(state, results);
  const lostTasks = state.lostTasks + lost;
  const exact =
    round === 0 && state.enumerated.every(Boolean) && (!standing.merged || labels.length <= MOST_EXACT_AREAS);

  const latest = standing.broken.size === 0 ? { labels, p, objective, violation: 0 } : undefined;
  // An update weighs moved areas too, and no round of it makes its result worse.
  const improved = latest && (whole.plan.updating || !state.best || !isBetter(state.best, latest, Infinity));
  const best = improved ? latest : state.best;
  const shown = best ?? standing;
  const outcome = {
    regionByArea: shown.labels,
    p: shown.p,
    feasible: best !== undefined,
    exact,
    bound,
    history,
    lostTasks,
  };

  const following = exact ? undefined : nextRound(whole, { ...state, best, bound }, standing);
  if (!following) return { outcome, next: { round: round + 1, tasks: 0, rounds: round } };
  const draws = following.orders.reduce((sum, order) => sum + order.draws, 0);
  const step = { round: round + 1, tasks: Math.min(MOST_TASKS, draws) };
  return {
    outcome,
    state: { ...state, ...following, ...step, best, pricing: undefined, bound, history, lostTasks },
    next: { ...step, rounds: step.round + whole.plan.rounds.length - following.nextPlanned },
  };
}
