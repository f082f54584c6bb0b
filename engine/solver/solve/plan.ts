// How much work a search gets, and in which rounds. It depends on the job and the map alone, never on the
// machine, so that every machine finds the same regions.
import { areaCount } from '../graph.js';
import { isLoneFloor } from '../search/patch/load.js';
import type { Budget } from '../search/fast.js';
import { type TileSize, USUAL_TILE } from '../tiles/tiles.js';
import type { PlannedRound } from './schedule.js';
import type { SearchInput, SearchSettings } from './types.js';

export const SECONDS_PER_WORK = 12e-9;
/** About a minute, far below Lambda's limit. */
const MOST_WORK_PER_DRAW = 3e9;
const STARTS_SHARE = 0.06;
const FEWEST_STARTS_SHARING = 4;
const STARTS_PER_SMALL_TILE = 8;
const SMALLEST_START_TILE: TileSize = { areas: 250, regions: 30 };

const QUICK_WORK = { least: 3e5, perArea: 750, perSmallMapArea: 2000, mostForSmallMap: 2e6 };
const NORMAL_WORK = { perArea: 16_000, perTinyMapArea: 2e5, mostForTinyMap: 1.5e7, forSmallMap: 1.1e8 };
const SMALL_MAP_AREAS = 700;
/** On a small map one more region is a large gain, and finding it can take long. */
const LEAST_RAISING_WORK = 4e7;
const REPAIR_WORK = { share: 0.15, least: 2e7, perArea: 10_000 };
/** The price bound gains most from its first work, so a long search gives it a smaller share. */
const PRICING_WORK = { mostShare: 0.08, least: 2e7, share: 0.035, mostPerArea: 1e5 };
const LEAN = { areas: [7000, 14_000], areasPerRegion: [7, 5] };
const SUFFICIENT_STARTS = { least: 50, areasEach: 50 };

export interface Plan {
  settings: SearchSettings;
  areas: number;
  /** The bound on p. */
  bound: number;
  updating: boolean;
  /** Whether the objective has several terms. They pull against each other, and take longer to settle. */
  mixed: boolean;
  /** Whether the only constraint is a floor on a sum. */
  loneFloor: boolean;
  /** The tiles that the starts are made on, minor ones aside. */
  tiles: number;
  rounds: PlannedRound[];
}

/**
 * On tiles of the usual size, a hundred starts would be a third of a quick search. Small tiles make them cheaper, and the
 * best of a few on each is nearly as good.
 */
export function startTileSize({ effort, starts }: SearchSettings, areas: number): TileSize {
  const shared = Math.max(SMALLEST_START_TILE.areas, (STARTS_PER_SMALL_TILE * areas) / starts);
  return effort === 'quick' && shared < USUAL_TILE.areas
    ? { ...SMALLEST_START_TILE, areas: shared }
    : USUAL_TILE;
}

/** A search is planned as two lines, one for each of two cores. This is the work of one. Maps of a few hundred areas need less than their size says. */
function lineWork({ settings, areas }: Plan): number {
  if (settings.effort === 'quick') {
    const { least, perArea, perSmallMapArea, mostForSmallMap } = QUICK_WORK;
    return Math.max(least, Math.min(mostForSmallMap, perSmallMapArea * areas), perArea * areas);
  }
  const { perArea, perTinyMapArea, mostForTinyMap, forSmallMap } = NORMAL_WORK;
  const size = Math.min(1, areas / SMALL_MAP_AREAS);
  return Math.max(
    Math.min(mostForTinyMap, perTinyMapArea * areas),
    forSmallMap * size * size,
    perArea * areas,
  );
}

/** How far a search is from the usual shares of work toward the lean ones: 1 for a large map of small regions. */
export function leannessOf({ problem, capacity, settings }: SearchInput): number {
  if (!isLoneFloor(problem) || settings.maxRegions !== undefined) return 0;
  const areas = areaCount(problem.graph);
  const ramp = (value: number, [from, to]: number[]) =>
    Math.max(0, Math.min(1, (value - from) / (to - from)));
  return ramp(areas, LEAN.areas) * ramp(areas / capacity.bound, LEAN.areasPerRegion);
}

/** Under a lone floor, the best of many starts on a small map packs so well that a quick search goes straight to annealing. */
const startsSuffice = ({ settings: { effort, starts }, areas, loneFloor, updating }: Plan): boolean =>
  effort === 'quick' &&
  loneFloor &&
  !updating &&
  starts >= Math.max(SUFFICIENT_STARTS.least, areas / SUFFICIENT_STARTS.areasEach);

/** The work of which a round's `raise` is a share. */
function raisingWork(plan: Plan): number {
  if (plan.updating) return lineWork(plan);
  if (plan.settings.effort !== 'quick') return Math.max(lineWork(plan), LEAST_RAISING_WORK);
  return startsSuffice(plan) ? 0 : QUICK_WORK.least + QUICK_WORK.perArea * plan.areas;
}

/**
 * The budget of one of a tile's `draws`. A round's work is spread evenly over the map and over each tile's draws.
 */
export function budgetFor(plan: Plan, round: PlannedRound, tileAreas: number, draws: number): Budget {
  // Rounds without patches keep tiles of the usual size, on which a draw is at most one line.
  const share = Math.min(round.patches ? Infinity : 1, (round.lines * tileAreas) / plan.areas / draws);
  const bounded = (work: number): number => Math.min(MOST_WORK_PER_DRAW, work * share);
  const repairWork = Math.max(lineWork(plan), REPAIR_WORK.least + REPAIR_WORK.perArea * plan.areas);
  return {
    repair: bounded(round.repair * REPAIR_WORK.share * repairWork),
    raise: bounded(round.raise * (round.patches ? lineWork(plan) : raisingWork(plan))),
    lower: bounded(round.lower * lineWork(plan) * (plan.mixed ? 2 : 1)),
    heat: round.heat,
    patches: round.patches,
  };
}

/** The work of the price bound, beside a search of so much. */
export function pricingWork({ areas }: Plan, searchWork: number): number {
  const { mostShare, least, share, mostPerArea } = PRICING_WORK;
  return Math.min(mostShare * searchWork, least + share * searchWork, mostPerArea * areas);
}

/** The budget of each of a tile's `starts`. They are kept cheap: a long search beats many short ones. */
export function startBudget(plan: Plan, tileAreas: number, starts: number): Budget {
  const work =
    (2 * STARTS_SHARE * lineWork(plan) * tileAreas) / plan.areas / Math.max(FEWEST_STARTS_SHARING, starts);
  return { repair: work, raise: startsSuffice(plan) ? 0 : work, lower: 0, heat: 0, patches: false };
}
