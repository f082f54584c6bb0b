// The shifts that an outsider cannot rule out: those that change no known cell. To learn a cell is one step of
// Gaussian elimination on them, in whole numbers.
//
// Outsiders are numbered by how much they know, and each knows all that the earlier ones do. So one basis serves them
// all: each shift has the number of the last outsider who cannot rule it out.
import type { Cells } from './cells.js';
import { ShiftIndex } from './shift-index.js';
import { combine, type Shift, stepAt, waysOf } from './shift.js';

export interface Entry {
  shift: Shift;
  outsider: number;
  /** In how many directions it fits `roomIfSmall`. */
  ways: number;
}

/** A shift with a larger step is dropped, so that products stay exact. Fewer shifts can only mean more blanks. */
const LARGEST_STEP = 2 ** 20;

const EMPTY: Entry = { shift: [], outsider: -1, ways: 0 };

const hasHugeStep = (shift: Shift) => shift.some((step, at) => at % 2 === 1 && Math.abs(step) > LARGEST_STEP);

export class Basis {
  readonly entries: Entry[] = [];
  /** The entries that were replaced since `forget`, to undo. */
  readonly history: { id: number; entry: Entry }[] = [];
  /** The steps handled so far. */
  work = 0;
  /** Hears of each entry that comes (1) or goes (-1). */
  onChange?: (entry: Entry, change: number) => void;
  /** The shifts, and their lengths together. */
  private count = 0;
  private length = 0;
  readonly index: ShiftIndex;

  constructor(private readonly cells: Cells) {
    this.index = new ShiftIndex(cells, (id) => this.entries[id].shift);
  }

  add(shift: Shift, outsider: number): void {
    this.replace(this.entries.push(EMPTY) - 1, shift, outsider);
  }

  /** The ids of the shifts that change the cell, and that this outsider cannot rule out. */
  through(cell: number, outsider: number): number[] {
    return this.index.through(cell).filter((id) => this.entries[id].outsider >= outsider);
  }

  /** An estimate, from the number of shifts that change the cell and the mean length of all. */
  workToLearn(cell: number): number {
    return (2 * this.index.degreeByCell[cell] * this.length) / this.count;
  }

  /** Tells the cell's count to this outsider and the later ones. */
  learn(cell: number, outsider: number, ids = this.through(cell, outsider)): void {
    if (ids.length === 0) return;
    const pivotId = ids.reduce((best, id) => (this.comparePivots(id, best, cell) < 0 ? id : best));
    const pivot = this.entries[pivotId].shift;
    const step = stepAt(pivot, cell);
    for (const id of ids) {
      if (id === pivotId) continue;
      const entry = this.entries[id];
      const own = stepAt(entry.shift, cell);
      const [times, pivots] = own % step === 0 ? [1, -own / step] : [step, -own];
      const shift = combine(times, entry.shift, pivots, pivot);
      const isLost = Math.abs(times * pivots) > 1 && hasHugeStep(shift);
      this.replace(id, shift, isLost ? -1 : entry.outsider);
    }
    this.replace(pivotId, pivot, outsider - 1);
  }

  /** Goes back to when the history had this length. */
  undo(length: number): void {
    for (const { id, entry } of this.history.splice(length).reverse()) this.put(id, entry);
  }

  forget(): void {
    this.history.length = 0;
  }

  /** The pivot is added to the others, so it must hold for their outsiders, and should fit the bounds and be short. */
  private comparePivots(idA: number, idB: number, cell: number): number {
    const [a, b] = [this.entries[idA], this.entries[idB]];
    return (
      b.outsider - a.outsider ||
      Math.abs(stepAt(a.shift, cell)) - Math.abs(stepAt(b.shift, cell)) ||
      b.ways - a.ways ||
      a.shift.length - b.shift.length ||
      idB - idA
    );
  }

  private replace(id: number, shift: Shift, outsider: number): void {
    this.history.push({ id, entry: this.entries[id] });
    const isGone = outsider < 0 || shift.length === 0;
    this.put(id, isGone ? EMPTY : { shift, outsider, ways: waysOf(shift, this.cells.roomIfSmall) });
  }

  private put(id: number, entry: Entry): void {
    const old = this.entries[id];
    this.entries[id] = entry;
    this.work += old.shift.length + entry.shift.length;
    this.count += Number(old === EMPTY) - Number(entry === EMPTY);
    this.length += entry.shift.length - old.shift.length;
    this.onChange?.(old, -1);
    this.onChange?.(entry, 1);
    this.index.move(id, old.shift, entry.shift);
  }
}
