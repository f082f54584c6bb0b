// The text functions of --derive. They read cells as they are written, so a leading zero survives.
import type { Log } from '../../messages/log.js';
import * as ref from '../../messages/ref.js';
import { say } from '../../messages/text.js';

export type TextExpression =
  | { column: string }
  | { literal: string }
  /** The areas' ids, which need not be a column. */
  | { ids: true }
  | { start: TextExpression; length: number }
  | { joined: TextExpression[] };

export interface TextSource {
  /** Of the column that is derived. */
  name: string;
  ids: string[];
  read(column: string): string[];
  log: Log;
}

export function columnsInText(expression: TextExpression): string[] {
  if ('column' in expression) return [expression.column];
  if ('start' in expression) return columnsInText(expression.start);
  return 'joined' in expression ? expression.joined.flatMap(columnsInText) : [];
}

/** A spreadsheet turns 01001020100 into 1001020100, whose first five digits are another county's. */
function warnOfLostZeros(cells: string[], { name, log }: TextSource): void {
  if (!cells.every((cell) => /^([1-9]\d*)?$/.test(cell))) return;
  const lengths = [...new Set(cells.map(({ length }) => length))].filter(Boolean).sort((a, b) => a - b);
  if (lengths.length < 2) return;
  log.warn(
    'lost-zeros',
    say`${ref.option('derive', name)}: left() reads codes of ${lengths[0]} to ${lengths[lengths.length - 1]}
      digits. If the shorter ones have lost a leading zero, they are cut at the wrong place: save the column
      as text.`,
  );
}

/** '' is missing, and so is all that is made from it. */
export function evaluateText(expression: TextExpression, source: TextSource): string[] {
  if ('column' in expression) return source.read(expression.column);
  if ('ids' in expression) return source.ids;
  if ('literal' in expression) return source.ids.map(() => expression.literal);
  if ('start' in expression) {
    const cells = evaluateText(expression.start, source);
    warnOfLostZeros(cells, source);
    return cells.map((cell) => [...cell].slice(0, expression.length).join(''));
  }
  const parts = expression.joined.map((part) => evaluateText(part, source));
  return source.ids.map((_, row) =>
    parts.every((cells) => cells[row] !== '') ? parts.map((cells) => cells[row]).join('') : '',
  );
}
