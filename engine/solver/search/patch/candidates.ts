// Lists every region that a patch could hold, with its cost. Connected sets grow from their lowest piece, past a
// mask of excluded pieces, so that each is met once. They are kept as the tree in which they grew: a set is its
// parent and one more piece, so that any sum over all sets takes one addition for each.
import type { SetCosts } from '../../criteria/set-costs.js';
import type { RuleSet } from '../../state/rule-set.js';
import type { Aim } from './aim.js';
import type { Load } from './load.js';
import { firstPieces, lowestBit, MOST_PIECES, WORDS } from './masks.js';
import type { Patch } from './patch.js';
import type { Pieces } from './pieces.js';

export const MOST_SETS = 300_000;
/** Added to any violation, so that one broken region is better than two that share its shortfall. */
const BROKEN_FEE = 0.01;
const LEVELS = 64;
/** A set may have this many pieces more than a region is cut into. */
const EXTRA_PIECES = 1;

export class Candidates {
  /** Set 0 is the empty one. A set that cannot be a region costs Infinity. */
  count = 0;
  readonly parent = new Int32Array(MOST_SETS + MOST_PIECES);
  readonly piece = new Uint8Array(MOST_SETS + MOST_PIECES);
  readonly cost = new Float64Array(MOST_SETS + MOST_PIECES);
  /** The sets that are the patch's regions now, their cost, and each piece's equal share of its region's. */
  readonly present = new Int32Array(MOST_PIECES);
  presentCost = 0;
  readonly shareByPiece = new Float64Array(MOST_PIECES);
  /** The sets that the last listing looked at. */
  met = 0;
  private readonly pieces: Pieces;
  private readonly costs: SetCosts;
  private readonly rules: RuleSet;
  private readonly load: Load;
  private readonly aim: Aim;
  /** For each level of room left under `heaviest`, the mask of the pieces that may fit. */
  private readonly fitting = new Int32Array((LEVELS + 1) * WORDS);
  private levelsPerLoad = 0;
  private deepest = 0;
  private mostMet = 0;
  /** Totals of the set at each depth of the growth. */
  private readonly loads = new Float64Array(MOST_PIECES + 1);
  private readonly sizes = new Int32Array(MOST_PIECES + 1);
  private readonly heights = new Float64Array(MOST_PIECES + 1);
  private readonly innerLinks = new Float64Array(MOST_PIECES + 1);
  private readonly allowances = new Float64Array(MOST_PIECES + 1);
  private readonly path = new Int32Array(MOST_PIECES + 1);
  private readonly costTotals: Float64Array;
  private readonly ruleTotals: Float64Array;

  constructor(pieces: Pieces, costs: SetCosts, rules: RuleSet, load: Load, aim: Aim) {
    this.pieces = pieces;
    this.costs = costs;
    this.rules = rules;
    this.load = load;
    this.aim = aim;
    this.costTotals = new Float64Array((MOST_PIECES + 1) * costs.width);
    this.ruleTotals = new Float64Array((MOST_PIECES + 1) * rules.width);
    rules.clear(this.ruleTotals, 0);
  }

  /** False if there are more than `most` sets to look at. */
  list(patch: Patch, most: number): boolean {
    const { pieces, aim } = this;
    this.count = 1;
    this.deepest = patch.grain + EXTRA_PIECES - 1;
    this.met = this.presentCost = 0;
    this.mostMet = Math.min(most, MOST_SETS);
    this.allowances[0] = Infinity;
    for (let slot = 0; slot < patch.count; slot++) this.present[slot] = this.listPresent(patch.regions[slot]);
    if (aim.leeway < Infinity) this.allowances[0] = (aim.leeway * this.presentCost) / patch.count;
    this.rankByLoad();
    for (let piece = 0; piece < pieces.count; piece++) {
      const x0 = firstPieces(piece + 1, 0);
      const x1 = firstPieces(piece + 1, 1);
      const x2 = firstPieces(piece + 1, 2);
      this.grow(
        0,
        0,
        x0 ^ firstPieces(piece, 0),
        x1 ^ firstPieces(piece, 1),
        x2 ^ firstPieces(piece, 2),
        x0,
        x1,
        x2,
      );
    }
    return this.met < this.mostMet;
  }

  private rankByLoad(): void {
    const { pieces, fitting, aim } = this;
    this.levelsPerLoad = aim.heaviest > 0 ? LEVELS / aim.heaviest : 0;
    fitting.fill(0);
    for (let piece = 0; piece < pieces.count; piece++) {
      const level = Math.floor(pieces.load[piece] * this.levelsPerLoad);
      if (level <= LEVELS) fitting[level * WORDS + (piece >> 5)] |= 1 << piece;
    }
    for (let at = WORDS; at < fitting.length; at++) fitting[at] |= fitting[at - WORDS];
  }

