// --within: the zones that no region may cross.
import { nameKey } from '../../io/table.js';
import { listOf } from '../../job/values.js';
import { quote, sample } from '../../messages/phrases.js';
import type { Columns } from '../columns/columns.js';
import type { ModelInput } from '../types.js';
import { hidesCells } from '../secrecy.js';

export interface Zoning {
  name: string;
  /** Per input area; '' is missing. */
  cells: string[];
}

/** Values are compared as written, so a slip of the keyboard makes a unit of its own. */
export function warnOfLookalikes(flag: string, { name, cells }: Zoning, { job, warn }: ModelInput): void {
  const firstByKey = new Map<string, string>();
  const pairs = [...new Set(cells)].flatMap((cell) => {
    const first = firstByKey.get(nameKey(cell));
    if (first === undefined) firstByKey.set(nameKey(cell), cell);
    return first === undefined ? [] : `${quote(first)} and ${quote(cell)}`;
  });
  if (pairs.length === 0) return;
  const examples = hidesCells(job) ? '' : ` (${sample(pairs, 3)})`;
  warn(
    `${flag} ${name}: some values differ only in letter case, spacing or the Unicode form of an accent${examples}, ` +
      'and count as different. If they are meant to be the same, spell them alike.',
  );
}

export function readZonings(columns: Columns, input: ModelInput): Zoning[] {
  const names = new Set(listOf(input.job.within).map((name) => columns.resolve(name, '--within')));
  const zonings = [...names].map((name) => ({ name, cells: columns.text(name) }));
  for (const zoning of zonings) warnOfLookalikes('--within', zoning, input);
  return zonings;
}
