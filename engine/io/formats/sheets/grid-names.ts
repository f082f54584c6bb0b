/** Names the columns under a header of several rows, where a heading spans the blank cells to its right. */
import type { Column } from '../../table.js';

export type ColumnName = Pick<Column, 'name' | 'aliases' | 'label'>;

/** For each column, its heading in each row: its own, or that which spans it. */
function headingsOf(levels: string[][], width: number): string[][] {
  const paths: string[][] = [];
  for (let column = 0; column < width; column++) {
    const own = levels.map((level) => level[column] ?? '');
    const first = own.findIndex(Boolean);
    paths.push(own.map((text, level) => (level < first && column > 0 ? paths[column - 1][level] : text)));
  }
  return paths;
}

/** A column goes by its cell in the `main` row if that is its alone, else by all its headings. The rest are aliases. */
export function nameColumns(levels: string[][], main: number): ColumnName[] {
  if (levels.length === 1) return levels[0].map((name) => ({ name }));
  const paths = headingsOf(levels, Math.max(...levels.slice(main).map((level) => level.length)));
  const columnsByHeading = new Map<string, number>();
  for (const path of paths) columnsByHeading.set(path[main], (columnsByHeading.get(path[main]) ?? 0) + 1);
  return paths.map((path, at) => {
    const parts = [...new Set(path.filter(Boolean))];
    const whole = parts.join(' ');
    const name = path[main] !== '' && columnsByHeading.get(path[main]) === 1 ? path[main] : whole;
    const aliases = new Set([...parts, whole, ...(levels[main][at] ? [] : [`column${at + 1}`])]);
    return { name, aliases: [...aliases].filter((alias) => alias !== name) };
  });
}
