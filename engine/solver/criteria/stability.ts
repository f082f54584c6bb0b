import { NONE, type Partition } from '../state/partition.js';
import type { Criterion } from './criterion.js';

/** The areas that are not in their earlier region. */
export class Stability implements Criterion {
  away = 0;
  private readonly partition: Partition;
  private readonly weight: number;
  /** The label that an area's earlier region has now; NONE for a new area. */
  private readonly homeByArea: Int32Array;

  constructor(partition: Partition, weight: number, homeByArea: Int32Array) {
    this.partition = partition;
    this.weight = weight;
    this.homeByArea = homeByArea;
  }

  private isAway(area: number, region: number): number {
    return +(region !== NONE && this.homeByArea[area] !== NONE && this.homeByArea[area] !== region);
  }

  moved(area: number, from: number, to: number): void {
    this.away += this.isAway(area, to) - this.isAway(area, from);
  }

  moveDelta(area: number, from: number, to: number): number {
    return this.weight * (this.isAway(area, to) - this.isAway(area, from));
  }

  exchangeDelta(areas: Int32Array, count: number, a: number, b: number): number {
    let delta = 0;
    for (let at = 0; at < count; at++) {
      const from = this.partition.regionByArea[areas[at]];
      delta += this.moveDelta(areas[at], from, a + b - from);
    }
    return delta;
  }

  regionValue(region: number): number {
    const { firstByRegion, nextByArea } = this.partition;
    let away = 0;
    for (let area = firstByRegion[region]; area !== NONE; area = nextByArea[area]) {
      away += this.isAway(area, region);
    }
    return this.weight * away;
  }
}
