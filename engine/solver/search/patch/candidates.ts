// Lists every region that a patch could hold, with its cost. Connected sets grow from their lowest clump, past a
// mask of excluded clumps, so that each is met once. They are kept as the tree in which they grew: a set is its
// parent and one more clump, so that any sum over all sets takes one addition for each.
import type { SetCosts } from '../../criteria/set-costs.js';
import type { RuleSet } from '../../state/rule-set.js';
import type { Aim } from './aim.js';
import type { Load } from './load.js';
import { firstClumps, lowestBit, MOST_CLUMPS, WORDS } from './masks.js';
import type { Patch } from './patch.js';
import type { Clumps } from './clumps.js';

export const MOST_SETS = 300_000;
/** Added to any violation, so that one broken region is better than two that share its shortfall. */
const BROKEN_FEE = 0.01;
const LEVELS = 64;
/** A set may have this many clumps more than a region is cut into. */
const EXTRA_CLUMPS = 1;

export class Candidates {
  /** Set 0 is the empty one. A set that cannot be a region costs Infinity. */
  count = 0;
  readonly parent = new Int32Array(MOST_SETS + MOST_CLUMPS);
  readonly clump = new Uint8Array(MOST_SETS + MOST_CLUMPS);
  readonly cost = new Float64Array(MOST_SETS + MOST_CLUMPS);
  /** The sets that are the patch's regions now, their cost, and each clump's equal share of its region's. */
  readonly present = new Int32Array(MOST_CLUMPS);
  presentCost = 0;
  readonly shareByClump = new Float64Array(MOST_CLUMPS);
  /** The sets that the last listing looked at. */
  met = 0;
  private readonly clumps: Clumps;
  private readonly costs: SetCosts;
  private readonly rules: RuleSet;
  private readonly load: Load;
  private readonly aim: Aim;
  /** For each level of room left under `heaviest`, the mask of the clumps that may fit. */
  private readonly fitting = new Int32Array((LEVELS + 1) * WORDS);
  private levelsPerLoad = 0;
  private deepest = 0;
  private mostMet = 0;
  /** Totals of the set at each depth of the growth. */
  private readonly loads = new Float64Array(MOST_CLUMPS + 1);
  private readonly sizes = new Int32Array(MOST_CLUMPS + 1);
  private readonly penalties = new Float64Array(MOST_CLUMPS + 1);
  private readonly innerLinks = new Float64Array(MOST_CLUMPS + 1);
  private readonly innerLengths = new Float64Array(MOST_CLUMPS + 1);
  private readonly allowances = new Float64Array(MOST_CLUMPS + 1);
  private readonly path = new Int32Array(MOST_CLUMPS + 1);
  private readonly costTotals: Float64Array;
  private readonly ruleTotals: Float64Array;

  constructor(clumps: Clumps, costs: SetCosts, rules: RuleSet, load: Load, aim: Aim) {
    this.clumps = clumps;
    this.costs = costs;
    this.rules = rules;
    this.load = load;
    this.aim = aim;
    this.costTotals = new Float64Array((MOST_CLUMPS + 1) * costs.width);
    this.ruleTotals = new Float64Array((MOST_CLUMPS + 1) * rules.width);
    rules.clear(this.ruleTotals, 0);
  }

  /** False if there are more than `most` sets to look at. */
  list(patch: Patch, most: number): boolean {
    const { clumps, aim } = this;
    this.count = 1;
    this.deepest = patch.grain + EXTRA_CLUMPS - 1;
    this.met = this.presentCost = 0;
    this.mostMet = Math.min(most, MOST_SETS);
    this.allowances[0] = Infinity;
    for (let slot = 0; slot < patch.count; slot++) this.present[slot] = this.listPresent(patch.regions[slot]);
    if (aim.leeway < Infinity && !this.costs.canFall)
      this.allowances[0] = (aim.leeway * this.presentCost) / patch.count;
    this.rankByLoad();
    for (let clump = 0; clump < clumps.count; clump++) {
      const x0 = firstClumps(clump + 1, 0);
      const x1 = firstClumps(clump + 1, 1);
      const x2 = firstClumps(clump + 1, 2);
      this.grow(
        0,
        0,
        x0 ^ firstClumps(clump, 0),
        x1 ^ firstClumps(clump, 1),
        x2 ^ firstClumps(clump, 2),
        x0,
        x1,
        x2,
      );
    }
    return this.met < this.mostMet;
  }

  private rankByLoad(): void {
    const { clumps, fitting, aim } = this;
    this.levelsPerLoad = aim.heaviest > 0 ? LEVELS / aim.heaviest : 0;
    fitting.fill(0);
    for (let clump = 0; clump < clumps.count; clump++) {
      const level = Math.floor(clumps.load[clump] * this.levelsPerLoad);
      if (level <= LEVELS) fitting[level * WORDS + (clump >> 5)] |= 1 << clump;
    }
    for (let at = WORDS; at < fitting.length; at++) fitting[at] |= fitting[at - WORDS];
  }

