// A patch as a small graph of pieces, each an area or a clump of areas. They are numbered breadth-first from a far
// end, so that a cover which is built in that order has a short frontier.
import type { SetCosts } from '../../criteria/set-costs.js';
import type { Random } from '../../random.js';
import { NONE, type Partition } from '../../state/partition.js';
import { Clumps } from './clumps.js';
import type { Load } from './load.js';
import { MOST_PIECES, WORDS } from './masks.js';
import type { Patch } from './patch.js';

const UNNUMBERED = MOST_PIECES;

export class Pieces {
  count = 0;
  readonly load = new Float64Array(MOST_PIECES);
  readonly size = new Int32Array(MOST_PIECES);
  /** The sum over a piece's areas. */
  readonly height = new Float64Array(MOST_PIECES);
  readonly region = new Int32Array(MOST_PIECES);
  /** A mask for each piece. */
  readonly adjacent = new Int32Array(MOST_PIECES * WORDS);
  /** Between each two pieces, if the objective counts links. A piece's own are counted from both ends. */
  readonly links: Int32Array;
  readonly costRows: Float64Array;
  readonly ruleRows: Float64Array;
  /** The ground that surplus flows down. */
  readonly heightByArea: Float64Array;
  private readonly partition: Partition;
  private readonly costs: SetCosts;
  private readonly loadByArea: Float64Array;
  private readonly random: Random;
  private readonly clumps: Clumps;
  private readonly headByPiece = new Int32Array(MOST_PIECES);
  /** NONE outside the patch, and between calls. */
  private readonly pieceByArea: Int32Array;

  constructor(partition: Partition, costs: SetCosts, { byArea }: Load, random: Random) {
    this.partition = partition;
    this.costs = costs;
    this.loadByArea = byArea;
    this.random = random;
    this.clumps = new Clumps(partition, costs, byArea, random);
    this.links = new Int32Array(costs.perInnerLink === 0 ? 0 : MOST_PIECES * MOST_PIECES);
    this.costRows = new Float64Array(MOST_PIECES * costs.width);
    this.ruleRows = new Float64Array(MOST_PIECES * partition.rules.width);
    this.heightByArea = new Float64Array(byArea.length);
    this.pieceByArea = new Int32Array(byArea.length).fill(NONE);
  }

  cut(patch: Patch): void {
    for (let slot = 0; slot < patch.count; slot++) this.clumps.form(patch.regions[slot], patch.grain);
    this.numberFrom(this.partition.firstByRegion[patch.regions[this.random.below(patch.count)]], patch);
    this.numberFrom(this.headByPiece[this.count - 1], patch);
    this.adjacent.fill(0);
    this.costRows.fill(0);
    this.links.fill(0, 0, this.count * MOST_PIECES);
    for (let piece = 0; piece < this.count; piece++) this.describe(piece);
    this.mark(patch, NONE);
  }

  move(piece: number, region: number): void {
    if (this.region[piece] === region) return;
    const { nextByArea } = this.clumps;
    for (let area = this.headByPiece[piece]; area !== NONE; area = nextByArea[area])
      this.partition.move(area, region);
  }

  private mark({ regions, count }: Patch, mark: number): void {
    const { firstByRegion, nextByArea } = this.partition;
    for (let slot = 0; slot < count; slot++) {
      for (let area = firstByRegion[regions[slot]]; area !== NONE; area = nextByArea[area])
        this.pieceByArea[area] = mark;
    }
  }

  private numberFrom(start: number, patch: Patch): void {
    const { pieceByArea, headByPiece } = this;
    const { headByArea, nextByArea } = this.clumps;
    const { offsets, neighbors } = this.partition.graph;
    this.mark(patch, UNNUMBERED);
    headByPiece[0] = headByArea[start];
    pieceByArea[headByPiece[0]] = 0;
    let count = 1;
    for (let piece = 0; piece < count; piece++) {
      for (let area = headByPiece[piece]; area !== NONE; area = nextByArea[area]) {
        pieceByArea[area] = piece;
        for (let at = offsets[area]; at < offsets[area + 1]; at++) {
          const head = headByArea[neighbors[at]];
          if (pieceByArea[neighbors[at]] === NONE || pieceByArea[head] !== UNNUMBERED) continue;
          headByPiece[count] = head;
          pieceByArea[head] = count++;
        }
      }
    }
    this.count = count;
  }

  private describe(piece: number): void {
    const { partition, costRows, ruleRows, links } = this;
    const { rules, graph } = partition;
    const { width, rows } = this.costs;
    const ruleAt = piece * rules.width;
    this.load[piece] = this.size[piece] = this.height[piece] = 0;
    this.region[piece] = partition.regionByArea[this.headByPiece[piece]];
    rules.clear(ruleRows, ruleAt);
    for (let area = this.headByPiece[piece]; area !== NONE; area = this.clumps.nextByArea[area]) {
      this.load[piece] += this.loadByArea[area];
      this.size[piece]++;
      this.height[piece] += this.heightByArea[area];
      rules.merge(ruleRows, ruleAt, ruleRows, ruleAt, rules.values, area * rules.width);
      for (let column = 0; column < width; column++)
        costRows[piece * width + column] += rows[area * width + column];
      for (let at = graph.offsets[area]; at < graph.offsets[area + 1]; at++) {
        const other = this.pieceByArea[graph.neighbors[at]];
        if (other === NONE) continue;
        if (other !== piece) this.adjacent[piece * WORDS + (other >> 5)] |= 1 << other;
        if (links.length > 0) links[piece * MOST_PIECES + other]++;
      }
      partition.work += 10 + (width >> 2);
    }
  }
}
