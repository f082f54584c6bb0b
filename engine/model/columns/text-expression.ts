// The text functions of --derive. They read cells as they are written, so a leading zero survives.
import type { Log } from '../../messages/log.js';
import { checkJoinedCodes, withLostZeros } from './lost-zeros.js';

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

/** '' is missing, and so is all that is made from it. */
export function evaluateText(expression: TextExpression, source: TextSource): string[] {
  if ('column' in expression) return source.read(expression.column);
  if ('ids' in expression) return source.ids;
  if ('literal' in expression) return source.ids.map(() => expression.literal);
  if ('start' in expression) {
    const written = evaluateText(expression.start, source);
    const cells = withLostZeros(written, {
      ...source,
      column: columnsInText(expression.start).at(0),
      length: expression.length,
    });
    return cells.map((cell) => [...cell].slice(0, expression.length).join(''));
  }
  const parts = expression.joined.map((part) => evaluateText(part, source));
  const joined = source.ids.map((_, row) =>
    parts.every((cells) => cells[row] !== '') ? parts.map((cells) => cells[row]).join('') : '',
  );
  checkJoinedCodes(joined, parts, source);
  return joined;
}
