import { areaCount, type Graph } from '../graph.js';
import type { SetCost } from './criterion.js';

/** A sum of costs for any set of areas. A set's totals are a row of `width` numbers, which add. */
export class SetCosts {
  readonly width: number;
  /** Each area's own row. */
  readonly rows: Float64Array;
  readonly perInnerLink: number;
  private readonly costs: SetCost[];
  private readonly only: SetCost | undefined;

  constructor(costs: SetCost[], graph: Graph) {
    this.costs = costs;
    this.only = costs.length === 1 ? this.costs[0] : undefined;
    this.perInnerLink = this.costs.reduce((sum, cost) => sum + cost.perInnerLink, 0);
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
    let total = 0;
    labels.forEach((label, area) => {
      for (let column = 0; column < width; column++)
        totals[label * width + column] += rows[area * width + column];
      for (let at = offsets[area]; at < offsets[area + 1]; at++) {
        if (labels[neighbors[at]] === label) total += this.perInnerLink / 2;
      }
    });
    for (const label of new Set(labels)) total += this.value(totals, label * width);
    return total;
  }

  /** Without the set's inner links. */
  value(totals: Float64Array, at: number): number {
    if (this.only !== undefined) return this.only.value(totals, at);
    const { costs } = this;
    let value = 0;
    for (let index = 0; index < costs.length; at += costs[index++].columns.length)
      value += costs[index].value(totals, at);
    return value;
  }
}
