/** What the two files show of whether a join is right. */
import { cellText, type Column, columnsNamed, columnText, type Table } from '../table.js';
import { isNumberText } from '../values/number-text.js';
import { looseId } from './match-ids.js';

const ROWS_COMPARED = 500;
const NO_PLACE = /^(\(no id\)|(grand )?total|all|unknown|missing|other|na)$/i;

/** Numbers that fill much of their range, so that any other such list matches them. */
export const areSmallNumbers = (ids: readonly string[]): boolean =>
  ids.every((id) => /^\d+$/.test(id) && Number(id) <= Math.max(999, 3 * ids.length));

/**
 * Of ids that are not on the map, those that look like its own, as slips and other vintages do. The rest of a larger
 * file does not: its codes start otherwise, and its names outnumber the map's.
 */
export function straysAmong(spare: readonly string[], ids: readonly string[]): string[] {
  const places = spare.filter((id) => !NO_PLACE.test(id));
  if (places.length === 0) return [];
  if (!ids.every((id) => /\d/.test(id))) return places.length <= ids.length ? places : [];
  const lengthOf = (id: string) => (id.length - 1) >> 1;
  const own = ids.map(looseId);
  const starts = new Set(own.map((id) => id.slice(0, lengthOf(id))));
  const lengths = [...new Set(own.map(lengthOf))];
  return places.filter(
    (id) => /\d/.test(id) && lengths.some((length) => starts.has(looseId(id).slice(0, length))),
  );
}

/**
 * Holds a join against the other columns that both files have. One `agrees` if it tells the areas apart and is the same
 * on both sides. One `differs` if it has the map's names, but in other rows.
 */
export function compareShared(
  map: Table,
  table: Table,
  key: Column,
  rowByArea: Int32Array,
): { agrees?: string; differs?: string } {
  const joined = [...rowByArea.keys()].filter((area) => rowByArea[area] >= 0);
  const step = Math.ceil(joined.length / ROWS_COMPARED);
  const areas = joined.filter((_, at) => at % step === 0);
  const found: { agrees?: string; differs?: string } = {};
  for (const column of table.columns) {
    const own = columnsNamed(map.columns, column.name).at(0);
    if (!own || column.name === key.name) continue;
    const theirs = areas.map((area) => looseId(cellText(column.cell(rowByArea[area]))));
    const counts = theirs.every(
      (text, at) => Number(text) - rowByArea[areas[at]] === Number(theirs[0]) - rowByArea[areas[0]],
    );
    if (counts || new Set(theirs).size <= Math.max(2, areas.length / 2)) continue;
    const same = areas.filter((area, at) => looseId(cellText(own.cell(area))) === theirs[at]).length;
    if (same === areas.length) found.agrees ??= column.name;
    else if (!theirs.some(isNumberText)) {
      const names = new Set(columnText(own, map.rowCount).map(looseId));
      const misplaced = theirs.filter((text) => names.has(text)).length - same;
      if (misplaced > Math.max(1, areas.length / 10)) found.differs ??= column.name;
    }
  }
  return found;
}
