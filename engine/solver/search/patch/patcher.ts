// Re-solves a patch of regions almost exactly: cut it into clumps, list the regions that it could hold, price the
// clumps, and seek the cheapest cover. Near the highest p this goes on gaining where moves and recuts are blocked.
import type { SetCost } from '../../criteria/criterion.js';
import { kindOf } from '../../criteria/index.js';
import { SetCosts } from '../../criteria/set-costs.js';
import type { Problem } from '../../problem.js';
import { NONE, type Partition } from '../../state/partition.js';
import type { Workspace } from '../workspace.js';
import type { Aim, Weights } from './aim.js';
import { Beam } from './beam.js';
import { Candidates } from './candidates.js';
import { Duals } from './duals.js';
import type { Load } from './load.js';
import { MOST_CLUMPS, WORDS } from './masks.js';
import { Patch } from './patch.js';
import { Clumps } from './clumps.js';
import { Shortlist } from './shortlist.js';

/** Weights that count the objective in average regions, and loads as shares of the average. */
export interface Goal extends Weights {
  /** How far a region may fall short of the load that it needs. */
  under: number;
  /** How far it may exceed the average. */
  over: number;
}

export const LOWERING: Goal = {
  objective: 1,
  flow: 0,
  level: 0,
  violation: Infinity,
  leeway: 2,
  under: 0,
  over: 0.22,
};

/** Where the regions have little to spare, a good cover seldom has one that is much heavier than the rest. */
const OVER_WITHOUT_SURPLUS = 0.07;
const SETS_PER_CLUMP = 3000;
/** The grain is the most clumps that a region is cut into. It falls where patches have too many sets to list. */
const FINEST_GRAIN = 5;
const COARSEST_GRAIN = 3;
const GRAIN_FALL = 0.3;
const GRAIN_RISE = 0.03;
/** A cover with one more region is expected to cost up to this many times more. */
const RECOUNT_TARGET = 2;
/** Reduced costs can be negative, so a candidate that alone exceeds the gap by this share may still be of use. */
const DEAREST_SHARE = 0.1;
/** The work of each thing that is counted, fitted to a profile. */
const WORK = {
  patch: 2000,
  set: 7,
  costColumn: 0.5,
  rules: 2,
  ruleColumn: 1.5,
  priced: 0.55,
  step: 0.27,
  listed: 8,
};

/** Patches beat moves up to the first of these numbers of areas to a region, and gain little from the second. */
const SMALL_REGION = 6;
const LARGE_REGION = 11;

/** The share of the work that patches deserve. */
export const patchShare = ({ areasPerRegion }: Workspace): number =>
  Math.max(0, Math.min(1, (LARGE_REGION - areasPerRegion) / (LARGE_REGION - SMALL_REGION)));

export class Patcher {
  readonly patch: Patch;
  readonly load: Load;
  readonly penaltyByArea: Float64Array;
  private readonly partition: Partition;
  private readonly aim: Aim = { ...LOWERING, regions: 0, meanLoad: NaN, lightest: NaN, heaviest: NaN };
  private readonly clumps: Clumps;
  private readonly candidates: Candidates;
  private readonly duals: Duals;
  private readonly list: Shortlist;
  private readonly beam: Beam;
  private readonly perObjective: number;
  private readonly workPerSet: number;
  private readonly regionByClump = new Int32Array(MOST_CLUMPS);
  private readonly slotByEntry = new Int32Array(MOST_CLUMPS);
  private readonly isClaimed = new Uint8Array(MOST_CLUMPS + 1);
  private grain = FINEST_GRAIN + 0.5;

  /** `standIn` takes the place of the objective, and is not scaled. */
  constructor({ partition, random, load }: Workspace, problem: Problem, standIn?: SetCost) {
    const { graph, terms } = problem;
    const costs = new SetCosts(
      standIn ? [standIn] : terms.map((term) => kindOf(term).setCost(term, graph)),
      graph,
    );
    this.partition = partition;
    this.patch = new Patch(partition, random);
    this.load = load;
    this.clumps = new Clumps(partition, costs, this.load, random);
    this.penaltyByArea = this.clumps.penaltyByArea;
    this.candidates = new Candidates(this.clumps, costs, partition.rules, this.load, this.aim);
    this.duals = new Duals(this.clumps, this.candidates, this.aim);
    this.list = new Shortlist(this.clumps, this.candidates);
    this.beam = new Beam(this.clumps, this.list);
    this.perObjective = standIn ? 1 : partition.p / (costs.total(partition.regionByArea, problem.graph) || 1);
    const forRules = this.load.decides ? 0 : WORK.rules + WORK.ruleColumn * partition.rules.width;
    this.workPerSet = WORK.set + WORK.costColumn * costs.width + forRules;
  }

