// Shows the cells one by one, and blanks each that would let a small count be worked out. Large rows and columns come
// first. A cell's own count has no say in the order: a reader who knew that the next lowest count is the further blank
// could at times work out both.
import { Basis } from './basis.js';
import { type Cells, cellsOf, type CountTable, isShown, type Row } from './cells.js';
import { Witnesses } from './witnesses.js';

/** The atoms in a batch. */
const BATCH = 100;
/** Work for each cell of a row. Its blanks are tried in other orders if the first took less than `once`, until all have taken `inAll`. */
const WORK = { once: 1000, inAll: 4000 };

const range = (length: number) => Array.from({ length }, (_, at) => at);

const largestFirst = (sizes: ArrayLike<number>) => range(sizes.length).sort((a, b) => sizes[b] - sizes[a]);

/**
 * Elimination would tie the shifts of thousands of regions to one pivot, and each step on that would cost as much. So the
 * sums of batches are first told to an outsider against whom nothing is protected, which gives each batch pivots of its own.
 */
function batchesOf(atoms: number, outsider: number): Row[] {
  return range(atoms > BATCH ? Math.ceil(atoms / BATCH) : 0).map((batch) => ({
    atoms: range(Math.min(BATCH, atoms - batch * BATCH)).map((at) => batch * BATCH + at),
    role: 'other',
    knownTo: () => outsider,
  }));
}

/** Tells the identities, then the batches, then the known sums from the least informed outsider on. */
function tellKnownSums(
  { rows, columns, identities }: CountTable,
  cells: Cells,
  witnesses: Witnesses,
  lastOutsider: number,
): void {
  rows.forEach(({ atoms }, row) => {
    if (atoms.length === 1)
      identities.forEach((_, at) => witnesses.tell(row * cells.width + columns.length + at, 0));
  });
  // Small sums come first, since their shifts are few.
  const columnOrder = largestFirst(columns.map(({ categories }) => -categories.length));
  const rowOrder = largestFirst(rows.map(({ atoms }) => -atoms.length));
  for (const outsider of [lastOutsider + 1, ...range(lastOutsider + 1)]) {
    for (const row of rowOrder.filter((at) => rows[at].knownTo)) {
      for (const column of columnOrder) {
        const cell = row * cells.width + column;
        if (rows[row].knownTo?.(column) === outsider && !cells.isSmall[cell]) witnesses.tell(cell, outsider);
      }
    }
  }
}

/**
 * Shows what it can of one row's cells, and gives the rest. It then tries each of those first in turn, since one blank
 * margin can do the work of several blank cells. `isInPlay` says which cells may be given up for that.
 */
function blanksAmong(
  cells: number[],
  basis: Basis,
  witnesses: Witnesses,
  isInPlay: (cell: number, blanks: number[]) => boolean,
): number[] {
  basis.forget();
  let start = 0;
  function blanksIn(order: number[], most = Infinity): number[] {
    basis.undo(start);
    const blanks = [];
    for (const cell of order) if (!witnesses.tryToShow(cell) && blanks.push(cell) >= most) break;
    return blanks;
  }
  const workBefore = basis.work;
  const hasTaken = (work: number) => basis.work - workBefore > work * cells.length;
  const first = cells.filter((cell) => {
    if (hasTaken(WORK.once)) basis.forget();
    return !witnesses.tryToShow(cell);
  });
  if (first.length < 2 || hasTaken(WORK.once)) return first;

  let order = cells.filter((cell) => first.includes(cell) || isInPlay(cell, first));
  const others = blanksIn(cells.filter((cell) => !order.includes(cell)));
  start = basis.history.length;
  let best = first;
  for (const cell of [...first].reverse()) {
    if (hasTaken(WORK.inAll)) break;
    if (!best.includes(cell)) continue;
    const changed = [cell, ...order.filter((other) => other !== cell)];
    const blanks = blanksIn(changed, best.length);
    if (blanks.length < best.length) [best, order] = [blanks, changed];
  }
  return [...others, ...blanksIn(order)];
}

/** For each row, flags the columns in which it is blank: the small cells, and as few others as it can find. */
export function chooseBlanks(given: CountTable): Uint8Array[] {
  const { parts, sizeByAtom, columns } = given;
  const lastOutsider = given.rows.reduce(
    (last, { knownTo }) =>
      knownTo ? columns.reduce((most, _, at) => Math.max(most, knownTo(at)), last) : last,
    0,
  );
  const table = { ...given, rows: [...given.rows, ...batchesOf(parts.length, lastOutsider + 1)] };
  const cells = cellsOf(table);
  const { width } = cells;
  const isBlank = cells.isSmall.map((isSmall, cell) =>
    columns[cell % width]?.isShown && !table.rows[Math.floor(cell / width)]?.isHidden ? isSmall : 1,
  );
  const byRow = given.rows.map((_, row) => isBlank.subarray(row * width, row * width + columns.length));
  if (cells.secrets.length === 0) return byRow;
  const totals = Float64Array.from(parts[0] ?? [], (_, at) => parts.reduce((sum, part) => sum + part[at], 0));
  const basis = new Basis(cells);
  const categoryOrder = largestFirst(totals);
  for (const atom of largestFirst(sizeByAtom)) {
    for (const category of categoryOrder) basis.add(cells.shiftOf(atom, category), lastOutsider + 1);
    basis.forget();
  }
  const witnesses = new Witnesses(basis, cells, lastOutsider);
  tellKnownSums(table, cells, witnesses, lastOutsider);

  const ownColumns: number[] = [];
  columns.forEach(
    ({ categories }, column) => categories.length === 1 && (ownColumns[categories[0]] = column),
  );
  /** A margin stays in view if most of its parts do. */
  function isInPlay(cell: number, blanks: number[]): boolean {
    const { categories } = columns[cell % width];
    const parts = categories.map((category) => cell - (cell % width) + ownColumns[category]);
    return 2 * parts.filter((part) => isBlank[part] || blanks.includes(part)).length >= parts.length;
  }

  const sum = (values: Float64Array, positions: readonly number[]) =>
    positions.reduce((total, at) => total + values[at], 0);
  const columnOrder = largestFirst(columns.map(({ categories }) => sum(totals, categories)));
  for (const row of largestFirst(given.rows.map(({ atoms }) => sum(sizeByAtom, atoms)))) {
    if (!isShown(given.rows[row])) continue;
    const large = columnOrder.map((column) => row * width + column).filter((cell) => !isBlank[cell]);
    for (const cell of blanksAmong(large, basis, witnesses, isInPlay)) isBlank[cell] = 1;
  }
  return byRow;
}
