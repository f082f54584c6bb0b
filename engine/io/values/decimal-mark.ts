/** Settles whether `1.234` and `1,234` have decimals or thousands. */
import { InputError } from '../../messages/errors.js';
import type { Log } from '../../messages/log.js';
import * as ref from '../../messages/ref.js';
import { say } from '../../messages/text.js';
import { type DecimalMark, markOf } from './number-text.js';
import { type Column, columnText, originOf, type Table } from '../table.js';
import { withoutFlags } from './value-marks.js';

const ROWS_OF_EVIDENCE = 1000;

/** The decimal mark that most of the telling cells have, and one cell that could be read either way. */
function survey(columns: Column[], rows: number): { mark?: DecimalMark; doubtful?: string } {
  let lead = 0;
  let doubtful: string | undefined;
  for (const column of columns) {
    for (let row = 0; row < rows && Math.abs(lead) < 20; row++) {
      const cell = column.cell(row);
      const mark = typeof cell === 'string' ? markOf(withoutFlags(cell.trim())) : undefined;
      if (mark === 'either') doubtful ??= String(cell).trim();
      else if (mark) lead += mark === '.' ? 1 : -1;
    }
  }
  return { mark: lead > 0 ? '.' : lead < 0 ? ',' : undefined, doubtful };
}

/** What writes 980 without decimals would not write 1.200 with them. Nor are the whole values of a column its largest. */
function pointsLookLikeThousands(column: Column, rowCount: number): boolean {
  const texts = columnText(column, Math.min(rowCount, ROWS_OF_EVIDENCE));
  const whole = texts.filter((text) => /^[1-9]\d{0,2}$/.test(text)).map(Number);
  const pointed = texts.filter((text) => /^\d+\.\d{3}$/.test(text));
  if (whole.length === 0 || pointed.length === 0) return false;
  const median = pointed.map(Number).sort((a, b) => a - b)[pointed.length >> 1];
  return pointed.some((text) => text.endsWith('0')) || Math.max(...whole) > Math.max(99, 10 * median);
}

/** Asks the column, then the rest of its table, then the delimiter. */
export function decimalMark(table: Table, column: Column, log: Log): DecimalMark {
  const { mark, doubtful } = survey([column], table.rowCount);
  if (mark || doubtful === undefined) return mark ?? '.';
  const { delimiter, rowCount } = table;
  const where = say`column ${ref.column(column.name)} of ${ref.file(table.name)}`;
  const example = (instead: string) => ref.secret(originOf(table, column), ref.value(doubtful), instead);
  // Typed formats have no locale, and a text column there says nothing about its neighbours.
  const tableMark = delimiter && survey(table.columns, Math.min(rowCount, ROWS_OF_EVIDENCE)).mark;
  if (tableMark === ',') return tableMark;
  if (!tableMark && delimiter === ';') {
    throw new InputError(
      'decimal-mark',
      say`Column ${ref.column(column.name)} of ${ref.file(table.name)} has
        ${example('values like 1.234 or 1,234')}, and nothing in the file tells whether that mark sets off
        decimals or thousands. Save it without thousands separators and with commas between the columns.`,
    );
  }
  const isOpen = !tableMark && (table.isSheet === true || (delimiter ?? ',') !== ',');
  if (doubtful.includes(',')) {
    if (isOpen)
      log.warn('decimal-mark', say`Commas in ${where} are read as thousands separators: 1,234 is 1234.`);
  } else if (isOpen || pointsLookLikeThousands(column, rowCount)) {
    log.warn(
      'decimal-mark',
      say`Points in ${where} are read as decimal points: ${example('1.234')} is less than a thousand. If
        they set off thousands, save the file without them.`,
    );
  }
  return '.';
}
