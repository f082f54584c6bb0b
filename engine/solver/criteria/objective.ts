import type { Term } from '../problem.js';
import { NONE, type Partition } from '../state/partition.js';
import type { Criterion } from './criterion.js';
import { kindOf } from './index.js';

/** The sum of the criteria, following one partition from here on. */
export class Objective {
  private readonly partition: Partition;
  private readonly criteria: Criterion[] = [];
  private readonly workPerArea: number;

  constructor(partition: Partition, terms: Term[]) {
    this.partition = partition;
    this.workPerArea = 2 + (terms.reduce((columns, term) => columns + term.columns.length, 0) >> 1);
    for (const term of terms) this.add(kindOf(term).follow(partition, term));
  }

  add(criterion: Criterion): void {
    const { regionByArea, listeners } = this.partition;
    listeners.push(criterion);
    this.criteria.push(criterion);
    for (let area = 0; area < regionByArea.length; area++) criterion.moved(area, NONE, regionByArea[area]);
  }

  moveDelta(area: number, from: number, to: number): number {
    const { criteria } = this;
    let delta = 0;
    for (let index = 0; index < criteria.length; index++) delta += criteria[index].moveDelta(area, from, to);
    this.partition.work += this.workPerArea;
    return delta;
  }

  exchangeDelta(areas: Int32Array, count: number, a: number, b: number): number {
    const { criteria } = this;
    let delta = 0;
    for (let index = 0; index < criteria.length; index++) {
      delta += criteria[index].exchangeDelta(areas, count, a, b);
    }
    this.partition.work += (count + 4) * this.workPerArea;
    return delta;
  }

  regionValue(region: number): number {
    let value = 0;
    for (const criterion of this.criteria) value += criterion.regionValue(region);
    return value;
  }

  /** Counted from scratch. */
  value(): number {
    const { regions, regionByArea } = this.partition;
    let value = 0;
    for (let slot = 0; slot < regions.size; slot++) value += this.regionValue(regions.items[slot]);
    this.partition.work += regionByArea.length * this.workPerArea;
    return value;
  }
}
