import { areaCount, type Graph } from '../graph.js';
import type { SetCost } from './criterion.js';

/** A sum of costs for any set of areas. A set's totals are a row of `width` numbers, which add. */
export class SetCosts {
  readonly width: number;
  /** Each area's own row. */
  readonly rows: Float64Array;
  readonly countsLinks: boolean;
  readonly lengths: Float64Array | undefined;
  readonly canFall: boolean;
  private readonly costs: SetCost[];
  private readonly only: SetCost | undefined;

  constructor(costs: SetCost[], graph: Graph) {
    this.costs = costs;
    this.only = costs.length === 1 ? this.costs[0] : undefined;
    this.countsLinks = costs.some((cost) => cost.countsLinks);
    this.lengths = costs.find((cost) => cost.lengths)?.lengths;
    this.canFall = costs.some((cost) => cost.canFall);
    const columns = this.costs.flatMap((cost) => cost.columns);
    const width = columns.length;
    this.width = width;
    this.rows = new Float64Array(areaCount(graph) * width);
    columns.forEach((values, column) => {
      for (let area = 0; area < values.length; area++) this.rows[area * width + column] = values[area];
    });
  }

  /** The objective of a whole partition. */
  total(labels: Int32Array, { offsets, neighbors }: Graph): number {
    const { width, rows } = this;
    const totals = new Float64Array((labels.length + 1) * width);
    const links = new Float64Array(labels.length + 1);
    const lengths = new Float64Array(labels.length + 1);
    labels.forEach((label, area) => {
      for (let column = 0; column < width; column++)
        totals[label * width + column] += rows[area * width + column];
      for (let at = offsets[area]; at < offsets[area + 1]; at++) {
        if (labels[neighbors[at]] !== label) continue;
        links[label] += 0.5;
        if (this.lengths) lengths[label] += this.lengths[at] / 2;
      }
    });
    let total = 0;
    for (const label of new Set(labels))
      total += this.value(totals, label * width, links[label], lengths[label]);
    return total;
  }

  /** As in `SetCost`. */
  value(totals: Float64Array, at: number, links: number, length: number): number {
    if (this.only !== undefined) return this.only.value(totals, at, links, length);
    const { costs } = this;
    let value = 0;
    for (let index = 0; index < costs.length; at += costs[index++].columns.length)
      value += costs[index].value(totals, at, links, length);
    return value;
  }
}
