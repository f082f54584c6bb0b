// Areas in regions, with each region's members, constraint state and adequacy kept current as areas move.
// Moves are not checked here: whoever makes one keeps the regions connected.
import { areaCount, type Graph } from '../graph.js';
import { IndexSet } from './index-set.js';
import { type RuleSet, violationOf } from './rule-set.js';

export const NONE = -1;

export interface MoveListener {
  moved(area: number, from: number, to: number): void;
}

export class Partition {
  readonly graph: Graph;
  readonly rules: RuleSet;
  readonly regionByArea: Int32Array;
  readonly sizeByRegion: Int32Array;
  /** As in `Constraint.adequacy`, but never above the region's number of areas, and so always finite. */
  readonly adequacyByRegion: Float64Array;
  readonly state: Float64Array;
  /** Members form a list: start at `firstByRegion`, and follow `nextByArea` to NONE. */
  readonly firstByRegion: Int32Array;
  readonly nextByArea: Int32Array;
  readonly regions: IndexSet;
  /** The regions that break a constraint. */
  readonly broken: IndexSet;
  readonly listeners: MoveListener[] = [];
  /** Effort spent, in steps of roughly 20 nanoseconds. Budgets count this, never the clock. */
  work = 0;
  private readonly previousByArea: Int32Array;
  private readonly trial: Float64Array;

  constructor(graph: Graph, rules: RuleSet, labels: Int32Array) {
    const areas = areaCount(graph);
    const capacity = areas + 1;
    this.graph = graph;
    this.rules = rules;
    this.regionByArea = new Int32Array(areas).fill(NONE);
    this.sizeByRegion = new Int32Array(capacity);
    this.adequacyByRegion = new Float64Array(capacity);
    this.state = new Float64Array(capacity * rules.width);
    this.firstByRegion = new Int32Array(capacity).fill(NONE);
    this.nextByArea = new Int32Array(areas);
    this.previousByArea = new Int32Array(areas);
    this.regions = new IndexSet(capacity);
    this.broken = new IndexSet(capacity);
    this.trial = new Float64Array(rules.width);
    if (rules.hasExtremes) {
      for (let region = 0; region < capacity; region++) rules.clear(this.state, region * rules.width);
    }
    this.assign(labels);
  }

  get p(): number {
    return this.regions.size;
  }

  /** A label that no region has now. */
  spareRegion(): number {
    return this.regions.items[this.regions.size];
  }

  violation(): number {
    const { broken, adequacyByRegion } = this;
    let total = 0;
    for (let slot = 0; slot < broken.size; slot++) total += violationOf(adequacyByRegion[broken.items[slot]]);
    return total;
  }

  /** Moves every area to its label. Areas that are in no region yet may be left at NONE. */
  assign(labels: Int32Array): void {
    for (let area = 0; area < labels.length; area++) {
      if (labels[area] !== this.regionByArea[area]) this.relink(area, labels[area]);
    }
    for (let region = 0; region < this.sizeByRegion.length; region++) {
      if (this.sizeByRegion[region] > 0 || this.regions.has(region)) this.refresh(region);
    }
  }

  move(area: number, to: number): void {
    const from = this.regionByArea[area];
    this.relink(area, to);
    if (from !== NONE) this.refresh(from);
    this.refresh(to);
  }

  /** Moves each of the first `count` areas from whichever of `a` and `b` it is in to the other. */
  exchange(areas: Int32Array, count: number, a: number, b: number): void {
    for (let at = 0; at < count; at++) this.relink(areas[at], a + b - this.regionByArea[areas[at]]);
    this.refresh(a);
    this.refresh(b);
  }

  /** Writes a region's areas to `target` and returns their number. */
  list(region: number, target: Int32Array): number {
    let count = 0;
    for (let area = this.firstByRegion[region]; area !== NONE; area = this.nextByArea[area]) {
      target[count++] = area;
    }
    return count;
  }

  adequacyWith(region: number, area: number): number {
    const { rules, trial } = this;
    rules.merge(trial, 0, this.state, region * rules.width, rules.values, area * rules.width);
    return Math.min(rules.adequacy(trial, 0), this.sizeByRegion[region] + 1);
  }

  /** For a region of two or more areas. */
  adequacyWithout(region: number, area: number): number {
    const { rules, trial, state } = this;
    const { width, values } = rules;
    for (let column = 0; column < width; column++) {
      trial[column] = state[region * width + column] - values[area * width + column];
    }
    if (rules.hasExtremes) this.recountExtremes(region, area, trial, 0);
    return Math.min(rules.adequacy(trial, 0), this.sizeByRegion[region] - 1);
  }

  adequacyOfUnion(a: number, b: number): number {
    const { rules, trial, state } = this;
    rules.merge(trial, 0, state, a * rules.width, state, b * rules.width);
    return Math.min(rules.adequacy(trial, 0), this.sizeByRegion[a] + this.sizeByRegion[b]);
  }

  isHopeless(region: number): boolean {
    return this.rules.isHopeless(this.state, region * this.rules.width);
  }

  /** Writes a region's minima and maxima, as they are without `area`, to the row at `at`. */
  private recountExtremes(region: number, area: number, target: Float64Array, at: number): void {
    const { width, values, direction } = this.rules;
    for (let column = 0; column < width; column++) {
      const way = direction[column];
      if (way === 0) continue;
      const held = way * this.state[region * width + column];
      let extreme = way * values[area * width + column] < held ? held : -Infinity;
      let other = this.firstByRegion[region];
      for (; other !== NONE && extreme < held; other = this.nextByArea[other]) {
        if (other !== area) extreme = Math.max(extreme, way * values[other * width + column]);
        this.work++;
      }
      target[at + column] = way * extreme;
    }
  }

  private relink(area: number, to: number): void {
    const { rules, state, firstByRegion, nextByArea, previousByArea, listeners } = this;
    const { width, values, direction } = rules;
    const from = this.regionByArea[area];
    if (from !== NONE) {
      for (let column = 0; column < width; column++) {
        if (direction[column] === 0) state[from * width + column] -= values[area * width + column];
      }
      if (rules.hasExtremes) this.recountExtremes(from, area, state, from * width);
      if (previousByArea[area] === NONE) firstByRegion[from] = nextByArea[area];
      else nextByArea[previousByArea[area]] = nextByArea[area];
      if (nextByArea[area] !== NONE) previousByArea[nextByArea[area]] = previousByArea[area];
      this.sizeByRegion[from]--;
    }
    rules.merge(state, to * width, state, to * width, values, area * width);
    nextByArea[area] = firstByRegion[to];
    previousByArea[area] = NONE;
    if (firstByRegion[to] !== NONE) previousByArea[firstByRegion[to]] = area;
    firstByRegion[to] = area;
    this.sizeByRegion[to]++;
    this.regionByArea[area] = to;
    for (let index = 0; index < listeners.length; index++) listeners[index].moved(area, from, to);
    this.work += 4 + width;
  }

  private refresh(region: number): void {
    const size = this.sizeByRegion[region];
    const adequacy =
      size === 0 ? 1 : Math.min(this.rules.adequacy(this.state, region * this.rules.width), size);
    this.adequacyByRegion[region] = adequacy;
    this.regions.set(region, size > 0);
    this.broken.set(region, adequacy < 1);
  }
}
