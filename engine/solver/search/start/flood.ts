// Grows a region from each centre at once. An area goes to the centre whose distance, less its lead, is least, among
// those whose regions reach it. So every region is connected, and lies round its centre.
import type { Graph } from '../../graph.js';
import { Heap } from '../../state/heap.js';
import { NONE } from '../../state/partition.js';

export interface Seeds {
  /** The area that holds each centre. */
  areas: Int32Array;
  /** Of every area: a column for each dimension. */
  positions: Float64Array[];
}

export function distanceBetween({ positions }: Seeds, a: number, b: number): number {
  let squares = 0;
  for (const values of positions) squares += (values[a] - values[b]) * (values[a] - values[b]);
  return Math.sqrt(squares);
}

/** Labels areas with their centres, going on from any that are `given`. Those that no centre reaches stay at NONE. */
export function flood(
  { offsets, neighbors }: Graph,
  seeds: Seeds,
  leads: Float64Array,
  given?: Int32Array,
): Int32Array {
  const labels = given?.slice() ?? new Int32Array(offsets.length - 1).fill(NONE);
  const offered = labels.slice();
  const lowestByArea = new Float64Array(labels.length).fill(Infinity);
  const heap = new Heap(neighbors.length);
  const offerNeighbors = (area: number): void => {
    const region = labels[area];
    for (let link = offsets[area]; link < offsets[area + 1]; link++) {
      const next = neighbors[link];
      if (labels[next] !== NONE || offered[next] === region) continue;
      const key = distanceBetween(seeds, next, seeds.areas[region]) - leads[region];
      if (key >= lowestByArea[next]) continue;
      lowestByArea[next] = key;
      offered[next] = region;
      heap.push(next, key);
    }
  };
  seeds.areas.forEach((area, region) => (labels[area] = region));
  labels.forEach((region, area) => region !== NONE && offerNeighbors(area));
  while (heap.size > 0) {
    const area = heap.pop();
    if (labels[area] !== NONE) continue;
    labels[area] = offered[area];
    offerNeighbors(area);
  }
  return labels;
}
