// An id that a file gives in several columns: `--table-id 'concat(county,tract)'`.
import { cellText, type Column, columnsNamed, columnText, type Table } from '../table.js';
import { idFinder } from './match-ids.js';

const ROWS_SAMPLED = 2000;
/** A tract's code has six digits, so it can lose five zeros. */
const MOST_ZEROS = 5;

/**
 * Undefined unless `text` is such a call, and the table has its columns. Spreadsheets and data frames drop a code's
 * leading zeros, so each part is padded to the width that gives the most of `ids`.
 */
export function concatenation(
  first: Table,
  text: string,
  ids: string[],
): ((table: Table) => Column) | undefined {
  const names = /^\s*concat\s*\((.+)\)\s*$/is
    .exec(text)?.[1]
    .split(',')
    .map((name) => name.trim().replace(/^`|`$/g, ''));
  const partsIn = (table: Table) =>
    names?.flatMap((name) => columnsNamed(table.columns, name).slice(0, 1)) ?? [];
  if (!names || names.length > 4 || partsIn(first).length < names.length) return undefined;
  const find = idFinder(ids);
  const cells = partsIn(first).map((part) => columnText(part, Math.min(first.rowCount, ROWS_SAMPLED)));
  const join = (parts: string[], widths: number[]) =>
    parts.includes('') ? '' : parts.map((part, at) => part.padStart(widths[at], '0')).join('');
  let choices = [[0]];
  for (const own of cells.slice(1)) {
    const longest = Math.max(...own.map(({ length }) => length));
    const widths = [0, ...Array.from({ length: MOST_ZEROS + 1 }, (_, zeros) => longest + zeros)];
    choices = choices.flatMap((start) => widths.map((width) => [...start, width]));
  }
  const rows = [
    ...new Map(
      cells[0].map((_, row) => cells.map((own) => own[row])).map((parts) => [parts.join(), parts]),
    ).values(),
  ];
  const hits = choices.map((widths) => rows.filter((parts) => find(join(parts, widths)) >= 0).length);
  // On a tie the later wins, since rows further down may be shorter than these.
  const widths = choices[hits.lastIndexOf(Math.max(...hits))];
  return (table) => {
    const parts = partsIn(table);
    return {
      name: text,
      cell: (row) =>
        join(
          parts.map((part) => cellText(part.cell(row))),
          widths,
        ),
    };
  };
}
