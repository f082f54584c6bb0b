import { InputError } from '../../messages/errors.js';
import { checkDistinct, type Ids, likelyIdColumns, originOfIds } from './ids.js';
import { choosePairing, type KeyOptions } from './join-keys.js';
import { idFinder, looseId, matchIds } from './match-ids.js';
import { count, counted, sample } from '../../messages/phrases.js';
import * as ref from '../../messages/ref.js';
import { type Origin, say, type Text } from '../../messages/text.js';
import { columnIn, columnText, requireColumn, type Table } from '../table.js';

interface JoinOptions extends KeyOptions {
  renumbered?: [string, string][];
  /** It lists only the areas that something is decided about, so each of its rows matters and no other area does. */
  holdsDecisions?: boolean;
}

/** The other id of each renumbered area, whether the map has its old id or its new one. */
export function counterpartsOf(ids: string[], renumbered: [string, string][]): Map<number, string> {
  const idByArea = new Map<number, string>();
  const find = idFinder(renumbered.length > 0 ? ids : []);
  for (const [older, newer] of renumbered) {
    if (find(older) >= 0) idByArea.set(find(older), newer);
    if (find(newer) >= 0 && !idByArea.has(find(newer))) idByArea.set(find(newer), older);
  }
  return idByArea;
}

/** `6001` and `006001` both fit the area `06001`, so neither was taken. */
function checkLooseDuplicates(unmatched: string[], spare: string[], table: Table, origin: Origin): void {
  const wanted = new Set(unmatched.map(looseId));
  const rivals = wanted.size > 0 ? spare.map(looseId).filter((id) => wanted.has(id)) : [];
  checkDistinct(rivals, ref.file(table.name), origin, 'tableId');
}

function noMatch(map: Table, ids: Ids, table: Table, tableId: string | undefined): InputError {
  const column = tableId === undefined ? likelyIdColumns(table).at(0) : requireColumn(table, tableId);
  let theirs: Text = '';
  if (column) {
    const values = columnText(column, table.rowCount);
    const origin = originOfIds(table, column);
    checkDistinct([...new Set(values)], columnIn(table, column), origin, 'tableId');
    theirs = say`, and its column ${ref.column(column.name)} has
      ${ref.secret(origin, ref.ids(values, 3), 'none of them')}`;
  }
  const ours = ids.idsAreRows ? 'has no id column' : `has the ids ${sample(ids.ids, 3)}`;
  return new InputError(
    'no-match',
    say`No row of ${ref.file(table.name)} matches an area: ${ref.file(map.name)} ${ours}${theirs}. Name the
      columns to join with ${ref.option('id')} and ${ref.option('tableId')}, and check that both files are
      for the same places and census year.`,
  );
}

/** The table's row for each area of the map (-1 for none), and the ids of the areas that have none. */
export function joinRows(
  map: Table,
  ids: Ids,
  table: Table,
  options: JoinOptions,
): { rowByArea: Int32Array; lacking: string[] } {
  const { renumbered = [] } = options;
  const widen = (own: string[]) =>
    renumbered.length > 0 ? [...new Set([...own, ...counterpartsOf(own, renumbered).values()])] : own;
  const pairing = choosePairing(map, ids, table, { ...options, widen });
  if (!pairing) throw noMatch(map, ids, table, options.tableId);
  const { key, column: idColumn, isUndressed } = pairing;
  const counterparts = counterpartsOf(key.ids, renumbered);
  const tableIds = columnText(idColumn, table.rowCount);
  const origin = originOfIds(table, idColumn);
  checkDistinct(tableIds, columnIn(table, idColumn), origin, 'tableId');
  const rowByArea = matchIds(key.ids, tableIds);

  const used = new Uint8Array(table.rowCount);
  for (const row of rowByArea) if (row >= 0) used[row] = 1;
  const findRow = idFinder(counterparts.size > 0 ? tableIds : []);
  for (const [area, id] of counterparts) {
    const row = findRow(id);
    // A row that served two areas would count its people twice.
    if (rowByArea[area] >= 0 || row < 0 || used[row]) continue;
    rowByArea[area] = row;
    used[row] = 1;
  }
  const spare = tableIds.filter((_, row) => !used[row]).map((id) => id || '(no id)');
  const lacking = ids.ids.filter((_, area) => rowByArea[area] < 0);
  checkLooseDuplicates(
    key.ids.filter((_, area) => rowByArea[area] < 0),
    spare,
    table,
    origin,
  );
  const mapSide = key.name === undefined ? 'the feature id' : ref.column(key.name);
  const [file, areas] = [ref.file(table.name), counted(map.rowCount, 'area')];
  const whichSpare = ref.secret(origin, say` (${ref.ids(spare)})`);
  const notOnMap =
    spare.length > 0 ? say` Not on the map: ${counted(spare.length, 'row')}${whichSpare}.` : '';
  options.log.note(
    'joined',
    say`Joined ${file} by its ${ref.column(idColumn.name)} to
      ${mapSide}${isUndressed ? ', by the codes within them' : ''}: ${count(map.rowCount - lacking.length)}
      of ${areas} matched.${notOnMap}`,
  );
  if (options.holdsDecisions && spare.length > 0) {
    options.log.warn(
      'unmatched-decisions',
      say`${file} has ${counted(spare.length, 'row')} for areas that are not on the map${whichSpare}, so any
        decision there is not applied.`,
    );
  }
  if (lacking.length > 0 && !options.holdsDecisions) {
    const which = ref.secret({ file: table.name }, say`: ${ref.ids(lacking)}`);
    options.log.warn(
      'unmatched-areas',
      say`${file} has no row for ${count(lacking.length)} of ${areas}, whose values are therefore
        missing${which}.`,
    );
  }
  return { rowByArea, lacking };
}
