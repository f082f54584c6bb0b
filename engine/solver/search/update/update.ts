// Brings an earlier partition up to date, moving as few areas as it can: repair what broke, split what holds
// enough for two, add a region where that moves few areas, and move areas back where they can be. At stability 1 no
// region is added unless the job needs it, so a partition that is still feasible stays as it is.
import { Stability } from '../../criteria/stability.js';
import { neighborsOf } from '../../graph.js';
import type { Problem, Term } from '../../problem.js';
import type { Random } from '../../random.js';
import { sumOf } from '../../score.js';
import { anneal } from '../lower/anneal.js';
import type { Budget } from '../fast.js';
import { Journal } from '../../state/journal.js';
import { split } from '../moves/split.js';
import { mergeBroken, repair } from '../repair/repair.js';
import { splitAndRepair } from '../raise/split-and-repair.js';
import { isBetter, type Solution, solutionOf } from '../solution.js';
import { Workspace } from '../workspace.js';
import { homesOf, moveCostOf, readinessAt } from './inherit.js';
import { LocalRepair } from './local-repair.js';
import { repairInPlace, type Updating } from './repair-in-place.js';

export interface Update {
  previous: Int32Array;
  /** Above 0, up to 1. */
  stability: number;
  /** Whether it must reach `cap`. */
  isCountFixed?: boolean;
  budget: Budget;
  cap: number;
}

/** At stability 0.5, one more region is worth moving this many times an average region's areas. */
const REGION_WORTH = 1.25;
/** The share of that which the first new regions may move. */
const FIRST_WORTH = 0.3;
const SPLIT_TRIES = 60;
const RIVALS = 4;

class Updater implements Updating {
  readonly space: Workspace;
  readonly stability: Stability;
  readonly localRepair: LocalRepair;
  private readonly homes: Int32Array;
  readonly moveCost: number;
  readonly regionWorth: number;

  constructor(space: Workspace, { previous, stability, isCountFixed }: Update) {
    const { partition, objective } = space;
    this.space = space;
    this.moveCost = moveCostOf(space, stability);
    this.regionWorth = isCountFixed
      ? previous.length
      : REGION_WORTH * space.areasPerRegion * readinessAt(stability);
    this.homes = homesOf(partition.regionByArea, previous);
    this.stability = new Stability(partition, this.moveCost, this.homes);
    objective.add(this.stability);
    this.localRepair = new LocalRepair(space, this.stability, this.moveCost);
  }

  get moved(): number {
    return this.stability.away;
  }

  solution(terms: Term[]): Solution {
    const { partition, objective } = this.space;
    const solution = solutionOf(partition, terms);
    const updateCosts = new Float64Array(solution.p);
    for (const region of partition.regions.items.subarray(0, solution.p)) {
      const label = solution.labels[partition.firstByRegion[region]];
      updateCosts[label] = objective.regionValue(region) / this.moveCost - this.regionWorth;
    }
    return { ...solution, updateCosts, updateCost: sumOf(updateCosts) };
  }

  splitFull(cap: number): void {
    const { partition } = this.space;
    const { regions, adequacyByRegion } = partition;
    for (let slot = 0; slot < regions.size; slot++) {
      const region = regions.items[slot];
      for (
        let tries = 0;
        tries < SPLIT_TRIES && adequacyByRegion[region] >= 2 && partition.p < cap;
        tries++
      ) {
        if (split(this.space, region, 0)) tries = 0;
      }
    }
  }

  addRegions(work: number, cap: number): void {
    const { space, stability } = this;
    const { partition } = space;
    const end = partition.work + work;
    const journal = new Journal(partition);
    while (this.regionWorth >= 1 && partition.p < cap && partition.work < end) {
      // Cheap regions first, or a costly one would use up the surplus of several.
      const progress = 1 - (end - partition.work) / work;
      const mostAway = stability.away + Math.max(1, this.regionWorth * Math.min(1, FIRST_WORTH + progress));
      const regions = [space.pickFull(RIVALS), partition.spareRegion()];
      if (split(space, regions[0], Infinity) && this.localRepair.repair(regions, mostAway)) journal.commit();
      else journal.undo();
    }
    journal.close();
  }

  /** Moves areas back to their earlier regions, one at a time, for as long as any can go at a gain. */
  moveBack(): void {
    const { partition, objective, contiguity } = this.space;
    const { regionByArea, sizeByRegion, graph } = partition;
    for (let before = Infinity; this.moved < before;) {
      before = this.moved;
      this.homes.forEach((home, area) => {
        const from = regionByArea[area];
        if (home === from || sizeByRegion[from] < 2) return;
        if (!neighborsOf(graph, area).some((next) => regionByArea[next] === home)) return;
        if (partition.adequacyWithout(from, area) < 1 || partition.adequacyWith(home, area) < 1) return;
        if (objective.moveDelta(area, from, home) < 0 && contiguity.canLeave(area))
          partition.move(area, home);
      });
    }
  }
}

/** Updates `labels`, which start as the earlier regions. The result is never worse than they are. */
export function update(problem: Problem, labels: Int32Array, options: Update, random: Random): Solution {
  const { budget, cap } = options;
  const space = new Workspace(problem, labels, random);
  space.weigh(problem.terms);
  const updater = new Updater(space, options);
  const wanted = options.stability < 1 || options.isCountFixed ? cap : 0;
  updater.splitFull(wanted);
  const before = updater.solution(problem.terms);
  repairInPlace(updater);
  mergeBroken(space);
  repair(space, budget.repair, cap);
  if (space.partition.broken.size === 0) {
    updater.splitFull(wanted);
    updater.addRegions(budget.raise, wanted);
    if (options.isCountFixed) splitAndRepair(space, budget.repair, cap);
    if (budget.lower > 0 && (options.stability < 1 || updater.moved > 0))
      anneal(space, { work: budget.lower, heat: budget.heat, soft: false });
    updater.moveBack();
  }
  const after = updater.solution(problem.terms);
  return isBetter(after, before, cap) ? after : before;
}
