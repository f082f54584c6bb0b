// --within: the units whose borders no region may cross.
import * as ref from '../../messages/ref.js';
import type { Columns } from '../columns/columns.js';
import type { ModelInput } from '../types.js';
import { speltAlike } from './spellings.js';

export interface WithinColumn {
  name: string;
  /** Per input area; '' is missing. */
  cells: string[];
}

export function readWithinColumns(columns: Columns, input: ModelInput): WithinColumn[] {
  const names = new Set(input.job.within.map((name) => columns.resolve(name, ref.option('within'))));
  return [...names].map((name) => ({
    name,
    cells: speltAlike('within', name, columns.text(name), input.log),
  }));
}

/** A number for each of `rows`, equal where all their values are. */
export function sidesOf(withinColumns: WithinColumn[], rows: Int32Array): Int32Array {
  const sideByKey = new Map<string, number>();
  if (withinColumns.length === 0) return new Int32Array(rows.length);
  return rows.map((row) => {
    const key = JSON.stringify(withinColumns.map(({ cells }) => cells[row]));
    if (!sideByKey.has(key)) sideByKey.set(key, sideByKey.size);
    return sideByKey.get(key)!;
  });
}
