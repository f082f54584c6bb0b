import type { Term } from '../problem.js';
import { type Grouping, sumBy } from '../statistics/grouping.js';
import { NONE, type Partition } from '../state/partition.js';
import type { Criterion, SetCost } from './criterion.js';

/** Follows any cost that depends on a region's totals alone. An empty region costs nothing. */
export class Totals implements Criterion {
  private readonly partition: Partition;
  private readonly cost: SetCost;
  private readonly width: number;
  private readonly rows: Float64Array;
  private readonly totals: Float64Array;
  private readonly costByRegion: Float64Array;
  private readonly flow: Float64Array;
  private readonly trial: Float64Array;

  constructor(partition: Partition, cost: SetCost) {
    const areas = partition.regionByArea.length;
    const width = cost.columns.length;
    this.partition = partition;
    this.cost = cost;
    this.width = width;
    this.rows = new Float64Array(areas * width);
    cost.columns.forEach((values, column) => {
      for (let area = 0; area < areas; area++) this.rows[area * width + column] = values[area];
    });
    this.totals = new Float64Array((areas + 1) * width);
    this.costByRegion = new Float64Array(areas + 1);
    this.flow = new Float64Array(width);
    this.trial = new Float64Array(width);
  }

  moved(area: number, from: number, to: number): void {
    if (from !== NONE) this.count(area, from, -1);
    this.count(area, to, 1);
  }

  private count(area: number, region: number, sign: number): void {
    const { width, rows, totals } = this;
    const isEmpty = this.partition.sizeByRegion[region] === 0;
    for (let column = 0, at = region * width; column < width; column++, at++) {
      totals[at] = isEmpty ? 0 : totals[at] + sign * rows[area * width + column];
    }
    this.costByRegion[region] = isEmpty ? 0 : this.cost.value(totals, region * width, 0, 0);
  }

  moveDelta(area: number, from: number, to: number): number {
    const at = area * this.width;
    return this.change(from, -1, this.rows, at, 1) + this.change(to, 1, this.rows, at, 1);
  }

  exchangeDelta(areas: Int32Array, count: number, a: number, b: number): number {
    const { width, rows, flow } = this;
    flow.fill(0);
    let net = 0;
    for (let at = 0; at < count; at++) {
      const sign = this.partition.regionByArea[areas[at]] === a ? 1 : -1;
      net += sign;
      for (let column = 0; column < width; column++) flow[column] += sign * rows[areas[at] * width + column];
    }
    return this.change(a, -1, flow, 0, net) + this.change(b, 1, flow, 0, net);
  }

  /** The change in a region's cost if it gained `sign` times so many areas, whose totals are the row at `at`. */
  private change(region: number, sign: number, rows: Float64Array, at: number, areas: number): number {
    const { width, totals, trial } = this;
    if (this.partition.sizeByRegion[region] + sign * areas === 0) return -this.costByRegion[region];
    for (let column = 0; column < width; column++)
      trial[column] = totals[region * width + column] + sign * rows[at + column];
    return this.cost.value(trial, 0, 0, 0) - this.costByRegion[region];
  }

  regionValue(region: number): number {
    const { width, rows, trial } = this;
    const { firstByRegion, nextByArea } = this.partition;
    if (firstByRegion[region] === NONE) return 0;
    trial.fill(0);
    for (let area = firstByRegion[region]; area !== NONE; area = nextByArea[area]) {
      for (let column = 0; column < width; column++) trial[column] += rows[area * width + column];
    }
    return this.cost.value(trial, 0, 0, 0);
  }
}

/** For a term whose columns all add over areas. */
export const contractTotals = (term: Term, nodes: Grouping): Term => ({
  ...term,
  columns: term.columns.map((values) => sumBy(values, nodes)),
});
