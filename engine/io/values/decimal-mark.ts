/** Settles whether `1.234` and `1,234` have decimals or thousands. */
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

/** What the column's whole values say of cells such as 1.200, or 1,200, whose mark has three digits after it. */
function thousandsBeside(column: Column, rowCount: number): 'sure' | 'likely' | undefined {
  const texts = columnText(column, Math.min(rowCount, ROWS_OF_EVIDENCE));
  const whole = texts.filter((text) => /^[1-9]\d{0,2}$/.test(text)).map(Number);
  const marked = texts.filter((text) => /^\d+[.,]\d{3}$/.test(text));
  if (whole.length === 0 || marked.length === 0) return undefined;
  const median = marked.map((text) => parseInt(text)).sort((a, b) => a - b)[marked.length >> 1];
  // A program that writes 980 without decimals would not write 1.200 with them. Nor would only the largest values be whole.
  const keepsZeros = marked.some((text) => text.endsWith('0'));
  const areLargest = Math.max(...whole) > Math.max(99, 10 * median);
  return keepsZeros && areLargest ? 'sure' : keepsZeros || areLargest ? 'likely' : undefined;
}

/** Decides by the column, else by the rest of its table, else by the delimiter. */
export function decimalMark(
  table: Table,
  column: Column,
  { degrees, log }: { degrees?: boolean; log: Log },
): DecimalMark {
  const { mark, doubtful } = survey([column], table.rowCount);
  if (mark || doubtful === undefined) return mark ?? '.';
  const hasComma = doubtful.includes(',');
  if (degrees) return hasComma ? ',' : '.';
  // The Census Bureau's `250,000+` stays text where a spreadsheet has made numbers of the rest.
  if (/\d00[+-]$/.test(doubtful)) return hasComma ? '.' : ',';
  const { delimiter, isSheet = false, rowCount } = table;
  // Typed formats have no locale, and a text column there says nothing about its neighbours.
  const tableMark =
    (delimiter ?? isSheet) && survey(table.columns, Math.min(rowCount, ROWS_OF_EVIDENCE)).mark;
  if (tableMark === ',' || (tableMark && hasComma)) return tableMark;
  const thousands = thousandsBeside(column, rowCount);
  const isOpen = !tableMark && (isSheet || (delimiter ?? ',') !== ',');
  if (hasComma && (thousands || !isOpen)) return '.';
  if (!thousands && !isOpen) return '.';

  const example = ref.secret(
    originOf(table, column),
    ref.value(doubtful),
    `values like 1${hasComma ? ',' : '.'}234`,
  );
  const finding = say`Column ${ref.column(column.name)} of ${ref.file(table.name)} has ${example}`;
  if (thousands === 'sure' && !tableMark) {
    log.warn('decimal-mark', say`${finding} beside whole numbers, so its points set off thousands.`);
    return ',';
  }
  const isDecimal = !hasComma || delimiter === ';';
  log.doubt('decimal-mark', column.name, {
    finding: say`${finding}, and nothing in the file tells whether that mark sets off decimals or thousands.`,
    remedy: 'Save it without thousands separators, with decimal points, and with commas between the columns.',
    reading: isDecimal ? 'read it as a decimal mark' : 'read 1,234 as 1234',
  });
  return hasComma && isDecimal ? ',' : '.';
}
