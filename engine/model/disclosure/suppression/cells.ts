// The suppression problem: a table whose every cell is a sum of parts. A part is one atom's count in one category.
import type { Room, Shift } from './shift.js';

/** A set of areas. */
export interface Row {
  atoms: readonly number[];
  /** A `total` is shown if it can be, as a `region` is. A `secret` row is never shown. A small cell of these three is protected. */
  role: 'region' | 'total' | 'secret' | 'other';
  /** A region that shows no figures in any case. */
  isHidden?: boolean;
  /** With the regions, it makes up the whole map. */
  isLeftOut?: boolean;
  /** The least informed outsider who knows this cell, where it reaches the threshold. 1 knows least, and 0 only what is shown. */
  knownTo?: (column: number) => number;
}

/** A count that each row has: a column of the input, or one group of `--by`. */
export interface Column {
  categories: readonly number[];
  threshold: number;
  isShown: boolean;
  /** The job's limits on it, which tell a reader that every region's count lies between them. */
  floor?: number;
  ceiling?: number;
}

/** Whole weights by category, whose weighted sum is 0 in every area: total - male - female. */
export type Identity = ReadonlyMap<number, number>;

/** Every atom must have a row of its own, and every category a column. */
export interface CountTable {
  /** By atom, then by category. None is negative. */
  parts: Float64Array[];
  /** Public, such as the number of people. Large rows are shown first. */
  sizeByAtom: Float64Array;
  rows: Row[];
  columns: Column[];
  identities: Identity[];
}

/** A cell's number is `row * width + column`. The identities follow the columns, and the row of small cells the rows. */
export interface Cells {
  width: number;
  counts: Float64Array;
  isSmall: Uint8Array;
  /** The small cells that are to be protected. */
  secrets: number[];
  /** Under the bounds that everyone knows. */
  room: Room;
  /** If a reader can also tell the small cells from the further blanks. */
  roomIfSmall: Room;
  /** One case more in this part. */
  shiftOf(atom: number, category: number): Shift;
}

const AMPLE = 2 ** 30;

/** Weighted counts may have decimals, and their sums must not fall a hair short of a threshold. */
const rounded = (sum: number) => (Number.isInteger(sum) ? sum : Math.round(sum * 1e9) / 1e9);

export const isShown = ({ role, isHidden }: Row): boolean =>
  (role === 'region' || role === 'total') && !isHidden;

/** A result also tells which limits a region breaks. */
function boundsOf(count: number, floor: number, ceiling: number): [number, number] {
  if (count < floor) return [0, Math.max(count, Math.ceil(floor) - 1)];
  return count > ceiling ? [Math.min(count, Math.floor(ceiling) + 1), Infinity] : [floor, ceiling];
}

function countsOf({ parts, rows, columns }: CountTable, width: number): Float64Array {
  const counts = new Float64Array((rows.length + 1) * width);
  rows.forEach(({ atoms }, row) => {
    const sums = new Float64Array(parts[0]?.length);
    for (const atom of atoms) for (let at = 0; at < sums.length; at++) sums[at] += parts[atom][at];
    columns.forEach(({ categories }, column) => {
      counts[row * width + column] = rounded(categories.reduce((sum, at) => sum + (sums[at] ?? 0), 0));
    });
  });
  return counts;
}

/** What `shiftOf` needs: where each atom and each category is counted. */
function memberships({ parts, rows, columns, identities }: CountTable) {
  const rowsByAtom = parts.map((): number[] => []);
  rows.forEach(({ atoms }, row) => atoms.forEach((atom) => rowsByAtom[atom].push(row)));
  const termsByCategory = Array.from(parts[0] ?? [], (): { column: number; step: number }[] => []);
  columns.forEach(({ categories }, column) => {
    for (const category of categories) termsByCategory[category]?.push({ column, step: 1 });
  });
  identities.forEach((identity, at) => {
    for (const [category, step] of identity)
      termsByCategory[category]?.push({ column: columns.length + at, step });
  });
  return { rowsByAtom, termsByCategory };
}

export function cellsOf(table: CountTable): Cells {
  const { rows, columns } = table;
  const width = columns.length + table.identities.length;
  const counts = countsOf(table, width);
  const isSmall = new Uint8Array(counts.length);
  const secrets: number[] = [];
  const below = new Int32Array(counts.length).fill(AMPLE);
  const [above, aboveIfSmall] = [below.slice(), below.slice()];
  const isSummand = rows.map(({ role, isLeftOut }) => role === 'region' || isLeftOut);
  // The last row is the sum of each column's small cells, which the whole map's total would give away.
  const together = rows.length * width;

  rows.forEach((row, at) => {
    columns.forEach(({ threshold, floor = 0, ceiling = Infinity }, column) => {
      const cell = at * width + column;
      const count = counts[cell];
      const [least, most] = row.role === 'region' ? boundsOf(count, floor, ceiling) : [0, Infinity];
      below[cell] = Math.min(AMPLE, rounded(count - least));
      above[cell] = aboveIfSmall[cell] = Math.min(AMPLE, rounded(most - count));
      if (count >= threshold) return;
      isSmall[cell] = 1;
      if (row.role !== 'other') secrets.push(cell);
      if (isShown(row)) aboveIfSmall[cell] = Math.min(above[cell], Math.ceil(threshold - count) - 1);
      if (isSummand[at]) counts[together + column] += count;
    });
  });
  columns.forEach(({ threshold }, column) => {
    const hasSmall = rows.some((_, row) => isSummand[row] && isSmall[row * width + column]);
    if (!hasSmall || rounded(counts[together + column]) >= threshold) return;
    isSmall[together + column] = 1;
    secrets.push(together + column);
  });

  const { rowsByAtom, termsByCategory } = memberships(table);
  function shiftOf(atom: number, category: number): Shift {
    const shift: number[] = [];
    const terms = termsByCategory[category];
    for (const row of rowsByAtom[atom])
      for (const { column, step } of terms) shift.push(row * width + column, step);
    const home = rowsByAtom[atom].find((row) => isSummand[row]) ?? rows.length;
    for (const { column } of terms) {
      if (isSmall[together + column] && isSmall[home * width + column]) shift.push(together + column, 1);
    }
    return shift;
  }
  return {
    width,
    counts,
    isSmall,
    secrets,
    room: { below, above },
    roomIfSmall: { below, above: aboveIfSmall },
    shiftOf,
  };
}
