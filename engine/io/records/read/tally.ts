// The running sums of one file of records: for each combination of labels, a list of areas and their values.
import type { Measure, Slice } from '../types.js';

const FIRST_CAPACITY = 4;

function grown<T extends Int32Array | Float64Array>(values: T, capacity: number): T {
  const larger = new (values.constructor as new (length: number) => T)(capacity);
  larger.set(values);
  return larger;
}

interface Growing extends Slice {
  length: number;
}

export class Tally {
  readonly slices: Growing[] = [];
  /** For each axis, the next node by node and label. The last axis's nodes are slices. */
  private readonly branches: number[][][];
  private readonly nodeCounts: number[];
  /** Scratch: where an area stands in the slice that is being merged, or -1. */
  private readonly placeByArea: Int32Array;

  /** `summed` are the measures that have values. Rows are counted in any case. */
  constructor(
    axisCount: number,
    private readonly summed: Measure[],
    areaCount: number,
  ) {
    this.branches = Array.from({ length: axisCount }, () => []);
    this.nodeCounts = this.branches.map(() => 0);
    this.placeByArea = new Int32Array(areaCount).fill(-1);
  }

  /** Adds the rows that have an area. `labels` has an array for each axis, and `values` one for each measure. */
  add(areas: Int32Array, labels: Int32Array[], values: Float64Array[]): void {
    for (let row = 0; row < areas.length; row++) {
      if (areas[row] < 0) continue;
      const slice = this.sliceOf(labels, row);
      if (slice.length === slice.areas.length) this.makeRoom(slice);
      const at = slice.length++;
      slice.areas[at] = areas[row];
      if (slice.rows) slice.rows[at] = 1;
      for (let measure = 0; measure < values.length; measure++)
        slice.values[measure][at] = values[measure][row];
    }
  }

  /** Each area is now once in a slice. */
  finish(): Slice[] {
    return this.slices.map((slice) => {
      this.mergeTwins(slice);
      const { labels, areas, values, rows, length } = slice;
      return {
        labels,
        areas: areas.subarray(0, length),
        values: values.map((own) => own.subarray(0, length)),
        rows: rows?.subarray(0, length),
      };
    });
  }

  private sliceOf(labels: Int32Array[], row: number): Growing {
    let node = 0;
    for (let axis = 0; axis < labels.length; axis++)
      node = (this.branches[axis][node] ??= [])[labels[axis][row]] ??= this.nodeCounts[axis]++;
    return (this.slices[node] ??= {
      labels: labels.map((own) => own[row]),
      areas: new Int32Array(FIRST_CAPACITY),
      values: this.summed.map(() => new Float64Array(FIRST_CAPACITY)),
      length: 0,
    });
  }

  /** A slice never takes much more memory than its areas need, however many rows there are. */
  private makeRoom(slice: Growing): void {
    const areaCount = this.placeByArea.length;
    if (slice.length > areaCount) this.mergeTwins(slice);
    const capacity = Math.min(2 * slice.length, slice.length < areaCount ? areaCount : Infinity);
    if (capacity <= slice.areas.length) return;
    slice.areas = grown(slice.areas, capacity);
    slice.values = slice.values.map((values) => grown(values, capacity));
    slice.rows &&= grown(slice.rows, capacity);
  }

  /** Adds up the rows of one area. A missing value makes the sum missing. */
  private mergeTwins(slice: Growing): void {
    const { placeByArea, summed } = this;
    const { areas, values } = slice;
    let length = 0;
    for (let at = 0; at < slice.length; at++) {
      const place = placeByArea[areas[at]];
      if (place < 0) {
        placeByArea[areas[at]] = length;
        areas[length] = areas[at];
        if (slice.rows) slice.rows[length] = slice.rows[at];
        for (const own of values) own[length] = own[at];
        length++;
        continue;
      }
      const rows = (slice.rows ??= new Float64Array(areas.length).fill(1));
      for (let measure = 0; measure < values.length; measure++) {
        const own = values[measure];
        const differs = Math.abs(own[place] / rows[place] - own[at] / rows[at]) > 1e-9 * Math.abs(own[at]);
        summed[measure].twins = differs ? 'different' : (summed[measure].twins ?? 'same');
        own[place] += own[at];
      }
      rows[place] += rows[at];
    }
    for (let at = 0; at < length; at++) placeByArea[areas[at]] = -1;
    slice.length = length;
  }
}
