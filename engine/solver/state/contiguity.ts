import { Marks } from './marks.js';
import type { Partition } from './partition.js';

/** Tells whether a region stays connected without one of its areas. */
export class Contiguity {
  private readonly partition: Partition;
  private readonly marks: Marks;
  private readonly queue: Int32Array;
  private readonly reach: number;

  /** A search that has visited `reach` areas gives up and says no, which keeps moves cheap in huge regions. */
  constructor(partition: Partition, reach = Infinity) {
    const areas = partition.regionByArea.length;
    this.partition = partition;
    this.marks = new Marks(areas);
    this.queue = new Int32Array(areas);
    this.reach = Math.min(reach, areas);
  }

  /** True if the area's neighbours in its region can all reach each other without it. */
  canLeave(area: number): boolean {
    const { partition, queue, reach } = this;
    const { regionByArea } = partition;
    const { offsets, neighbors } = partition.graph;
    const { stamps } = this.marks;
    const region = regionByArea[area];
    const wanted = this.marks.fresh();
    const seen = wanted + 1;
    let missing = -1;
    for (let at = offsets[area]; at < offsets[area + 1]; at++) {
      if (regionByArea[neighbors[at]] !== region) continue;
      stamps[neighbors[at]] = wanted;
      queue[0] = neighbors[at];
      missing++;
    }
    let links = offsets[area + 1] - offsets[area];
    if (missing > 0) {
      stamps[area] = seen;
      stamps[queue[0]] = seen;
    }
    for (let head = 0, tail = 1; missing > 0 && head < tail && head < reach; head++) {
      const start = offsets[queue[head]];
      const end = offsets[queue[head] + 1];
      links += end - start;
      for (let at = start; at < end; at++) {
        const next = neighbors[at];
        if (regionByArea[next] !== region || stamps[next] === seen) continue;
        if (stamps[next] === wanted) missing--;
        stamps[next] = seen;
        queue[tail++] = next;
      }
    }
    partition.work += 2 + links;
    return missing === 0;
  }
}
