// Brings an earlier partition up to date, moving as few areas as it can: mend what broke, split what holds
// enough for two, add a region where that moves few areas, and send strays home.
import { Stability } from '../../criteria/stability.js';
import type { Problem } from '../../problem.js';
import type { Random } from '../../random.js';
import { anneal } from '../lower/anneal.js';
import type { Budget } from '../fast.js';
import { Journal } from '../../state/journal.js';
import { split } from '../moves/split.js';
import { mergeBroken, repair } from '../repair/repair.js';
import { RuleSet } from '../../state/rule-set.js';
import { isBetter, type Solution, solutionOf } from '../solution.js';
import { Workspace } from '../workspace.js';
import { homesOf } from './inherit.js';
import { LARGEST_ALLOWANCE, LocalRepair } from './local-repair.js';

export interface Update {
  previous: Int32Array;
  /** Above 0, up to 1. */
  stability: number;
  budget: Budget;
  cap: number;
}

/** At stability 0.5, a move must gain this many areas' share of the objective. */
const MOVE_COST = 60;
/** At stability 0.5, one more region is worth moving this many times an average region's areas. */
const REGION_WORTH = 1.25;
const FIRST_WORTH = 0.3;
const SPLIT_TRIES = 60;
const RIVALS = 4;

class Updater {
  private readonly space: Workspace;
  private readonly stability: Stability;
  private readonly localRepair: LocalRepair;
  private readonly moveCost: number;
  /** In moved areas. */
  private readonly regionWorth: number;

  constructor(space: Workspace, { previous, stability }: Update) {
    const { partition, objective } = space;
    const readiness = Math.max(1e-4, (1 - stability) / stability);
    this.space = space;
    this.moveCost = (MOVE_COST * (objective.value() / previous.length || 1e-9)) / readiness;
    this.regionWorth = REGION_WORTH * space.areasPerRegion * readiness;
    this.stability = new Stability(partition, this.moveCost, homesOf(partition.regionByArea, previous));
    objective.add(this.stability);
    this.localRepair = new LocalRepair(space, this.stability, this.moveCost);
  }

  cost(): number {
    return this.space.objective.value() / this.moveCost - this.regionWorth * this.space.partition.p;
  }

  /** Cheap repairs first. A region is given up once mending it would cost more than merging it away. */
  repairBroken(): void {
    const { partition } = this.space;
    const { broken, sizeByRegion } = partition;
    const journal = new Journal(partition);
    for (let allowance = 1, hopeful = true; hopeful; allowance += 1 + (allowance >> 1)) {
      hopeful = false;
      for (const region of broken.items.slice(0, broken.size)) {
        const away = this.stability.regionValue(region) / this.moveCost;
        const worthwhile = sizeByRegion[region] - away + this.regionWorth;
        if (!broken.has(region) || allowance > Math.min(worthwhile, LARGEST_ALLOWANCE)) continue;
        hopeful = true;
        for (let tries = 0; tries < 3 && broken.has(region); tries++) {
          if (this.localRepair.repair([region], this.stability.away + allowance)) journal.commit();
          else journal.undo();
        }
      }
    }
    journal.close();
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
      // Cheap regions first, or a dear one would use up the surplus of several.
      const progress = 1 - (end - partition.work) / work;
      const mostAway = stability.away + Math.max(1, this.regionWorth * Math.min(1, FIRST_WORTH + progress));
      const regions = [space.pickFull(RIVALS), partition.spareRegion()];
      if (split(space, regions[0], Infinity) && this.localRepair.repair(regions, mostAway)) journal.commit();
      else journal.undo();
    }
    journal.close();
  }
}

/** Updates `labels`, which start as the earlier regions. The result is never worse than they are. */
export function update(problem: Problem, labels: Int32Array, options: Update, random: Random): Solution {
  const { budget, cap } = options;
  const space = new Workspace(problem.graph, new RuleSet(problem.rules, labels.length), labels, random);
  space.weigh(problem.terms);
  const updater = new Updater(space, options);
  const current = (): Solution => ({
    ...solutionOf(space.partition, problem.terms),
    updateCost: updater.cost(),
  });
  updater.splitFull(cap);
  const before = current();
  updater.repairBroken();
  mergeBroken(space);
  repair(space, budget.repair, cap);
  if (space.partition.broken.size === 0) {
    updater.splitFull(cap);
    updater.addRegions(budget.raise, cap);
    if (budget.lower > 0) anneal(space, { work: budget.lower, heat: budget.heat, soft: false });
  }
  const after = current();
  return isBetter(after, before, cap) ? after : before;
}
