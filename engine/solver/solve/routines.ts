// The routines: what a draw can do with a tile.
import { capacityOf } from '../bound.js';
import type { Problem } from '../problem.js';
import type { Random } from '../random.js';
import { solvePieces } from '../search/exact-pieces.js';
import { type Budget, improveFast, startDivided, startFast } from '../search/fast.js';
import { improvePaper, startPaper } from '../search/paper/paper.js';
import { drawTabuParameters } from '../search/paper/tabu.js';
import type { Solution } from '../search/solution.js';
import { startFrom } from '../search/start/from-given.js';
import { update } from '../search/update/update.js';
import { withStartGroups } from './start-groups.js';
import type { SearchSettings } from './types.js';

const GROWTH_WORK_PER_AREA = 50;
const DIVISION_WORK_PER_AREA = 200;
const PAPER_TABU_WORK_PER_AREA = 1200;

export interface TileWork {
  problem: Problem;
  /** The partition to start from, or in a routine that makes one, any start groups. */
  labels?: Int32Array;
  previous?: Int32Array;
  /** The most regions to make: the tile's quota under `--max-regions`, else Infinity. */
  cap: number;
  budget: Budget;
}

interface Routine {
  /** Whether a tile's draws are combined. If not, the best is kept. */
  addsUp: boolean;
  /** The work that one draw is expected to take. */
  work(budget: Budget, areas: number): number;
  run(tile: TileWork, settings: SearchSettings, random: Random): Solution;
}

function given(labels: Int32Array | undefined): Int32Array {
  if (!labels) throw new Error('This routine needs a partition to start from');
  return labels;
}

const reachableCap = ({ cap, problem }: TileWork): number => Math.min(cap, capacityOf(problem).bound);

export const ROUTINES = {
  enumerate: {
    addsUp: false,
    work: () => 0,
    run: ({ problem, cap }) => solvePieces(problem, cap),
  },
  start: {
    addsUp: false,
    work: ({ raise }, areas) => GROWTH_WORK_PER_AREA * areas + raise,
    // A start is so short that computing the tile's bound would cost more than it saves.
    run: ({ problem, labels, budget, cap }, { tuning }, random) =>
      withStartGroups(problem, labels, (nodes) => startFast(nodes, budget, cap, random, tuning)),
  },
  divide: {
    addsUp: false,
    work: ({ repair }, areas) => DIVISION_WORK_PER_AREA * areas + repair,
    run: ({ problem, labels, budget, cap }, { tuning }, random) =>
      withStartGroups(problem, labels, (nodes) => startDivided(nodes, budget, cap, random, tuning)),
  },
  repairStart: {
    addsUp: false,
    work: ({ repair }) => repair,
    run: ({ problem, labels, budget }, { tuning }, random) =>
      startFrom(problem, given(labels), budget, random, tuning),
  },
  improve: {
    addsUp: true,
    work: ({ raise, lower }) => raise + lower,
    run: (tile, settings, random) =>
      improveFast(
        tile.problem,
        given(tile.labels),
        { budget: tile.budget, cap: reachableCap(tile), tabu: settings },
        random,
        settings.tuning,
      ),
  },
  update: {
    addsUp: true,
    work: ({ raise, lower }) => raise + lower,
    run(tile, { stability, isCountFixed }, random) {
      const options = {
        previous: given(tile.previous),
        stability,
        isCountFixed,
        budget: tile.budget,
        cap: reachableCap(tile),
      };
      return update(tile.problem, given(tile.labels), options, random);
    },
  },
  paperStart: {
    addsUp: false,
    work: (_, areas) => GROWTH_WORK_PER_AREA * areas,
    run: ({ problem }, _, random) => startPaper(problem, random),
  },
  paperTabu: {
    addsUp: false,
    work: (_, areas) => PAPER_TABU_WORK_PER_AREA * areas,
    run: ({ problem, labels }, settings, random) =>
      improvePaper(problem, given(labels), drawTabuParameters(given(labels).length, random, settings)),
  },
} satisfies Record<string, Routine>;

export type RoutineName = keyof typeof ROUTINES;
