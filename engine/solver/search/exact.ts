// The proved best partition of a dozen or so areas, by dynamic programming over subsets.
import { Objective } from '../criteria/objective.js';
import { areaCount, type Graph } from '../graph.js';
import type { Problem } from '../problem.js';
import { Partition } from '../state/partition.js';
import { RuleSet } from '../state/rule-set.js';

export const MOST_EXACT_AREAS = 13;

const lowestArea = (mask: number): number => 31 - Math.clz32(mask & -mask);

function neighborMasks({ offsets, neighbors }: Graph): Int32Array {
  const masks = new Int32Array(offsets.length - 1);
  for (let area = 0; area < masks.length; area++) {
    for (let at = offsets[area]; at < offsets[area + 1]; at++) masks[area] |= 1 << neighbors[at];
  }
  return masks;
}

function isConnected(mask: number, maskByArea: Int32Array): boolean {
  let reached = mask & -mask;
  for (let fresh = reached; fresh !== 0;) {
    const found = maskByArea[lowestArea(fresh)] & mask & ~reached;
    reached |= found;
    fresh = (fresh & (fresh - 1)) | found;
  }
  return reached === mask;
}

/** Each subset's share of the objective, or Infinity if it is no feasible region. */
function regionCosts({ graph, rules, terms }: Problem): Float64Array {
  const areas = areaCount(graph);
  const maskByArea = neighborMasks(graph);
  const partition = new Partition(graph, new RuleSet(rules, areas), new Int32Array(areas));
  const objective = new Objective(partition, terms);
  const costs = new Float64Array(1 << areas).fill(Infinity);
  // In Gray-code order, region 1 becomes every subset in turn by one move each.
  for (let step = 1, mask = 0; step < costs.length; step++) {
    const area = lowestArea(step);
    mask ^= 1 << area;
    partition.move(area, (mask >> area) & 1);
    if (!partition.broken.has(1) && isConnected(mask, maskByArea)) costs[mask] = objective.regionValue(1);
  }
  return costs;
}

/** The partition with most regions, up to `cap`, and then the lowest objective; undefined if there is none. */
export function solveExactly(problem: Problem, cap: number): Int32Array | undefined {
  const areas = areaCount(problem.graph);
  const costs = regionCosts(problem);
  // For each subset and count of regions: the lowest cost, and the region that holds the subset's first area.
  const stride = areas + 1;
  const lowest = new Float64Array(costs.length * stride).fill(Infinity);
  const firstRegion = new Int32Array(costs.length * stride);
  const solved = new Uint8Array(costs.length);
  lowest[0] = 0;
  solved[0] = 1;

  const solve = (mask: number): void => {
    solved[mask] = 1;
    const others = mask & (mask - 1);
    for (let rest = others; rest >= 0; rest = rest === 0 ? -1 : (rest - 1) & others) {
      const region = mask ^ rest;
      if (costs[region] === Infinity) continue;
      if (!solved[rest]) solve(rest);
      for (let count = 1; count <= areas; count++) {
        const cost = costs[region] + lowest[rest * stride + count - 1];
        if (cost >= lowest[mask * stride + count]) continue;
        lowest[mask * stride + count] = cost;
        firstRegion[mask * stride + count] = region;
      }
    }
  };
  let mask = costs.length - 1;
  solve(mask);

  let count = Math.min(cap, areas);
  while (count > 0 && lowest[mask * stride + count] === Infinity) count--;
  if (count === 0) return undefined;
  const labels = new Int32Array(areas);
  for (; count > 0; count--) {
    const region = firstRegion[mask * stride + count];
    for (let left = region; left !== 0; left &= left - 1) labels[lowestArea(left)] = count - 1;
    mask ^= region;
  }
  return labels;
}
