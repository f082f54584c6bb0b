import type { Term } from '../../problem.js';
import { Marks } from '../../state/marks.js';
import { NONE, type Partition } from '../../state/partition.js';
import type { Criterion } from '../criterion.js';
import { AREAS, costOfSums, CUT_LINKS, PERIMETER, WIDTH } from './cost.js';

/** Follows each region's shape. A region's row has the sums of its areas' rows, less its inner links. */
export class Shapes implements Criterion {
  private readonly partition: Partition;
  private readonly weight: number;
  private readonly lengths: Float64Array;
  private readonly rows: Float64Array;
  private readonly sums: Float64Array;
  private readonly costByRegion: Float64Array;
  /** As the partition's, but NONE for an area that is not yet in the sums. */
  private readonly regionByArea: Int32Array;
  private readonly flow = new Float64Array(WIDTH);
  private readonly trial = new Float64Array(WIDTH);
  private readonly moving: Marks;

  constructor(partition: Partition, { weight, columns, lengths }: Term) {
    if (!lengths) throw new Error('Shapes need the lengths of the links');
    const areas = partition.regionByArea.length;
    this.partition = partition;
    this.weight = weight;
    this.lengths = lengths;
    this.rows = new Float64Array(areas * WIDTH);
    columns.forEach((values, column) => {
      for (let area = 0; area < areas; area++) this.rows[area * WIDTH + column] = values[area];
    });
    this.sums = new Float64Array((areas + 1) * WIDTH);
    this.costByRegion = new Float64Array(areas + 1);
    this.regionByArea = new Int32Array(areas).fill(NONE);
    this.moving = new Marks(areas);
  }

  moved(area: number, from: number, to: number): void {
    if (from !== NONE) this.count(area, from, -1);
    this.count(area, to, 1);
    this.regionByArea[area] = to;
    this.partition.work += 8;
  }

  private count(area: number, region: number, sign: number): void {
    const { rows, sums, lengths, regionByArea } = this;
    const { offsets, neighbors } = this.partition.graph;
    const row = region * WIDTH;
    for (let column = 0; column < WIDTH; column++) sums[row + column] += sign * rows[area * WIDTH + column];
    for (let at = offsets[area]; at < offsets[area + 1]; at++) {
      if (regionByArea[neighbors[at]] !== region) continue;
      sums[row + CUT_LINKS] -= 2 * sign;
      sums[row + PERIMETER] -= 2 * sign * lengths[at];
    }
    // Rounding errors must not pass to the next region that takes this label.
    if (sums[row + AREAS] === 0) sums.fill(0, row, row + WIDTH);
    this.costByRegion[region] = costOfSums(sums, row, 0, 0);
  }

  moveDelta(area: number, from: number, to: number): number {
    const { lengths, regionByArea, rows } = this;
    const { offsets, neighbors } = this.partition.graph;
    let linksFrom = 0;
    let lengthFrom = 0;
    let linksTo = 0;
    let lengthTo = 0;
    for (let at = offsets[area]; at < offsets[area + 1]; at++) {
      const region = regionByArea[neighbors[at]];
      if (region === from) {
        linksFrom++;
        lengthFrom += lengths[at];
      } else if (region === to) {
        linksTo++;
        lengthTo += lengths[at];
      }
    }
    this.partition.work += (offsets[area + 1] - offsets[area]) >> 1;
    const leaving = this.change(from, -1, rows, area * WIDTH, -linksFrom, -lengthFrom);
    return this.weight * (leaving + this.change(to, 1, rows, area * WIDTH, linksTo, lengthTo));
  }

  exchangeDelta(areas: Int32Array, count: number, a: number, b: number): number {
    const { lengths, regionByArea, rows, flow } = this;
    const { offsets, neighbors } = this.partition.graph;
    const { stamps } = this.moving;
    const stamp = this.moving.fresh();
    for (let index = 0; index < count; index++) stamps[areas[index]] = stamp;
    flow.fill(0);
    // The inner links that each region gains.
    let linksA = 0;
    let lengthA = 0;
    let linksB = 0;
    let lengthB = 0;
    for (let index = 0; index < count; index++) {
      const area = areas[index];
      const from = regionByArea[area];
      const sign = from === a ? 1 : -1;
      for (let column = 0; column < WIDTH; column++) flow[column] += sign * rows[area * WIDTH + column];
      for (let at = offsets[area]; at < offsets[area + 1]; at++) {
        const region = regionByArea[neighbors[at]];
        if (stamps[neighbors[at]] === stamp) {
          // Met from both ends, it passes from one region to the other, or stays cut.
          const share = region === from ? sign / 2 : 0;
          linksA -= share;
          lengthA -= share * lengths[at];
          linksB += share;
          lengthB += share * lengths[at];
        } else if (region === a) {
          linksA -= sign;
          lengthA -= sign * lengths[at];
        } else if (region === b) {
          linksB += sign;
          lengthB += sign * lengths[at];
        }
      }
      this.partition.work += offsets[area + 1] - offsets[area];
    }
    return (
      this.weight *
      (this.change(a, -1, flow, 0, linksA, lengthA) + this.change(b, 1, flow, 0, linksB, lengthB))
    );
  }

  /** The change in a region's cost if it gained `sign` times the row at `at`, and these inner links. */
  private change(
    region: number,
    sign: number,
    rows: Float64Array,
    at: number,
    links: number,
    length: number,
  ): number {
    const { sums, trial } = this;
    for (let column = 0; column < WIDTH; column++)
      trial[column] = sums[region * WIDTH + column] + sign * rows[at + column];
    return costOfSums(trial, 0, links, length) - this.costByRegion[region];
  }

  regionValue(region: number): number {
    const { lengths, rows, trial } = this;
    const { regionByArea, firstByRegion, nextByArea, graph } = this.partition;
    trial.fill(0);
    let ends = 0;
    let length = 0;
    for (let area = firstByRegion[region]; area !== NONE; area = nextByArea[area]) {
      for (let column = 0; column < WIDTH; column++) trial[column] += rows[area * WIDTH + column];
      for (let at = graph.offsets[area]; at < graph.offsets[area + 1]; at++) {
        if (regionByArea[graph.neighbors[at]] !== region) continue;
        ends++;
        length += lengths[at];
      }
    }
    return this.weight * costOfSums(trial, 0, ends / 2, length / 2);
  }
}
