// A patch as a small graph of clumps, each of one area or a few. They are numbered breadth-first from a far
// end, so that a cover which is built in that order has a short frontier.
import type { SetCosts } from '../../criteria/set-costs.js';
import type { Random } from '../../random.js';
import { NONE, type Partition } from '../../state/partition.js';
import { Clumping } from './clumping.js';
import type { Load } from './load.js';
import { MOST_CLUMPS, WORDS } from './masks.js';
import type { Patch } from './patch.js';

const UNNUMBERED = MOST_CLUMPS;

export class Clumps {
  count = 0;
  readonly load = new Float64Array(MOST_CLUMPS);
  readonly size = new Int32Array(MOST_CLUMPS);
  /** The sum over a clump's areas. */
  readonly penalty = new Float64Array(MOST_CLUMPS);
  readonly region = new Int32Array(MOST_CLUMPS);
  /** A mask for each clump. */
  readonly adjacent = new Int32Array(MOST_CLUMPS * WORDS);
  /** Between each two clumps, if the objective counts links. A clump's own are counted from both ends. */
  readonly links: Int32Array;
  /** The length of those links, if the objective measures them. */
  readonly lengths: Float64Array;
  readonly costRows: Float64Array;
  readonly ruleRows: Float64Array;
  /** Weighs a region's surplus or its violation, as `Weights` says. */
  readonly penaltyByArea: Float64Array;
  private readonly partition: Partition;
  private readonly costs: SetCosts;
  private readonly loadByArea: Float64Array;
  private readonly random: Random;
  private readonly clumping: Clumping;
  private readonly headByClump = new Int32Array(MOST_CLUMPS);
  /** NONE outside the patch, and between calls. */
  private readonly clumpByArea: Int32Array;

  constructor(partition: Partition, costs: SetCosts, { byArea }: Load, random: Random) {
    this.partition = partition;
    this.costs = costs;
    this.loadByArea = byArea;
    this.random = random;
    this.clumping = new Clumping(partition, costs, byArea, random);
    this.links = new Int32Array(costs.countsLinks ? MOST_CLUMPS * MOST_CLUMPS : 0);
    this.lengths = new Float64Array(this.links.length);
    this.costRows = new Float64Array(MOST_CLUMPS * costs.width);
    this.ruleRows = new Float64Array(MOST_CLUMPS * partition.rules.width);
    this.penaltyByArea = new Float64Array(byArea.length);
    this.clumpByArea = new Int32Array(byArea.length).fill(NONE);
  }

  cut(patch: Patch): void {
    for (let slot = 0; slot < patch.count; slot++) this.clumping.form(patch.regions[slot], patch.grain);
    this.numberFrom(this.partition.firstByRegion[patch.regions[this.random.below(patch.count)]], patch);
    this.numberFrom(this.headByClump[this.count - 1], patch);
    this.adjacent.fill(0);
    this.costRows.fill(0);
    this.links.fill(0, 0, this.count * MOST_CLUMPS);
    this.lengths.fill(0, 0, this.count * MOST_CLUMPS);
    for (let clump = 0; clump < this.count; clump++) this.describe(clump);
    this.mark(patch, NONE);
  }

  move(clump: number, region: number): void {
    if (this.region[clump] === region) return;
    const { nextByArea } = this.clumping;
    for (let area = this.headByClump[clump]; area !== NONE; area = nextByArea[area])
      this.partition.move(area, region);
  }

  private mark({ regions, count }: Patch, mark: number): void {
    const { firstByRegion, nextByArea } = this.partition;
    for (let slot = 0; slot < count; slot++) {
      for (let area = firstByRegion[regions[slot]]; area !== NONE; area = nextByArea[area])
        this.clumpByArea[area] = mark;
    }
  }

  private numberFrom(start: number, patch: Patch): void {
    const { clumpByArea, headByClump } = this;
    const { headByArea, nextByArea } = this.clumping;
    const { offsets, neighbors } = this.partition.graph;
    this.mark(patch, UNNUMBERED);
    headByClump[0] = headByArea[start];
    clumpByArea[headByClump[0]] = 0;
    let count = 1;
    for (let clump = 0; clump < count; clump++) {
      for (let area = headByClump[clump]; area !== NONE; area = nextByArea[area]) {
        clumpByArea[area] = clump;
        for (let at = offsets[area]; at < offsets[area + 1]; at++) {
          const head = headByArea[neighbors[at]];
          if (clumpByArea[neighbors[at]] === NONE || clumpByArea[head] !== UNNUMBERED) continue;
          headByClump[count] = head;
          clumpByArea[head] = count++;
        }
      }
    }
    this.count = count;
  }

  private describe(clump: number): void {
    const { partition, costRows, ruleRows, links } = this;
    const { rules, graph } = partition;
    const { width, rows, lengths } = this.costs;
    const ruleAt = clump * rules.width;
    this.load[clump] = this.size[clump] = this.penalty[clump] = 0;
    this.region[clump] = partition.regionByArea[this.headByClump[clump]];
    rules.clear(ruleRows, ruleAt);
    for (let area = this.headByClump[clump]; area !== NONE; area = this.clumping.nextByArea[area]) {
      this.load[clump] += this.loadByArea[area];
      this.size[clump]++;
      this.penalty[clump] += this.penaltyByArea[area];
      rules.merge(ruleRows, ruleAt, ruleRows, ruleAt, rules.values, area * rules.width);
      for (let column = 0; column < width; column++)
        costRows[clump * width + column] += rows[area * width + column];
      for (let at = graph.offsets[area]; at < graph.offsets[area + 1]; at++) {
        const other = this.clumpByArea[graph.neighbors[at]];
        if (other === NONE) continue;
        if (other !== clump) this.adjacent[clump * WORDS + (other >> 5)] |= 1 << other;
        if (links.length > 0) links[clump * MOST_CLUMPS + other]++;
        if (lengths) this.lengths[clump * MOST_CLUMPS + other] += lengths[at];
      }
      partition.work += 10 + (width >> 2);
    }
  }
}