  private listPresent(region: number): number {
    const { clumps, cost, parent } = this;
    let set = 0;
    let depth = 0;
    for (let clump = 0; clump < clumps.count; clump++) {
      if (clumps.region[clump] !== region) continue;
      // A part of a region need not be connected.
      cost[set] = Infinity;
      this.add(set, clump, depth++, true);
      set = this.count - 1;
    }
    this.presentCost += cost[set];
    for (let at = set; at > 0; at = parent[at]) this.shareByClump[this.clump[at]] = cost[set] / depth;
    return set;
  }

  /** `f` holds the neighbours still to be tried, and `x` those that are in the set, in `f` or excluded. */
  private grow(
    from: number,
    depth: number,
    f0: number,
    f1: number,
    f2: number,
    x0: number,
    x1: number,
    x2: number,
  ): void {
    const { load, adjacent } = this.clumps;
    const { aim, fitting, levelsPerLoad } = this;
    const room = aim.heaviest - this.loads[depth];
    const widest = (aim.heaviest - aim.lightest) * (1 + 1e-9);
    while ((f0 | f1 | f2) !== 0 && this.met < this.mostMet) {
      let clump;
      if (f0 !== 0) {
        clump = lowestBit(f0);
        f0 &= f0 - 1;
      } else if (f1 !== 0) {
        clump = 32 + lowestBit(f1);
        f1 &= f1 - 1;
      } else {
        clump = 64 + lowestBit(f2);
        f2 &= f2 - 1;
      }
      const left = room - load[clump];
      if (left < 0) continue;
      const level = ((left * levelsPerLoad) | 0) * WORDS;
      const a0 = adjacent[clump * WORDS];
      const a1 = adjacent[clump * WORDS + 1];
      const a2 = adjacent[clump * WORDS + 2];
      const g0 = (f0 | (a0 & ~x0)) & fitting[level];
      const g1 = (f1 | (a1 & ~x1)) & fitting[level + 1];
      const g2 = (f2 | (a2 & ~x2)) & fitting[level + 2];
      const canGrow = (g0 | g1 | g2) !== 0 && depth < this.deepest;
      if ((!canGrow && left > widest) || !this.add(from, clump, depth, false)) continue;
      const set = this.count - 1;
      if (canGrow) this.grow(set, depth + 1, g0, g1, g2, x0 | a0, x1 | a1, x2 | a2);
      if (this.count === set + 1 && this.cost[set] === Infinity) this.count--;
    }
  }

  /** Records the set `from` with one more clump, unless neither it nor a set that grows from it is worth having. */
  private add(from: number, clump: number, depth: number, isPresent: boolean): boolean {
    const { clumps, costs, costTotals, aim, rules, ruleTotals } = this;
    const { width } = costs;
    const { costRows } = clumps;
    const next = depth + 1;
    this.met++;
    const load = (this.loads[next] = this.loads[depth] + clumps.load[clump]);
    let adequacy = load / this.load.needed;
    if (!this.load.decides) {
      const at = next * rules.width;
      rules.merge(ruleTotals, at, ruleTotals, at - rules.width, clumps.ruleRows, clump * rules.width);
      if (!isPresent && aim.violation === Infinity && rules.isHopeless(ruleTotals, at)) return false;
      adequacy = isPresent || load >= aim.lightest ? rules.adequacy(ruleTotals, at) : 0;
    }
    for (let column = 0, at = depth * width, row = clump * width; column < width; column++) {
      costTotals[at + width + column] = costTotals[at + column] + costRows[row + column];
    }
    if (costs.countsLinks) this.addLinks(clump, depth);
    let cost =
      aim.objective * costs.value(costTotals, next * width, this.innerLinks[next], this.innerLengths[next]);
    const allowance = (this.allowances[next] = this.allowances[depth] + this.shareByClump[clump]);
    if (cost > allowance) return false;
    const size = (this.sizes[next] = this.sizes[depth] + clumps.size[clump]);
    const penalty = (this.penalties[next] = this.penalties[depth] + clumps.penalty[clump]);
    if (isPresent || load >= aim.lightest) {
      if (adequacy >= 1) cost += aim.flow * (Math.min(adequacy, size) - 1) * (penalty / size - aim.level);
      else
        cost +=
          aim.violation === Infinity
            ? Infinity
            : (aim.violation * (1 - adequacy + BROKEN_FEE) * penalty) / size;
    } else cost = Infinity;
    const set = this.count++;
    this.parent[set] = from;
    this.clump[set] = clump;
    this.cost[set] = cost;
    return true;
  }

  private addLinks(clump: number, depth: number): void {
    const { path, innerLinks, innerLengths } = this;
    const { links, lengths } = this.clumps;
    const row = clump * MOST_CLUMPS;
    let inner = innerLinks[depth] + links[row + clump] / 2;
    let length = innerLengths[depth] + lengths[row + clump] / 2;
    for (let at = 0; at < depth; at++) {
      inner += links[row + path[at]];
      length += lengths[row + path[at]];
    }
    path[depth] = clump;
    innerLinks[depth + 1] = inner;
    innerLengths[depth + 1] = length;
  }
}
