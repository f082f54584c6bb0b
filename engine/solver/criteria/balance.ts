import type { Term } from '../problem.js';
import { sumOf } from '../score.js';
import { NONE, type Partition } from '../state/partition.js';
import { sumBy } from '../statistics/grouping.js';
import type { Criterion, CriterionData, CriterionKind } from './criterion.js';

class Balance implements Criterion {
  private readonly partition: Partition;
  private readonly weight: number;
  private readonly sizeByArea: Float64Array;
  private readonly totalByRegion: Float64Array;

  constructor(partition: Partition, { weight, columns }: Term) {
    this.partition = partition;
    this.weight = weight;
    this.sizeByArea = columns[0];
    this.totalByRegion = new Float64Array(partition.sizeByRegion.length);
  }

  moved(area: number, from: number, to: number): void {
    if (from !== NONE) this.totalByRegion[from] -= this.sizeByArea[area];
    this.totalByRegion[to] += this.sizeByArea[area];
  }

  moveDelta(area: number, from: number, to: number): number {
    return this.flowDelta(this.sizeByArea[area], from, to);
  }

  exchangeDelta(areas: Int32Array, count: number, a: number, b: number): number {
    let flow = 0;
    for (let at = 0; at < count; at++) {
      flow += (this.partition.regionByArea[areas[at]] === a ? 1 : -1) * this.sizeByArea[areas[at]];
    }
    return this.flowDelta(flow, a, b);
  }

  private flowDelta(flow: number, from: number, to: number): number {
    return this.weight * 2 * flow * (flow + this.totalByRegion[to] - this.totalByRegion[from]);
  }

  regionValue(region: number): number {
    const { firstByRegion, nextByArea } = this.partition;
    let total = 0;
    for (let area = firstByRegion[region]; area !== NONE; area = nextByArea[area]) {
      total += this.sizeByArea[area];
    }
    return this.weight * total * total;
  }
}

/** As many regions of one size as there can be have a balance of 1. */
function perSquare(weight: number, { sizes, mostRegions }: CriterionData): number {
  const total = sumOf(sizes.map(Math.abs));
  return total > 0 ? (weight * mostRegions) / (total * total) : 0;
}

/** The sum of squared region sizes, which is least when they are equal. */
export const balance: CriterionKind = {
  // The tidiest way to a number of regions is one large one and a few specks.
  defaultWeight: ({ unevenCompactness }) => unevenCompactness,
  term: (weight, data) => ({ weight: perSquare(weight, data), columns: [data.sizes] }),
  follow: (partition, term) => new Balance(partition, term),
  setCost: ({ weight, columns }) => ({
    columns,
    value: (totals, at) => weight * totals[at] * totals[at],
  }),
  contract: (term, nodes) => ({ ...term, columns: [sumBy(term.columns[0], nodes)] }),
  recount: (weight, data, regions) =>
    perSquare(weight, data) * sumOf(sumBy(data.sizes, regions).map((size) => size * size)),
  hashParts: () => [],
};
