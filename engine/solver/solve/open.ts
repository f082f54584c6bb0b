// Opens a search: the plan, and the tiles of round 0.
import { InputError } from '../../messages/errors.js';
import * as ref from '../../messages/ref.js';
import { say } from '../../messages/text.js';
import { areaCount } from '../graph.js';
import { isLoneFloor } from '../search/patch/load.js';
import { planPrices } from '../prices/price-bound.js';
import type { PriceTile } from '../prices/tile.js';
import { Random } from '../random.js';
import { type Layout, layOut } from './layout.js';
import { budgetFor, leannessOf, type Plan, pricingWork, SECONDS_PER_WORK, startBudget } from './plan.js';
import type { RoundState, TileOrder, Whole } from './records.js';
import { MOST_TASKS, normalShares, roundsFor } from './schedule.js';
import { ROUTINES, type RoutineName } from './routines.js';
import type { SearchInput, SearchPlan } from './types.js';

/** A tile under this share of the largest is not counted when the work is planned. */
const MINOR_SHARE = 0.25;

/** A draw of an update takes about as long as this many starts. */
const UPDATE_COST = 6;
const PRICING_STEPS_PER_WORK = 2;

export interface Opening {
  whole: Whole;
  state: RoundState;
  priceTiles: PriceTile[];
  figures: SearchPlan;
}

function startOrders(plan: Plan, { routine, tiles, quotas, exactTiles }: Layout): TileOrder[] {
  const { starts, maxRegions = Infinity } = plan.settings;
  // Over several tiles, other quotas are known only once each has shown what it can hold.
  const cap = tiles.length + exactTiles.length === 1 ? maxRegions : Infinity;
  const orderOf = (routine: RoutineName, areas: Int32Array, draws: number, quota = cap): TileOrder => ({
    routine,
    areas,
    draws,
    cap: quota,
    budget: startBudget(plan, areas.length, draws),
  });
  const spare = Math.max(0, (plan.updating ? starts / UPDATE_COST : starts) - exactTiles.length);
  return [
    ...tiles.map((areas, tile) =>
      orderOf(routine, areas, Math.max(1, Math.ceil((spare - tile) / tiles.length)), quotas?.[tile]),
    ),
    ...exactTiles.map((areas) => orderOf('enumerate', areas, 1)),
  ];
}

/** The figures of the whole search, if no round is skipped. */
function figuresOf(plan: Plan, { tasks, orders }: RoundState, tiles: Int32Array[]): SearchPlan {
  let totalTasks = tasks;
  let work = 0;
  for (const { routine, areas, draws, budget } of orders)
    work += draws * ROUTINES[routine].work(budget, areas.length);
  let longest = work / tasks;
  for (const round of plan.rounds) {
    const areas = tiles.reduce((sum, tile) => sum + tile.length, 0) / plan.tiles;
    const budget = budgetFor(plan, round, areas, round.draws / plan.tiles);
    const roundTasks = Math.min(MOST_TASKS, round.draws);
    const roundWork = round.draws * ROUTINES[round.routine].work(budget, areas);
    totalTasks += roundTasks;
    work += roundWork;
    longest = Math.max(longest, roundWork / roundTasks);
  }
  return {
    round: 0,
    tasks,
    rounds: plan.rounds.length,
    totalTasks,
    estimatedSeconds: work * SECONDS_PER_WORK,
    longestTaskSeconds: longest * SECONDS_PER_WORK,
  };
}

/** Adds the price bound to round 0, unless the search is quick or proves its own answer. */
function withPrices(opening: Opening, { relaxed, settings }: SearchInput): Opening {
  const { whole, state, figures } = opening;
  if (!relaxed || settings.effort === 'quick' || whole.plan.rounds.length === 0) return opening;
  const work = pricingWork(whole.plan, figures.estimatedSeconds / SECONDS_PER_WORK);
  const pricing = planPrices(relaxed, work * PRICING_STEPS_PER_WORK, new Random('prices'));
  if (!pricing) return opening;
  const priceTasks = Math.min(MOST_TASKS, pricing.tiles.length);
  const tasks = Math.max(state.tasks, priceTasks);
  return {
    whole,
    state: { ...state, tasks, pricing: pricing.plan },
    priceTiles: pricing.tiles,
    figures: {
      ...figures,
      tasks,
      totalTasks: figures.totalTasks + tasks - state.tasks,
      estimatedSeconds: figures.estimatedSeconds + work * SECONDS_PER_WORK,
      longestTaskSeconds: Math.max(figures.longestTaskSeconds!, (work / priceTasks) * SECONDS_PER_WORK),
    },
  };
}

export function openSearch(input: SearchInput): Opening {
  const { problem, settings } = input;
  if (input.previous && settings.method === 'paper') {
    throw new InputError(
      'incompatible-options',
      say`${ref.option('method', 'paper')} cannot start from an earlier result. Use
        ${ref.option('method', 'fast')} with ${ref.option('previous')}.`,
    );
  }
  const previous = settings.stability > 0 ? input.previous : undefined;
  const layout = layOut({ ...input, previous });
  const { tiles, exactTiles, labels } = layout;
  const updating = previous !== undefined;
  const major =
    layout.usualTiles ?? tiles.filter((tile) => tile.length > MINOR_SHARE * tiles[0].length).length;
  const mixed = problem.terms.length > 1;
  const plan: Plan = {
    settings,
    areas: areaCount(problem.graph),
    bound: input.capacity.bound,
    updating,
    mixed,
    loneFloor: isLoneFloor(problem),
    tiles: major,
    rounds:
      tiles.length === 0 ? [] : roundsFor(settings, major, updating, normalShares(leannessOf(input), mixed)),
  };
  const enumerated = new Uint8Array(plan.areas);
  for (const areas of exactTiles) for (const area of areas) enumerated[area] = 1;
  const state: RoundState = {
    round: 0,
    tasks: settings.starts,
    orders: startOrders(plan, layout),
    labels,
    enumerated,
    nextPlanned: 0,
    repaired: [],
    history: [],
    lostTasks: 0,
  };
  const figures = figuresOf(plan, state, tiles);
  return withPrices({ whole: { plan, problem, previous }, state, priceTiles: [], figures }, input);
}
