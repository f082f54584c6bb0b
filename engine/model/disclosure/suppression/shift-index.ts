// Which shifts change a cell. A list for every cell would be dear to keep up, so most rows have one list.
import type { Cells } from './cells.js';
import { type Shift, stepAt } from './shift.js';

/** In a row with more shifts than this, each cell gets a list of its own once one is asked for. */
const CROWDED = 2000;

/** Past the last cell. */
const NONE = 2 ** 30 - 1;

export class ShiftIndex {
  /** How many shifts change each cell. */
  readonly degreeByCell: Int32Array;
  private readonly idsByRow: Set<number>[];
  private readonly idsByCell: (Set<number> | undefined)[];
  private readonly width: number;

  constructor(
    { counts, width }: Cells,
    private readonly shiftOf: (id: number) => Shift,
  ) {
    this.width = width;
    this.degreeByCell = new Int32Array(counts.length);
    this.idsByRow = Array.from({ length: counts.length / width }, () => new Set());
    this.idsByCell = Array.from(counts, () => undefined);
  }

  through(cell: number): number[] {
    const degree = this.degreeByCell[cell];
    if (degree === 0) return [];
    const row = Math.floor(cell / this.width);
    if (!this.idsByCell[cell] && this.idsByRow[row].size > CROWDED) this.listCells(row);
    const own = this.idsByCell[cell];
    if (own) return [...own];
    const ids = [];
    for (const id of this.idsByRow[row])
      if (stepAt(this.shiftOf(id), cell) !== 0 && ids.push(id) === degree) break;
    return ids;
  }

  private listCells(row: number): void {
    const [start, end] = [row * this.width, (row + 1) * this.width];
    for (let cell = start; cell < end; cell++) this.idsByCell[cell] = new Set();
    for (const id of this.idsByRow[row]) {
      const shift = this.shiftOf(id);
      for (let at = 0; at < shift.length && shift[at] < end; at += 2)
        if (shift[at] >= start) this.idsByCell[shift[at]]!.add(id);
    }
  }

  /** The shift of this id was `before`, and is now `after`. */
  move(id: number, before: Shift, after: Shift): void {
    const { width, degreeByCell, idsByCell } = this;
    for (let inBefore = 0, inAfter = 0; inBefore < before.length || inAfter < after.length;) {
      let old = inBefore < before.length ? before[inBefore] : NONE;
      let now = inAfter < after.length ? after[inAfter] : NONE;
      const row = Math.floor(Math.min(old, now) / width);
      const end = (row + 1) * width;
      if (old >= end) this.idsByRow[row].add(id);
      if (now >= end) this.idsByRow[row].delete(id);
      while (old < end || now < end) {
        const cell = Math.min(old, now);
        if (old < now) {
          degreeByCell[cell]--;
          idsByCell[cell]?.delete(id);
        } else if (now < old) {
          degreeByCell[cell]++;
          idsByCell[cell]?.add(id);
        }
        if (old === cell) old = (inBefore += 2) < before.length ? before[inBefore] : NONE;
        if (now === cell) now = (inAfter += 2) < after.length ? after[inAfter] : NONE;
      }
    }
  }
}
