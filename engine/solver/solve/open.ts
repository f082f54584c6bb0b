// Opens a search: the plan, and the tiles of round 0.
import { InputError } from '../../messages/errors.js';
import * as ref from '../../messages/ref.js';
import { say } from '../../messages/text.js';
import { areaCount, groupBy, membersOf } from '../graph.js';
import { planPrices } from '../prices/price-bound.js';
import type { PriceTile } from '../prices/tile.js';
import { Random } from '../random.js';
import { MOST_EXACT_AREAS } from '../search/exact.js';
import { inheritLabels } from '../search/update/inherit.js';
import { renumber } from '../state/labels.js';
import { eachAlone } from '../statistics/grouping.js';
import { packLists, drawTiles } from '../tiles/tiles.js';
import { budgetFor, type Plan, pricingWork, SECONDS_PER_WORK, startBudget, startTileSize } from './plan.js';
import type { RoundState, TileOrder, Whole } from './records.js';
import { MOST_TASKS, roundsFor } from './schedule.js';
import { ROUTINES, type RoutineName } from './routines.js';
import type { SearchInput, SearchPlan } from './types.js';

/** A tile under this share of the largest is not counted when the work is planned. */
const MINOR_SHARE = 0.25;
const EXACT_TILE_AREAS = 500;

const PRICING_STEPS_PER_WORK = 2;

export interface Opening {
  whole: Whole;
  state: RoundState;
  priceTiles: PriceTile[];
  figures: SearchPlan;
}

interface Layout {
  /** Tiles of pieces that are small enough to enumerate, and the others. */
  exactTiles: Int32Array[];
  tiles: Int32Array[];
  labels?: Int32Array;
}

function layOut({ problem, capacity, settings, previous, startGroups }: SearchInput): Layout {
  const { graph } = problem;
  const random = new Random(settings.seed, 'prepare');
  const { bounds, bound } = capacity;
  const { count, groupByArea: pieceByArea } = capacity.pieces;
  const everyArea = startGroups?.slice() ?? eachAlone(pieceByArea.length).groupByArea;
  if (settings.method === 'paper') return { exactTiles: [], tiles: [everyArea] };
  if (previous) {
    const labels = inheritLabels(problem, previous, random);
    const regionsIn = (_: number, nodes: number): number => nodes;
    const tiles = drawTiles(graph, { nodeByArea: labels, count: renumber(labels), regionsIn }, random);
    return { exactTiles: [], tiles, labels };
  }

  const pieces = groupBy(pieceByArea, count);
  const tiny = Array.from({ length: count }, (_, piece) => membersOf(pieces, piece)).filter(
    (areas) => areas.length <= MOST_EXACT_AREAS,
  );
  for (const areas of tiny) for (const area of areas) everyArea[area] = -1;
  const capShare = Math.min(1, (settings.maxRegions ?? Infinity) / Math.max(1, bound));
  const regionsIn = (area: number): number => bounds[pieceByArea[area]] * capShare;
  const nodes = { nodeByArea: everyArea, count: renumber(everyArea), regionsIn };
  const tiles = drawTiles(graph, nodes, random, startTileSize(settings, nodes.count));
  return { exactTiles: packLists(tiny, EXACT_TILE_AREAS), tiles, labels: startGroups };
}

function startOrders(plan: Plan, { tiles, exactTiles }: Layout): TileOrder[] {
  const { starts, method, maxRegions = Infinity } = plan.settings;
  // Over several tiles, quotas are known only once each has shown what it can hold.
  const cap = tiles.length + exactTiles.length === 1 ? maxRegions : Infinity;
  const orderOf = (routine: RoutineName, areas: Int32Array, draws: number): TileOrder => ({
    routine,
    areas,
    draws,
    cap,
    budget: startBudget(plan, areas.length, draws),
  });
  const routine = method === 'paper' ? 'paperStart' : plan.updating ? 'update' : 'start';
  const spare = Math.max(0, starts - exactTiles.length);
  return [
    ...tiles.map((areas, tile) =>
      orderOf(routine, areas, Math.max(1, Math.ceil((spare - tile) / tiles.length))),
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
  for (const round of plan.rounds) {
    const areas = tiles.reduce((sum, tile) => sum + tile.length, 0) / plan.tiles;
    const budget = budgetFor(plan, round, areas, round.draws / plan.tiles);
    totalTasks += Math.min(MOST_TASKS, round.draws);
    work += round.draws * ROUTINES[round.routine].work(budget, areas);
  }
  return {
    round: 0,
    tasks,
    rounds: plan.rounds.length,
    totalTasks,
    estimatedSeconds: work * SECONDS_PER_WORK,
  };
}

/** Adds the price bound to round 0, unless the search is quick or proves its own answer. */
function withPrices(opening: Opening, { relaxed, settings }: SearchInput): Opening {
  const { whole, state, figures } = opening;
  if (!relaxed || settings.effort === 'quick' || whole.plan.rounds.length === 0) return opening;
  const work = pricingWork(whole.plan, figures.estimatedSeconds / SECONDS_PER_WORK);
  const pricing = planPrices(relaxed, work * PRICING_STEPS_PER_WORK, new Random('prices'));
  if (!pricing) return opening;
  const tasks = Math.max(state.tasks, Math.min(MOST_TASKS, pricing.tiles.length));
  return {
    whole,
    state: { ...state, tasks, pricing: pricing.plan },
    priceTiles: pricing.tiles,
    figures: {
      ...figures,
      tasks,
      totalTasks: figures.totalTasks + tasks - state.tasks,
      estimatedSeconds: figures.estimatedSeconds + work * SECONDS_PER_WORK,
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
  const major = tiles.filter((tile) => tile.length > MINOR_SHARE * tiles[0].length).length;
  const plan: Plan = {
    settings,
    areas: areaCount(problem.graph),
    bound: input.capacity.bound,
    updating,
    mixed: problem.terms.length > 1,
    loneFloor: problem.rules.length === 1 && problem.rules[0].kind === 'sumFloor',
    tiles: major,
    rounds: tiles.length === 0 ? [] : roundsFor(settings, major, updating),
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
