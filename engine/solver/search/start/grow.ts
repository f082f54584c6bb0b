// Builds regions by sweeping across the map. Seeds come in reverse breadth-first order from a random area, so
// what is still free stays in one piece, and a region grows into the most enclosed of its free neighbours.
// Growth that gets stuck is kept as a broken region, for repair to deal with.
import { areaCount, type Graph } from '../../graph.js';
import type { Random } from '../../random.js';
import { NONE } from '../../state/partition.js';
import type { RuleSet } from '../../state/rule-set.js';

/** Only the oldest candidates are weighed, so that huge regions grow in linear time. */
const CANDIDATES = 16;
const NOISE = 0.1;
const SETBACK_PENALTY = 10;
const MOST_SETBACKS = 6;

function breadthFirstOrder({ offsets, neighbors }: Graph, first: number): Int32Array {
  const areas = offsets.length - 1;
  const order = new Int32Array(areas);
  const seen = new Uint8Array(areas);
  for (let step = 0, head = 0, tail = 0; tail < areas; step++) {
    const start = (first + step) % areas;
    if (seen[start]) continue;
    seen[start] = 1;
    order[tail++] = start;
    for (; head < tail; head++) {
      for (let at = offsets[order[head]]; at < offsets[order[head] + 1]; at++) {
        if (seen[neighbors[at]]) continue;
        seen[neighbors[at]] = 1;
        order[tail++] = neighbors[at];
      }
    }
  }
  return order;
}

class Growth {
  readonly regionByArea: Int32Array;
  private regions = 0;
  private readonly graph: Graph;
  private readonly rules: RuleSet;
  /** The share of an area's neighbours that are free, plus some noise. */
  private readonly opennessByArea: Float64Array;
  private readonly offeredTo: Int32Array;
  private readonly frontier: Int32Array;
  private head = 0;
  private tail = 0;
  private readonly state: Float64Array;
  private readonly trial: Float64Array;

  constructor(graph: Graph, rules: RuleSet, random: Random) {
    const areas = areaCount(graph);
    this.graph = graph;
    this.rules = rules;
    this.regionByArea = new Int32Array(areas).fill(NONE);
    this.offeredTo = new Int32Array(areas).fill(NONE);
    this.frontier = new Int32Array(areas);
    this.opennessByArea = new Float64Array(areas);
    for (let area = 0; area < areas; area++) this.opennessByArea[area] = 1 + NOISE * random.next();
    this.state = new Float64Array(rules.width);
    this.trial = new Float64Array(rules.width);
  }

  grow(seed: number): void {
    const { rules, state, frontier } = this;
    this.head = this.tail = 0;
    rules.clear(state, 0);
    this.take(seed);
    let adequacy = rules.adequacy(state, 0);
    for (let setbacks = 0; adequacy < 1 && this.head < this.tail && setbacks < MOST_SETBACKS;) {
      const slot = this.bestCandidate(adequacy);
      const area = frontier[slot];
      frontier[slot] = frontier[this.head++];
      this.take(area);
      const grown = rules.adequacy(state, 0);
      if (grown < adequacy) setbacks++;
      else if (grown > adequacy && setbacks > 0) setbacks--;
      adequacy = grown;
      if (rules.isHopeless(state, 0)) break;
    }
    this.regions++;
  }

  private bestCandidate(adequacy: number): number {
    const { rules, state, trial, frontier } = this;
    const end = Math.min(this.tail, this.head + CANDIDATES);
    let best = this.head;
    let lowest = Infinity;
    for (let slot = this.head; slot < end; slot++) {
      const area = frontier[slot];
      let cost = this.opennessByArea[area];
      if (cost >= lowest) continue;
      rules.merge(trial, 0, state, 0, rules.values, area * rules.width);
      const grown = rules.adequacy(trial, 0);
      if (grown < adequacy) cost += SETBACK_PENALTY * (adequacy - grown);
      else if (grown > 1 && grown < Infinity) cost += grown - 1;
      if (cost >= lowest) continue;
      lowest = cost;
      best = slot;
    }
    return best;
  }

  private take(area: number): void {
    const { rules, state, regionByArea, offeredTo, regions } = this;
    const { offsets, neighbors } = this.graph;
    regionByArea[area] = regions;
    rules.merge(state, 0, state, 0, rules.values, area * rules.width);
    for (let at = offsets[area]; at < offsets[area + 1]; at++) {
      const next = neighbors[at];
      if (regionByArea[next] !== NONE) continue;
      this.opennessByArea[next] -= 1 / (offsets[next + 1] - offsets[next]);
      if (offeredTo[next] === regions) continue;
      offeredTo[next] = regions;
      this.frontier[this.tail++] = next;
    }
  }
}

/** Labels every area with a connected region. */
export function growRegions(graph: Graph, rules: RuleSet, random: Random): Int32Array {
  const areas = areaCount(graph);
  const growth = new Growth(graph, rules, random);
  for (let area = 0; area < areas; area++) {
    if (rules.adequacy(rules.values, area * rules.width) >= 1) growth.grow(area);
  }
  const order = breadthFirstOrder(graph, random.below(areas));
  for (let rank = areas - 1; rank >= 0; rank--) {
    if (growth.regionByArea[order[rank]] === NONE) growth.grow(order[rank]);
  }
  return growth.regionByArea;
}