  /** `finer` cuts regions into so many more clumps than usual. */
  choose(seed: number, clumps: number, finer = 0): void {
    this.patch.choose(seed, clumps, Math.floor(this.grain) + Math.floor(finer));
  }

  /** Solves the chosen patch for as many regions as it has, or with `extra` at 1 for one more. Returns whether it changed. */
  solve(goal: Goal, extra = 0): boolean {
    const { patch, partition, candidates, duals, beam, aim } = this;
    partition.work += WORK.patch;
    if (patch.count + extra < 2 || !this.takeAim(goal, patch.count + extra)) return false;
    this.clumps.cut(patch);
    if (aim.regions > this.clumps.count) return false;
    const listed = candidates.list(patch, SETS_PER_CLUMP * this.clumps.count);
    partition.work += Math.ceil(candidates.met * this.workPerSet);
    this.grain = Math.max(
      COARSEST_GRAIN,
      Math.min(FINEST_GRAIN + 0.9, this.grain + (listed ? GRAIN_RISE : -GRAIN_FALL)),
    );
    if (!listed) return false;

    const { presentCost } = candidates;
    let scale = 1e-3 * goal.objective * patch.count;
    for (let slot = 0; slot < patch.count; slot++)
      scale += Math.abs(candidates.cost[candidates.present[slot]]);
    const isForced = extra > 0;
    const target = presentCost + (isForced ? RECOUNT_TARGET : -1e-7) * scale;
    duals.find(isForced ? 0 : patch.count, target, scale);
    const gap = target - duals.base();
    this.list.draw(duals.reduced, Math.max(0, gap) + DEAREST_SHARE * scale);
    const found = beam.search(aim.regions, isForced ? Infinity : gap);
    partition.work += Math.ceil(
      WORK.priced * duals.priced +
        WORK.step * beam.steps +
        candidates.count +
        WORK.listed * this.list.starts[MOST_CLUMPS],
    );
    if (found) this.takeCover();
    return found;
  }

  /** False if the patch's load cannot make so many regions. */
  private takeAim(goal: Goal, regions: number): boolean {
    const { patch, aim, beam } = this;
    const { firstByRegion, nextByArea } = this.partition;
    let total = 0;
    beam.lightest = aim.lightest = this.load.needed * (1 - goal.under);
    beam.heaviest = 0;
    for (let slot = 0; slot < patch.count; slot++) {
      let load = 0;
      for (let area = firstByRegion[patch.regions[slot]]; area !== NONE; area = nextByArea[area])
        load += this.load.byArea[area];
      total += load;
      beam.lightest = Math.min(beam.lightest, load);
      beam.heaviest = Math.max(beam.heaviest, load);
    }
    aim.regions = regions;
    aim.objective = goal.objective * this.perObjective;
    aim.flow = goal.flow;
    aim.level = goal.level;
    aim.meanLoad = total / regions;
    aim.violation = goal.violation;
    aim.leeway = goal.leeway;
    const surplus = this.load.decides && goal === LOWERING ? aim.meanLoad / this.load.needed - 1 : Infinity;
    const over = Math.min(goal.over, OVER_WITHOUT_SURPLUS + surplus);
    aim.heaviest = Math.min(total - (regions - 1) * aim.lightest, aim.meanLoad * (1 + over));
    beam.heaviest = Math.max(beam.heaviest, aim.heaviest);
    return total >= regions * beam.lightest;
  }

  /** Each new region takes the label of an old one that it overlaps, where it can, so that unchanged ones keep theirs. */
  private takeCover(): void {
    const { patch, clumps, regionByClump, slotByEntry, isClaimed, aim } = this;
    const { masks } = this.list;
    const { cover } = this.beam;
    patch.regions[patch.count] = this.partition.spareRegion();
    isClaimed.fill(0);
    slotByEntry.fill(NONE);
    for (let clump = 0; clump < clumps.count; clump++) {
      let entry = 0;
      while ((masks[cover[entry] * WORDS + (clump >> 5)] & (1 << clump)) === 0) entry++;
      regionByClump[clump] = entry;
      const slot = patch.regions.indexOf(clumps.region[clump]);
      if (slotByEntry[entry] !== NONE || isClaimed[slot]) continue;
      slotByEntry[entry] = slot;
      isClaimed[slot] = 1;
    }
    for (let entry = 0; entry < aim.regions; entry++) {
      if (slotByEntry[entry] === NONE) isClaimed[(slotByEntry[entry] = isClaimed.indexOf(0))] = 1;
    }
    for (let clump = 0; clump < clumps.count; clump++)
      clumps.move(clump, patch.regions[slotByEntry[regionByClump[clump]]]);
  }
}
