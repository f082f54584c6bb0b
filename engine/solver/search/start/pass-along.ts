// Evens out regions round centres by moving border areas. A region that is too large passes its excess along a chain of
// regions to the nearest one with room, and one that is too small draws on the nearest with some to spare.
import type { Window } from '../../constraints/window.js';
import type { Graph } from '../../graph.js';
import { Contiguity } from '../../state/contiguity.js';
import { NONE, Partition } from '../../state/partition.js';
import { RuleSet } from '../../state/rule-set.js';
import { sumBy } from '../../statistics/grouping.js';
import { distanceBetween, type Seeds } from './flood.js';

const CHAINS_PER_REGION = 20;
const CONTIGUITY_REACH = 300;

class Chains {
  readonly partition: Partition;
  private readonly seeds: Seeds;
  private readonly window: Window;
  private readonly totals: Float64Array;
  private readonly contiguity: Contiguity;
  /** Pairs of regions, the giver first, between which nothing could move. */
  private readonly blocked = new Set<number>();

  constructor(graph: Graph, seeds: Seeds, labels: Int32Array, window: Window) {
    this.partition = new Partition(graph, new RuleSet([], labels.length), labels);
    this.seeds = seeds;
    this.window = window;
    this.totals = sumBy(window.loads, { groupByArea: labels, count: seeds.areas.length });
    this.contiguity = new Contiguity(this.partition, CONTIGUITY_REACH);
  }

  /** Over the window, or if negative under it. */
  excessOf(region: number): number {
    const total = this.totals[region];
    return total - Math.min(this.window.most, Math.max(this.window.least, total));
  }

  /** Visits each area of a region that borders on another, with that one. */
  private forEachBorder(region: number, visit: (area: number, other: number) => void): void {
    const { graph, regionByArea, firstByRegion, nextByArea } = this.partition;
    for (let area = firstByRegion[region]; area !== NONE; area = nextByArea[area]) {
      for (let at = graph.offsets[area]; at < graph.offsets[area + 1]; at++) {
        if (regionByArea[graph.neighbors[at]] !== region) visit(area, regionByArea[graph.neighbors[at]]);
      }
    }
  }

  private pairOf(from: number, to: number): number {
    return from * this.totals.length + to;
  }

  /** Moves about `due`, those areas first that are least farther from the new centre. Returns what it moved. */
  private hand(from: number, to: number, due: number): number {
    const { seeds, totals } = this;
    const { loads } = this.window;
    const detour = (area: number) =>
      distanceBetween(seeds, area, seeds.areas[to]) - distanceBetween(seeds, area, seeds.areas[from]);
    let moved = 0;
    while (moved < due) {
      let [best, least] = [NONE, Infinity];
      this.forEachBorder(from, (area, other) => {
        if (other !== to || area === seeds.areas[from] || (moved > 0 && loads[area] > 2 * (due - moved)))
          return;
        if (detour(area) < least && this.contiguity.canLeave(area)) [best, least] = [area, detour(area)];
      });
      if (best === NONE) break;
      this.partition.move(best, to);
      moved += loads[best];
    }
    totals[from] -= moved;
    totals[to] += moved;
    if (moved < due / 4) this.blocked.add(this.pairOf(from, to));
    return moved;
  }

  /** False if no region that it can reach has anything to offer. */
  relieve(start: number): boolean {
    const excess = this.excessOf(start);
    const { least, most } = this.window;
    const roomOf = (region: number) =>
      excess > 0 ? most - this.totals[region] : this.totals[region] - least;
    const ends = (near: number, far: number): [from: number, to: number] =>
      excess > 0 ? [near, far] : [far, near];
    const before = new Map([[start, NONE]]);
    for (const [region] of before) {
      // Room for less than the region's mean area may be no room at all.
      if (region !== start && roomOf(region) > this.totals[region] / this.partition.sizeByRegion[region]) {
        let due = Math.min(Math.abs(excess), roomOf(region));
        for (let far = region, near; (near = before.get(far) ?? NONE) !== NONE && due > 0; far = near) {
          due = Math.min(due, this.hand(...ends(near, far), due));
        }
        return true;
      }
      this.forEachBorder(region, (_, other) => {
        if (!before.has(other) && !this.blocked.has(this.pairOf(...ends(region, other))))
          before.set(other, region);
      });
    }
    const wasBlocked = this.blocked.size > 0;
    this.blocked.clear();
    return wasBlocked;
  }
}

/** Takes regions in turn, for as long as any lies outside the window. Every centre stays in its region. */
export function passAlong(graph: Graph, seeds: Seeds, labels: Int32Array, window: Window): Int32Array {
  const chains = new Chains(graph, seeds, labels, window);
  const count = seeds.areas.length;
  for (let left = CHAINS_PER_REGION * count, isMoving = true; isMoving && left > 0;) {
    isMoving = false;
    for (let region = 0; region < count; region++) {
      if (chains.excessOf(region) === 0 || !chains.relieve(region)) continue;
      isMoving = true;
      left--;
    }
  }
  return chains.partition.regionByArea;
}
