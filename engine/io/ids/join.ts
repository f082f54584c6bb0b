import { InputError } from '../../messages/errors.js';
import type { Warn } from '../../messages/warnings.js';
import { checkDistinct, type Ids, isQuotable, likelyIdColumns } from './ids.js';
import { choosePairing, type KeyOptions } from './join-keys.js';
import { idFinder, looseId, matchIds } from './match-ids.js';
import { count, counted, quote, sample } from '../../messages/phrases.js';
import { columnText, requireColumn, type Table } from '../table.js';

interface JoinOptions extends KeyOptions {
  renumbered?: [string, string][];
  note: Warn;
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
function checkLooseDuplicates(unmatched: string[], spare: string[], table: Table, mayQuote: boolean): void {
  const wanted = new Set(unmatched.map(looseId));
  const rivals = wanted.size > 0 ? spare.map(looseId).filter((id) => wanted.has(id)) : [];
  checkDistinct(rivals, table.name, '--table-id', mayQuote);
}

function noMatch(map: Table, ids: Ids, table: Table, tableId: string | undefined): InputError {
  const column = tableId === undefined ? likelyIdColumns(table).at(0) : requireColumn(table, tableId);
  let theirs = '';
  if (column) {
    const values = columnText(column, table.rowCount);
    const mayQuote = isQuotable(table, column);
    checkDistinct(
      [...new Set(values)],
      `Column ${quote(column.name)} of ${table.name}`,
      '--table-id',
      mayQuote,
    );
    theirs = `, and its column ${quote(column.name)} has ${mayQuote ? sample(values, 3) : 'none of them'}`;
  }
  const ours = ids.idsAreRows ? 'has no id column' : `has the ids ${sample(ids.ids, 3)}`;
  return new InputError(
    `No row of ${table.name} matches an area: ${map.name} ${ours}${theirs}. ` +
      'Name the columns to join with --id and --table-id, and check that both files are for the same places and census year.',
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
  const mayQuote = isQuotable(table, idColumn);
  checkDistinct(tableIds, `Column ${quote(idColumn.name)} of ${table.name}`, '--table-id', mayQuote);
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
    mayQuote,
  );
  const mapSide = key.name === undefined ? 'the feature id' : quote(key.name);
  options.note(
    `Joined ${table.name} by its ${quote(idColumn.name)} to ${mapSide}${isUndressed ? ', by the codes within them' : ''}: ` +
      `${count(map.rowCount - lacking.length)} of ${counted(map.rowCount, 'area')} matched.` +
      (spare.length > 0
        ? ` Not on the map: ${counted(spare.length, 'row')}${mayQuote ? ` (${sample(spare)})` : ''}.`
        : ''),
  );
  if (options.holdsDecisions && spare.length > 0) {
    options.warn(
      `${table.name} has ${counted(spare.length, 'row')} for areas that are not on the map${mayQuote ? ` (${sample(spare)})` : ''}, so any decision there is not applied.`,
    );
  }
  if (lacking.length > 0 && !options.holdsDecisions) {
    options.warn(
      `${table.name} has no row for ${count(lacking.length)} of ${counted(map.rowCount, 'area')}, whose values are therefore missing${table.hidesCells ? '' : `: ${sample(lacking)}`}.`,
    );
  }
  return { rowByArea, lacking };
}
