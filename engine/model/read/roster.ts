import type { Text } from '../../messages/text.js';
import { where } from '../../solver/statistics/grouping.js';

export interface LeftOutRows {
  rows: Int32Array;
  reason: Text;
  /** They lie outside the study, as by `--keep`. */
  isNotKept?: boolean;
}

export const notKeptIn = (leftOut: LeftOutRows[]): Int32Array =>
  Int32Array.from(new Set(leftOut.flatMap(({ rows, isNotKept }) => (isNotKept ? [...rows] : [])))).sort();

/** Which input areas are still in, and why the others are not. The first reason given for an area stands. */
export class Roster {
  private readonly ids: string[];
  private readonly reasonByRow = new Map<number, Text>();
  private readonly isOut: Uint8Array;

  constructor(ids: string[]) {
    this.ids = ids;
    this.isOut = new Uint8Array(ids.length);
  }

  /** The rows that are still in, and that `accept` is true of. */
  rows(accept: (row: number) => boolean = () => true): Int32Array {
    return where(this.ids.length, (row) => this.isOut[row] === 0 && accept(row));
  }

  leaveOut(rows: Iterable<number>, reason: Text): void {
    for (const row of rows) {
      if (this.isOut[row] === 0) this.reasonByRow.set(row, reason);
      this.isOut[row] = 1;
    }
  }

  unassigned(): { id: string; reason: Text }[] {
    return [...this.reasonByRow]
      .sort(([a], [b]) => a - b)
      .map(([row, reason]) => ({ id: this.ids[row], reason }));
  }
}
