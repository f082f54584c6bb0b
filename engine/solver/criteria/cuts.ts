import { degreesOf } from '../graph.js';
import type { Term } from '../problem.js';
import { cutShare } from '../score.js';
import { Marks } from '../state/marks.js';
import { NONE, type Partition } from '../state/partition.js';
import type { Criterion, CriterionKind } from './criterion.js';

class Cuts implements Criterion {
  private readonly partition: Partition;
  private readonly weight: number;
  private readonly moving: Marks;

  constructor(partition: Partition, { weight }: Term) {
    this.partition = partition;
    this.weight = weight;
    this.moving = new Marks(partition.regionByArea.length);
  }

  moved(): void {
    // The labels say it all.
  }

  moveDelta(area: number, from: number, to: number): number {
    const { regionByArea, graph } = this.partition;
    const { offsets, neighbors } = graph;
    let cut = 0;
    for (let at = offsets[area]; at < offsets[area + 1]; at++) {
      const region = regionByArea[neighbors[at]];
      if (region === from) cut++;
      else if (region === to) cut--;
    }
    this.partition.work += (offsets[area + 1] - offsets[area]) >> 1;
    return this.weight * cut;
  }

  exchangeDelta(areas: Int32Array, count: number, a: number, b: number): number {
    const { regionByArea, graph } = this.partition;
    const { offsets, neighbors } = graph;
    const { stamps } = this.moving;
    const stamp = this.moving.fresh();
    for (let index = 0; index < count; index++) stamps[areas[index]] = stamp;
    let cut = 0;
    for (let index = 0; index < count; index++) {
      const area = areas[index];
      const from = regionByArea[area];
      // A link between two movers is cut afterwards just if it was before.
      for (let at = offsets[area]; at < offsets[area + 1]; at++) {
        if (stamps[neighbors[at]] === stamp) continue;
        const region = regionByArea[neighbors[at]];
        if (region === from) cut++;
        else if (region === a + b - from) cut--;
      }
      this.partition.work += offsets[area + 1] - offsets[area];
    }
    return this.weight * cut;
  }

  regionValue(region: number): number {
    const { regionByArea, firstByRegion, nextByArea, graph } = this.partition;
    let cut = 0;
    for (let area = firstByRegion[region]; area !== NONE; area = nextByArea[area]) {
      for (let at = graph.offsets[area]; at < graph.offsets[area + 1]; at++) {
        if (regionByArea[graph.neighbors[at]] !== region) cut++;
      }
    }
    return (this.weight * cut) / 2;
  }
}

/** The share of links that cross a region border. */
export const cuts: CriterionKind = {
  defaultWeight: ({ isAimless }) => (isAimless ? 1 : 0),
  term: (weight, { graph }) => ({ weight: weight / (graph.neighbors.length / 2), columns: [] }),
  follow: (partition, term) => new Cuts(partition, term),
  setCost: ({ weight }, graph) => ({
    columns: [degreesOf(graph)],
    countsLinks: true,
    value: (totals, at, links) => weight * (totals[at] / 2 - links),
  }),
  // The graph of nodes keeps a link for each link between their areas.
  contract: (term) => term,
  recount: (weight, { graph }, regions) => weight * cutShare(graph, regions.groupByArea),
  hashParts: () => [],
};
