// Decides what the next round does, and draws its tiles.
import { Random } from '../random.js';
import type { IndexSet } from '../state/index-set.js';
import { renumber } from '../state/labels.js';
import { drawTiles, type TileSize, USUAL_TILE } from '../tiles/tiles.js';
import { budgetFor, type Plan } from './plan.js';
import type { RoundState, TileOrder, Whole } from './records.js';
import { type PlannedRound, repairRound, roundsFor } from './schedule.js';

/** Repair gets the first number of rounds in any case, and up to the second while the last two gained this share. */
const REPAIR_ROUNDS = { quick: [4, 6], normal: [6, 10], thorough: [10, 16], extreme: [16, 24] };
const REPAIR_PROGRESS = 0.15;
/** The tiles that are still broken get the others' work, up to this many times their own. */
const MOST_FOCUS = 4;
/** The share of p, beyond one region, that the reserve rounds may hope to gain. */
const WITHIN_REACH = 0.005;
/** A tile that raises p must hold about this many regions' worth of surplus. */
const TILE_SURPLUS = 6;
/** Two draws on a tile gain less than one of twice the length, so their number is mostly rounded down. */
const DRAWS_ROUNDING = 0.25;
const FEWEST_LOWERING_REGIONS = 40;
const FEWEST_FRESH_REGIONS = 80;

/** The whole map after a round. */
export interface Standing {
  labels: Int32Array;
  p: number;
  objective: number;
  violation: number;
  broken: IndexSet;
  /** Whether regions were just merged down to `--max-regions`. */
  merged: boolean;
}

type NextRound = Pick<RoundState, 'orders' | 'labels' | 'nextPlanned' | 'repaired'>;

const onlyRaises = ({ raise, lower }: PlannedRound): boolean => raise > 0 && lower === 0;

/** A map of tiny pieces has no plan, as it is enumerated, unless it then had to be merged down. */
const roundsOf = (plan: Plan): PlannedRound[] =>
  plan.rounds.length > 0 ? plan.rounds : roundsFor(plan.settings, 1, false);

/** The next planned round with something to do. Under `--max-regions`, the work of skipped ones goes to lowering. */
function usefulRound(
  plan: Plan,
  { nextPlanned, bound = Infinity }: RoundState,
  p: number,
): { round: PlannedRound; index: number } | undefined {
  const { maxRegions = Infinity } = plan.settings;
  const rounds = roundsOf(plan);
  let saved = 0;
  for (let index = nextPlanned; index < rounds.length; index++) {
    const round = rounds[index];
    if (round.isReserve && !(p < maxRegions && maxRegions - p <= 1 + WITHIN_REACH * p)) continue;
    if (!onlyRaises(round) || p < Math.min(plan.bound, bound, maxRegions)) {
      return { round: { ...round, lower: round.lower + saved }, index };
    }
    if (p >= maxRegions) saved += round.raise;
  }
  return undefined;
}

function mayRepair({ settings }: Plan, { repaired }: RoundState, violation: number): boolean {
  const [least, most] = REPAIR_ROUNDS[settings.effort];
  if (settings.method === 'paper' || repaired.length >= most) return false;
  return repaired.length < least || violation < (1 - REPAIR_PROGRESS) * repaired[repaired.length - 2];
}

/** Each draw gets a tile of its own, as long as that leaves a tile enough regions for the round's purpose. */
function tileSizeFor(plan: Plan, round: PlannedRound, p: number): TileSize {
  if (!round.patches || plan.updating) return USUAL_TILE;
  const areas = Math.min(USUAL_TILE.areas, plan.areas / round.draws);
  if (round.lower > 0)
    return { areas, regions: round.heat < 1 ? FEWEST_LOWERING_REGIONS : FEWEST_FRESH_REGIONS };
  const forSurplus = Math.min(p, (TILE_SURPLUS * p) / Math.max(1, plan.bound - p));
  return {
    areas,
    regions: Math.max(USUAL_TILE.regions, Math.min(forSurplus, (USUAL_TILE.areas * p) / plan.areas)),
  };
}

function tilesFor(
  { problem, plan }: Whole,
  state: RoundState,
  labels: Int32Array,
  size: TileSize,
): Int32Array[] {
  const { method, maxRegions, seed } = plan.settings;
  if (method === 'paper') return state.orders.map(({ areas }) => areas);
  const nodeByArea = labels.map((label, area) =>
    state.enumerated[area] && maxRegions === undefined ? -1 : label,
  );
  const nodes = { nodeByArea, count: renumber(nodeByArea), regionsIn: (_: number, count: number) => count };
  return drawTiles(problem.graph, nodes, new Random(seed, 'select', state.round + 1), size);
}

/** What a tile has, and its share of what is missing. Any excess is merged away after the round. */
export function quotaOf(areas: Int32Array, labels: Int32Array, p: number, maxRegions = Infinity): number {
  if (maxRegions === Infinity) return Infinity;
  const own = new Set(areas.map((area) => labels[area])).size;
  return own + Math.max(0, Math.min(maxRegions - p, Math.ceil((2 * (maxRegions - p) * own) / p)));
}

/** Undefined if the search is over. While regions are broken, rounds repair their tiles and the plan waits. */
export function nextRound(whole: Whole, state: RoundState, standing: Standing): NextRound | undefined {
  const { plan } = whole;
  const { p, broken, violation } = standing;
  const repairing = broken.size > 0;
  if (repairing && !mayRepair(plan, state, violation)) return undefined;
  const planned = repairing
    ? { round: repairRound(roundsOf(plan)[0], state.repaired.length), index: state.nextPlanned - 1 }
    : usefulRound(plan, state, p);
  if (!planned) return undefined;

  const { round } = planned;
  // If the rounds since the best one did not raise p, they only made the objective worse.
  const { labels } = round.lower > 0 && state.best?.p === p ? state.best : standing;
  const tiles = tilesFor(whole, state, labels, tileSizeFor(plan, round, p));
  const shared = round.patches
    ? round.draws / tiles.length + DRAWS_ROUNDING
    : round.draws / Math.max(1, plan.tiles);
  const draws = Math.max(1, Math.floor(shared));
  const chosen = tiles.filter((areas) => !repairing || areas.some((area) => broken.has(labels[area])));
  const focused = { ...round, repair: round.repair * Math.min(MOST_FOCUS, tiles.length / chosen.length) };
  const orders = chosen.map((areas): TileOrder => ({
    areas,
    routine: round.routine,
    draws,
    cap: quotaOf(areas, labels, p, plan.settings.maxRegions),
    budget: budgetFor(plan, focused, areas.length, draws),
  }));
  if (orders.length === 0) return undefined;
  const repaired = repairing ? [...state.repaired, violation] : state.repaired;
  return { orders, labels, nextPlanned: planned.index + 1, repaired };
}
