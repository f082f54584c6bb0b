// Cells that put areas into groups are typed by people, who write "Fulton" and "fulton", or 01 and 1.
import { nameKey } from '../../io/table.js';
import type { Log } from '../../messages/log.js';
import * as ref from '../../messages/ref.js';
import { say } from '../../messages/text.js';

/** A code of so few letters may well mean one thing in capitals and another without. */
const MOST_LETTERS_IN_CODE = 2;

const keyOf = (cell: string): string => nameKey(cell).replace(/^0+(?=\d+$)/, '');

/** The cells of the column that `field` names, with each value in its first spelling. */
export function speltAlike(field: string, column: string, cells: string[], log: Log): string[] {
  const firstByKey = new Map<string, string>();
  const firstByCell = new Map<string, string>();
  for (const cell of new Set(cells)) {
    const first = firstByKey.get(keyOf(cell));
    if (first === undefined) firstByKey.set(keyOf(cell), cell);
    else firstByCell.set(cell, first);
  }
  if (firstByCell.size === 0) return cells;
  const pairs = [...firstByCell].map(([cell, first]) => say`${ref.value(first)} and ${ref.value(cell)}`);
  const examples = ref.secret({ columns: [column] }, say` (${ref.some(pairs, 3)})`);
  const finding = say`${ref.option(field, column)}: some values differ only in letter case, spacing, leading
    zeros or the Unicode form of an accent${examples}.`;
  const isCode = (cell: string) => /\p{L}/u.test(cell) && cell.length <= MOST_LETTERS_IN_CODE;
  if ([...firstByCell.keys()].some(isCode)) {
    log.doubt('lookalike-values', column, {
      finding,
      remedy: 'If they are the same, spell them alike.',
      reading: 'keep them apart',
    });
    return cells;
  }
  log.warn('lookalike-values', say`${finding} They count as the same.`);
  return cells.map((cell) => firstByCell.get(cell) ?? cell);
}