  private listPresent(region: number): number {
    const { pieces, cost, parent } = this;
    let set = 0;
    let depth = 0;
    for (let piece = 0; piece < pieces.count; piece++) {
      if (pieces.region[piece] !== region) continue;
      // A part of a region need not be connected.
      cost[set] = Infinity;
      this.add(set, piece, depth++, true);
      set = this.count - 1;
    }
    this.presentCost += cost[set];
    for (let at = set; at > 0; at = parent[at]) this.shareByPiece[this.piece[at]] = cost[set] / depth;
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
    const { load, adjacent } = this.pieces;
    const { aim, fitting, levelsPerLoad } = this;
    const room = aim.heaviest - this.loads[depth];
    const widest = (aim.heaviest - aim.lightest) * (1 + 1e-9);
    while ((f0 | f1 | f2) !== 0 && this.met < this.mostMet) {
      let piece;
      if (f0 !== 0) {
        piece = lowestBit(f0);
        f0 &= f0 - 1;
      } else if (f1 !== 0) {
        piece = 32 + lowestBit(f1);
        f1 &= f1 - 1;
      } else {
        piece = 64 + lowestBit(f2);
        f2 &= f2 - 1;
      }
      const left = room - load[piece];
      if (left < 0) continue;
      const level = ((left * levelsPerLoad) | 0) * WORDS;
      const a0 = adjacent[piece * WORDS];
      const a1 = adjacent[piece * WORDS + 1];
      const a2 = adjacent[piece * WORDS + 2];
      const g0 = (f0 | (a0 & ~x0)) & fitting[level];
      const g1 = (f1 | (a1 & ~x1)) & fitting[level + 1];
      const g2 = (f2 | (a2 & ~x2)) & fitting[level + 2];
      const canGrow = (g0 | g1 | g2) !== 0 && depth < this.deepest;
      if ((!canGrow && left > widest) || !this.add(from, piece, depth, false)) continue;
      const set = this.count - 1;
      if (canGrow) this.grow(set, depth + 1, g0, g1, g2, x0 | a0, x1 | a1, x2 | a2);
      if (this.count === set + 1 && this.cost[set] === Infinity) this.count--;
    }
  }

  /** Records the set `from` with one more piece, unless neither it nor a set that grows from it is worth having. */
  private add(from: number, piece: number, depth: number, isPresent: boolean): boolean {
    const { pieces, costs, costTotals, aim, rules, ruleTotals } = this;
    const { width } = costs;
    const { costRows } = pieces;
    const next = depth + 1;
    this.met++;
    const load = (this.loads[next] = this.loads[depth] + pieces.load[piece]);
    let fill = load / this.load.needed;
    if (!this.load.decides) {
      const at = next * rules.width;
      rules.merge(ruleTotals, at, ruleTotals, at - rules.width, pieces.ruleRows, piece * rules.width);
      if (!isPresent && aim.violation === Infinity && rules.isHopeless(ruleTotals, at)) return false;
      fill = isPresent || load >= aim.lightest ? rules.fill(ruleTotals, at) : 0;
    }
    for (let column = 0, at = depth * width, row = piece * width; column < width; column++) {
      costTotals[at + width + column] = costTotals[at + column] + costRows[row + column];
    }
    let cost = costs.value(costTotals, next * width);
    if (pieces.links.length > 0) cost += costs.perInnerLink * this.addLinks(piece, depth);
    cost *= aim.objective;
    const allowance = (this.allowances[next] = this.allowances[depth] + this.shareByPiece[piece]);
    if (cost > allowance) return false;
    const size = (this.sizes[next] = this.sizes[depth] + pieces.size[piece]);
    const height = (this.heights[next] = this.heights[depth] + pieces.height[piece]);
    if (isPresent || load >= aim.lightest) {
      if (fill >= 1) cost += aim.flow * (Math.min(fill, size) - 1) * (height / size - aim.level);
      else
        cost +=
          aim.violation === Infinity ? Infinity : (aim.violation * (1 - fill + BROKEN_FEE) * height) / size;
    } else cost = Infinity;
    const set = this.count++;
    this.parent[set] = from;
    this.piece[set] = piece;
    this.cost[set] = cost;
    return true;
  }

  private addLinks(piece: number, depth: number): number {
    const { path, innerLinks } = this;
    const { links } = this.pieces;
    let inner = innerLinks[depth] + links[piece * MOST_PIECES + piece] / 2;
    for (let at = 0; at < depth; at++) inner += links[piece * MOST_PIECES + path[at]];
    path[depth] = piece;
    return (innerLinks[depth + 1] = inner);
  }
}
