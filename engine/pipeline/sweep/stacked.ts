// A CSV file that grows by each run's rows, under one header.
import type { Column } from '../../io/write/columns.js';
import { headedCsv, writeCsvRows } from '../../io/write/csv.js';

/**
 * The first column is the varied option. `samples` are the columns of some runs, and `texts` any that later rows may
 * hold. A figure that equals its namesake is written once, so a run may lack a column that another has.
 */
export function stackedCsv(parameter: string, samples: Column[][], texts: string[]) {
  const names = [
    ...new Set(
      samples
        .toSorted((a, b) => b.length - a.length)
        .flat()
        .map(({ name }) => name),
    ),
  ];
  const titles = names.map((name) => (name.toLowerCase() === parameter.toLowerCase() ? `${name}_2` : name));
  const cells = samples
    .flat()
    .flatMap(({ values }) => Array.from(values).filter((cell) => typeof cell === 'string'));
  return {
    header: headedCsv([parameter, ...titles], [...cells, ...texts]),
    rowsOf(value: number, columns: Column[]): Uint8Array {
      const ordered = names.map((name) => columns.find((column) => column.name === name)?.values);
      return writeCsvRows(
        Array.from(columns[0].values, (_, row) => [value, ...ordered.map((values) => values?.[row] ?? null)]),
      );
    },
  };
}
