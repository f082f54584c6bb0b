import type { Cell } from '../table.js';

/** A value per area. NaN and null are missing. */
export interface Column {
  name: string;
  /** In words, for a format that has a key to its columns. */
  label?: string;
  values: ArrayLike<Cell>;
  /** It is the input's, so it is the same in every result, and a field need be no wider than its cells. */
  isCopied?: boolean;
  /** It is 1 in the rows whose blanks it explains. Where blanks read as 0, a layer is wrong without it. */
  isFlag?: boolean;
  /** The flag to add for its blanks, in a format that needs one. */
  blankFlag?: { name: string; label: string };
}

export interface TypedColumn extends Pick<Column, 'name' | 'isCopied' | 'isFlag'> {
  type: 'integer' | 'real' | 'text';
  cells: Cell[];
}

/**
 * Columns for formats with a schema. A Float64Array is always real, so that its type does not depend on the result.
 * A name that is `reserved` or taken, in any letter case, gets a number.
 */
export function typeColumns(columns: Column[], reserved: string[]): TypedColumn[] {
  const taken = new Set(reserved);
  return columns.map(({ name: wanted, values, isCopied, isFlag }) => {
    let name = wanted;
    for (let copy = 2; taken.has(name.toLowerCase()); copy++) name = `${wanted}_${copy}`;
    taken.add(name.toLowerCase());

    const cells = Array.from(values, (value) =>
      typeof value === 'string' || Number.isFinite(value) ? value : null,
    );
    if (cells.some((cell) => typeof cell === 'string')) {
      return {
        name,
        isCopied,
        type: 'text',
        cells: cells.map((cell) => (cell === null ? null : String(cell))),
      };
    }
    const whole =
      !(values instanceof Float64Array) && cells.every((cell) => cell === null || cell === (+cell | 0));
    return { name, isCopied, isFlag, type: whole ? 'integer' : 'real', cells };
  });
}
