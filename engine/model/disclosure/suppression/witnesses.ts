// A small count is safe while it has a witness: a shift that changes it, changes nothing that is known, and breaks no
// bound. The shifted table is then another table of whole counts that the outsider cannot tell from the true one.
import type { Basis, Entry } from './basis.js';
import type { Cells } from './cells.js';
import { search } from './search.js';
import { stepAt, waysOf } from './shift.js';

/** To give up on a known sum leaves a count less protected. To give up on a shown cell only costs a blank. */
const TRIES = { known: 2000, shown: 100 };

/**
 * A cell that would take more work to show stays blank, which keeps the time in step with the table. Such cells lie in the
 * few small regions that balance the known sums of a wide table.
 */
const MOST_WORK = { inAnyTable: 300_000, perColumn: 150 };

const UNPROTECTED = 127;

/**
 * Counts each secret's witnesses. A witness's strength is twice its outsider's number, and one more if it keeps the
 * small cells small. A secret needs the greatest strength, unless the known sums alone rule that out.
 */
export class Witnesses {
  private readonly neededByCell: Int8Array;
  private readonly countByCell: Int32Array;

  constructor(
    private readonly basis: Basis,
    private readonly cells: Cells,
    private readonly lastOutsider: number,
  ) {
    this.neededByCell = new Int8Array(cells.counts.length).fill(UNPROTECTED);
    this.countByCell = new Int32Array(cells.counts.length);
    for (const cell of cells.secrets) this.neededByCell[cell] = 2 * lastOutsider + 1;
    for (const entry of basis.entries) this.count(entry, 1);
    basis.onChange = (entry, change) => this.count(entry, change);
    for (const cell of cells.secrets) if (!this.keep(cell)) this.neededByCell[cell] = UNPROTECTED;
  }

  /** Tells a sum to an outsider. A secret that it gives away keeps its witness, against those who know less. */
  tell(cell: number, outsider: number): void {
    const { basis } = this;
    basis.forget();
    basis.learn(cell, outsider);
    for (const { entry } of basis.history.slice()) {
      for (const secret of this.orphansOf(entry)) {
        if (outsider > this.lastOutsider) {
          if (this.countByCell[secret] === 0) basis.add(entry.shift, this.lastOutsider);
          continue;
        }
        if (this.keep(secret)) continue;
        this.need(secret, outsider > 0 ? this.strengthOf({ ...entry, outsider: outsider - 1 }) : UNPROTECTED);
        // That rids later searches of the shifts that could never fit.
        basis.learn(secret, outsider);
        if (outsider > 0 && this.countByCell[secret] === 0) basis.add(entry.shift, outsider - 1);
      }
    }
  }

  /** Shows the cell to everyone, unless that would leave a secret without a witness. */
  tryToShow(cell: number): boolean {
    const { history } = this.basis;
    const start = history.length;
    const mostWork = Math.max(MOST_WORK.inAnyTable, MOST_WORK.perColumn * this.cells.width);
    if (this.basis.workToLearn(cell) > mostWork) return false;
    const ids = this.basis.through(cell, 0);
    if (this.mirrorsSecret(cell, ids)) return false;
    this.basis.learn(cell, 0, ids);
    const isSafe = history
      .slice(start)
      .every(({ entry }) => this.orphansOf(entry).every((secret) => this.find(secret, TRIES.shown)));
    if (!isSafe) this.basis.undo(start);
    return isSafe;
  }

  /** Whether some secret changes only in step with the cell, whose shifts these are. That finds most blanks without elimination. */
  private mirrorsSecret(cell: number, ids: number[]): boolean {
    if (ids.length === 0) return false;
    const entries = ids.map((id) => this.basis.entries[id]);
    const first = entries.reduce((a, b) =>
      (b.outsider - a.outsider || a.shift.length - b.shift.length) > 0 ? b : a,
    );
    const step = stepAt(first.shift, cell);
    for (let at = 0; at < first.shift.length; at += 2) {
      const [secret, own] = [first.shift[at], first.shift[at + 1]];
      const outsider = this.neededByCell[secret] >> 1;
      if (outsider > first.outsider || this.countByCell[secret] > ids.length) continue;
      const isAlike = (entry: Entry) =>
        entry.outsider < outsider || stepAt(entry.shift, secret) * step === stepAt(entry.shift, cell) * own;
      if (!entries.every(isAlike)) continue;
      if (
        this.basis.through(secret, outsider).every((id) => stepAt(this.basis.entries[id].shift, cell) !== 0)
      )
        return true;
    }
    return false;
  }

  /** The secrets that had this witness, and now have none. */
  private orphansOf(entry: Entry): number[] {
    const { shift } = entry;
    const orphans = [];
    for (let at = 0; at < shift.length; at += 2) {
      const needed = this.neededByCell[shift[at]];
      if (needed !== UNPROTECTED && this.countByCell[shift[at]] === 0 && this.strengthOf(entry) >= needed)
        orphans.push(shift[at]);
    }
    return orphans;
  }

  /** Finds a witness, if need be one that lets a small cell grow large. */
  private keep(cell: number): boolean {
    const needed = this.neededByCell[cell];
    if (needed % 2 === 1 && !this.find(cell, TRIES.shown)) this.need(cell, needed - 1);
    return this.find(cell, TRIES.known);
  }

  private find(cell: number, tries: number): boolean {
    if (this.countByCell[cell] > 0) return true;
    const needed = this.neededByCell[cell];
    const [outsider, room] = [needed >> 1, needed % 2 === 1 ? this.cells.roomIfSmall : this.cells.room];
    const witness = search(this.basis, { cell, outsider, room, tries });
    if (witness) this.basis.add(witness, outsider);
    return witness !== undefined;
  }

  private need(cell: number, strength: number): void {
    const { basis } = this;
    this.neededByCell[cell] = strength;
    this.countByCell[cell] = basis
      .through(cell, 0)
      .filter((id) => this.strengthOf(basis.entries[id]) >= strength).length;
  }

  private strengthOf({ shift, outsider, ways }: Entry): number {
    const strength = 2 * Math.min(outsider, this.lastOutsider);
    return ways > 0 ? strength + 1 : waysOf(shift, this.cells.room) > 0 ? strength : -1;
  }

  private count(entry: Entry, change: number): void {
    const { neededByCell, countByCell } = this;
    const { shift } = entry;
    const strength = this.strengthOf(entry);
    for (let at = 0; at < shift.length; at += 2)
      if (strength >= neededByCell[shift[at]]) countByCell[shift[at]] += change;
  }
}
