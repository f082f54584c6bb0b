// The rounds of each effort.
import type { RoutineName } from './routines.js';
import type { Effort, SearchSettings } from './types.js';

export const MOST_TASKS = 1000;

/** `repair`, `raise` and `lower` are shares of `lineWork`: one core's work on the whole map at `normal`. */
interface Phase {
  repair: number;
  raise: number;
  lower: number;
  heat: number;
  patches: boolean;
  /** Only for a search that has come close to `--max-regions`, and is still short of it. */
  isReserve?: boolean;
}

export interface PlannedRound extends Phase {
  routine: RoutineName;
  /** The lines of search whose work it gets, and the draws that it is split into. */
  lines: number;
  draws: number;
}

const IDLE: Phase = { repair: 1, raise: 0, lower: 0, heat: 0, patches: true };
const raising = (raise: number): Phase => ({ ...IDLE, raise });
const lowering = (lower: number, heat: number): Phase => ({ ...IDLE, lower, heat });
const times = (count: number, phase: Phase): Phase[] => Array.from({ length: count }, () => phase);

const REVISING: Phase = { ...IDLE, raise: 0.2, lower: 0.06, heat: 0.25 };
const QUICK: Phase = { ...IDLE, raise: 0.2, lower: 0.8, heat: 1, patches: false };
/** A short draw adds a region or so to its tile, and draws on one tile compete for the same surplus. So this many get more rounds. */
const MANY_DRAWS = 8;

/** The shares of `normal`: of each round that raises p by moves, and of the two that lower the objective. */
const USUAL_SHARES = [0.13, 0.5, 0.13];
/** Small regions under a lone floor need far less, since all cuts of each pair are listed. Large maps take that as speed. */
const LEAN_SHARES = [0.026, 0.28, 0.2];
/** The same for an objective of several terms, whose work of lowering is then doubled. */
const LEAN_MIXED_SHARES = [0.026, 0.19, 0.14];

/** The shares of `normal`. `leanness` goes from 0 to 1. */
export function normalShares(leanness: number, mixed: boolean): number[] {
  const lean = mixed ? LEAN_MIXED_SHARES : LEAN_SHARES;
  return USUAL_SHARES.map((usual, at) => usual + leanness * (lean[at] - usual));
}

/** The second round of lowering is cooler, and has other tiles than the first. */
function normalPhases(
  draws: number,
  { maxRegions }: SearchSettings,
  [raise, first, second]: number[],
): Phase[] {
  return [
    ...times(4, { ...raising(raise), patches: false }),
    ...times(draws < MANY_DRAWS ? 0 : 2, raising(0.16)),
    ...times(maxRegions === undefined ? 0 : 2, { ...raising(0.25), isReserve: true }),
    lowering(first, 1),
    lowering(second, 0.3),
  ];
}

/** What each effort adds to normal, and the fewest draws that a round of that is split into. */
const FURTHER = {
  thorough: {
    draws: 4,
    phases: [...times(6, raising(1.1)), lowering(2, 1), ...times(3, lowering(2, 0.7))],
  },
  extreme: { draws: 100, phases: [...times(12, raising(7)), lowering(5, 1), ...times(7, lowering(6, 0.7))] },
};
/** On a map of one or two tiles, the further rounds are short anyway. */
const SMALL_MAP_BOOST = 1.4;
const PAPER_DRAWS: Record<Effort, number> = { quick: 2, normal: 8, thorough: 100, extreme: MOST_TASKS };

/** `tiles` is the number of tiles of the usual size that the map has. */
export function roundsFor(
  settings: SearchSettings,
  tiles: number,
  updating: boolean,
  shares = USUAL_SHARES,
): PlannedRound[] {
  const { effort, method } = settings;
  if (method === 'paper')
    return [{ ...IDLE, routine: 'paperTabu', lines: 0, draws: settings.draws ?? PAPER_DRAWS[effort] }];

  // Without `--draws` a round has two lines, which are two draws on one tile or one on each of several.
  const usualDraws = tiles > 1 || effort === 'quick' ? 1 : 2;
  const drawsPerTile = settings.draws ?? usualDraws;
  const planned = (phases: Phase[], fewestDraws = 1, boost = 1): PlannedRound[] =>
    phases.map((phase) => ({
      ...phase,
      routine: updating ? 'update' : 'improve',
      lines: boost * drawsPerTile * Math.min(2, tiles),
      draws: Math.max(tiles * drawsPerTile, settings.draws ? 1 : fewestDraws),
    }));
  if (effort === 'quick') return planned([updating ? REVISING : QUICK]);
  const normal = planned(updating ? times(2, REVISING) : normalPhases(drawsPerTile, settings, shares));
  if (effort === 'normal') return normal;
  // The best partition of any round is kept, so going on from where normal ends cannot be worse.
  const { draws, phases } = FURTHER[effort];
  return [
    ...normal,
    ...planned(
      updating ? times(phases.length >> 1, { ...REVISING, raise: 0.5, lower: 0.3 }) : phases,
      draws,
      tiles <= 2 ? SMALL_MAP_BOOST : 1,
    ),
  ];
}

/** The round that repairs after `done` others have failed to. Each gets more work than the last. */
export const repairRound = (like: PlannedRound, done: number): PlannedRound => ({
  ...like,
  ...IDLE,
  repair: 1 + done,
  lines: Math.max(2, like.lines),
  draws: Math.max(2, like.draws),
});
