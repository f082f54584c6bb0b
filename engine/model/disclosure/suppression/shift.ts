/**
 * A change to a table that leaves it additive, such as "one case more here, and one fewer there". It is a flat list of
 * pairs, each a cell and the whole number that is added to it, in the order of the cells. No step is 0.
 */
export type Shift = readonly number[];

/** How many whole cases each cell can lose and gain before it breaks a bound. */
export interface Room {
  below: Int32Array;
  above: Int32Array;
}

export function stepAt(shift: Shift, cell: number): number {
  let low = 0;
  let high = shift.length >> 1;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (shift[2 * middle] < cell) low = middle + 1;
    else high = middle;
  }
  return 2 * low < shift.length && shift[2 * low] === cell ? shift[2 * low + 1] : 0;
}

const scratch: number[] = [];

/** `timesA × a + timesB × b`. */
export function combine(timesA: number, a: Shift, timesB: number, b: Shift): Shift {
  let length = 0;
  for (let inA = 0, inB = 0; inA < a.length || inB < b.length;) {
    const cell = inB === b.length || (inA < a.length && a[inA] < b[inB]) ? a[inA] : b[inB];
    let step = 0;
    if (inA < a.length && a[inA] === cell) step += timesA * a[(inA += 2) - 1];
    if (inB < b.length && b[inB] === cell) step += timesB * b[(inB += 2) - 1];
    if (step === 0) continue;
    scratch[length++] = cell;
    scratch[length++] = step;
  }
  return scratch.slice(0, length);
}

/** By how much a cell that takes this step breaks its bounds. */
export const excessAt = (cell: number, step: number, room: Room): number =>
  Math.max(0, step > 0 ? step - room.above[cell] : -step - room.below[cell]);

export function excessOf(shift: Shift, room: Room): number {
  let excess = 0;
  for (let at = 0; at < shift.length; at += 2) excess += excessAt(shift[at], shift[at + 1], room);
  return excess;
}

/** In how many of its two directions the shift keeps within the bounds. */
export function waysOf(shift: Shift, { below, above }: Room): number {
  let forward = 1;
  let backward = 1;
  for (let at = 0; at < shift.length; at += 2) {
    const cell = shift[at];
    const step = shift[at + 1];
    if (step > above[cell] || -step > below[cell]) forward = 0;
    if (-step > above[cell] || step > below[cell]) backward = 0;
  }
  return forward + backward;
}
