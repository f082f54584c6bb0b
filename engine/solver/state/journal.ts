import { IndexSet } from './index-set.js';
import type { MoveListener, Partition } from './partition.js';

/** Remembers where areas were at the last `commit`, so that a failed attempt is undone at its own cost. */
export class Journal implements MoveListener {
  private readonly partition: Partition;
  private readonly touched: IndexSet;
  private readonly originByArea: Int32Array;

  constructor(partition: Partition) {
    this.partition = partition;
    this.touched = new IndexSet(partition.regionByArea.length);
    this.originByArea = new Int32Array(partition.regionByArea.length);
    partition.listeners.push(this);
  }

  moved(area: number, from: number): void {
    if (this.touched.has(area)) return;
    this.touched.set(area, true);
    this.originByArea[area] = from;
  }

  commit(): void {
    this.touched.size = 0;
  }

  undo(): void {
    const { partition, touched, originByArea } = this;
    for (let slot = 0; slot < touched.size; slot++) {
      const area = touched.items[slot];
      if (partition.regionByArea[area] !== originByArea[area]) partition.move(area, originByArea[area]);
    }
    this.commit();
  }

  close(): void {
    const { listeners } = this.partition;
    listeners.splice(listeners.indexOf(this), 1);
  }
}
