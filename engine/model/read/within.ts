// --within: the zones that no region may cross.
import { nameKey } from '../../io/table.js';
import * as ref from '../../messages/ref.js';
import { say } from '../../messages/text.js';
import type { Columns } from '../columns/columns.js';
import type { ModelInput } from '../types.js';

export interface Zoning {
  name: string;
  /** Per input area; '' is missing. */
  cells: string[];
}

/** Values are compared as written, so a slip of the keyboard makes a unit of its own. */
export function warnOfLookalikes(
  field: 'within' | 'nest',
  { name, cells }: Zoning,
  { log }: ModelInput,
): void {
  const firstByKey = new Map<string, string>();
  const pairs = [...new Set(cells)].flatMap((cell) => {
    const first = firstByKey.get(nameKey(cell));
    if (first === undefined) firstByKey.set(nameKey(cell), cell);
    return first === undefined ? [] : [say`${ref.value(first)} and ${ref.value(cell)}`];
  });
  if (pairs.length === 0) return;
  const examples = ref.secret({ columns: [name] }, say` (${ref.some(pairs, 3)})`);

  log.warn(
    'lookalike-values',
    say`${ref.option(field, name)}: some values differ only in letter case, spacing or the Unicode form of
      an accent${examples}, and count as different. If they are meant to be the same, spell them alike.`,
  );
}

export function readZonings(columns: Columns, input: ModelInput): Zoning[] {
  const names = new Set(input.job.within.map((name) => columns.resolve(name, ref.option('within'))));
  const zonings = [...names].map((name) => ({ name, cells: columns.text(name) }));
  for (const zoning of zonings) warnOfLookalikes('within', zoning, input);
  return zonings;
}

/** A number for each of `rows`, equal where all their values are. */
export function sidesOf(zonings: Zoning[], rows: Int32Array): Int32Array {
  const sideByKey = new Map<string, number>();
  if (zonings.length === 0) return new Int32Array(rows.length);
  return rows.map((row) => {
    const key = JSON.stringify(zonings.map(({ cells }) => cells[row]));
    if (!sideByKey.has(key)) sideByKey.set(key, sideByKey.size);
    return sideByKey.get(key)!;
  });
}
