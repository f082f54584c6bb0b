// Looks for a shift that changes a cell and breaks no bound, among the sums of a basis's shifts. It starts from one that
// changes the cell, and adds others that mend the bounds that it breaks.
import type { Basis } from './basis.js';
import { combine, excessAt, excessOf, type Room, type Shift, stepAt } from './shift.js';

export interface Search {
  cell: number;
  outsider: number;
  room: Room;
  /** The most sums to try. */
  tries: number;
}

const hashOf = (shift: Shift) =>
  shift.reduce((hash, value) => (Math.imul(hash, 0x01000193) + value) ^ (hash >>> 15), 1);

export function search(basis: Basis, { cell, outsider, room, tries }: Search): Shift | undefined {
  const { degreeByCell } = basis.index;
  const shiftsByCell = new Map<number, Shift[]>();
  function through(at: number): Shift[] {
    const shifts = shiftsByCell.get(at) ?? basis.through(at, outsider).map((id) => basis.entries[id].shift);
    shiftsByCell.set(at, shifts);
    return shifts;
  }

  /** The shifts and signs that mend one broken bound: that which has the fewest. */
  function mendsOf(shift: Shift): [Shift, number][] {
    if (stepAt(shift, cell) === 0)
      return [1, -1].flatMap((sign) => through(cell).map((other): [Shift, number] => [other, sign]));
    let worst = -1;
    for (let at = 0; at < shift.length; at += 2) {
      if (excessAt(shift[at], shift[at + 1], room) === 0) continue;
      if (worst < 0 || degreeByCell[shift[at]] < degreeByCell[shift[worst]]) worst = at;
    }
    return through(shift[worst]).map((other) => [
      other,
      -Math.sign(shift[worst + 1] * stepAt(other, shift[worst])),
    ]);
  }

  // Sums that have few terms and break little come first.
  const queues: { shift: Shift; terms: number }[][] = [[{ shift: [], terms: 0 }]];
  const seen = new Set([hashOf([])]);
  for (;;) {
    const next = queues.find((queue) => queue?.length > 0)?.pop();
    if (!next) return undefined;
    const terms = next.terms + 1;
    for (const [other, sign] of mendsOf(next.shift)) {
      const shift = combine(1, next.shift, sign, other);
      const excess = excessOf(shift, room) + Number(stepAt(shift, cell) === 0);
      if (excess === 0) return shift;
      if (tries-- === 0) return undefined;
      basis.work += shift.length;
      if (seen.size < seen.add(hashOf(shift)).size) (queues[excess + terms] ??= []).push({ shift, terms });
    }
  }
}
