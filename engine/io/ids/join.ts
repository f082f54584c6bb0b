import { InputError } from '../../messages/errors.js';
import { concatenation } from './concat.js';
import { checkDistinct, type Ids, likelyIdColumns, originOfIds } from './ids.js';
import { areSmallNumbers, compareShared, straysAmong } from './evidence.js';
import type { Join } from '../dataset.js';
import type { Log } from '../../messages/log.js';
import { choosePairing, type KeyOptions, type Pairing } from './join-keys.js';
import { idFinder, looseId, matchIds } from './match-ids.js';
import { count, counted, sample } from '../../messages/phrases.js';
import * as ref from '../../messages/ref.js';
import { type Origin, say, type Text } from '../../messages/text.js';
import { cellText, columnIn, columnsNamed, columnText, requireColumn, type Table } from '../table.js';

interface JoinOptions extends KeyOptions {
  renumbered?: [string, string][];
  /** A table with one of these lists only the areas that something is decided about, so no other area matters. */
  decisionColumns?: string[];
  log: Log;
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

/** Stops a join that the files' other columns contradict, or that has no evidence. */
function checkPairing(
  { key, column, isByNumber }: Pairing,
  rowByArea: Int32Array,
  map: Table,
  table: Table,
  log: Log,
): void {
  const theirs = say`Column ${ref.column(column.name)} of ${ref.file(table.name)}`;
  const remedy = say`Name the columns to join with ${ref.option('id')} and ${ref.option('tableId')}, and
    check that both files are for the same places and census year.`;
  const reading = 'join them so all the same';
  const matched = rowByArea.filter((row) => row >= 0).length;
  if (matched < Math.min(map.rowCount, columnText(column, table.rowCount).filter(Boolean).length) / 2) {
    const finding = say`${theirs} matches an area in only ${count(matched)} of
      ${counted(table.rowCount, 'row')}.`;
    log.doubt('doubtful-join', table.name, { finding, remedy, reading });
  }
  if (!isByNumber && !areSmallNumbers(key.ids)) return;
  const { agrees, differs } = compareShared(map, table, column, rowByArea);
  if (differs !== undefined) {
    const finding = say`${theirs} numbers the areas otherwise than ${ref.file(map.name)}: the joined rows
      differ in ${ref.column(differs)}.`;
    log.doubt('doubtful-join', table.name, { finding, remedy, reading });
  } else if (isByNumber && agrees === undefined) {
    const finding = say`${theirs} only numbers its areas, so the join is right only if ${ref.file(map.name)}
      lists the areas in the same order.`;
    log.doubt('join-by-row', table.name, { finding, remedy, reading });
  }
}

/** The table's row for each area of the map, or -1. */
export function joinRows(
  map: Table,
  ids: Ids,
  given: Table,
  options: JoinOptions,
): Join & { rowByArea: Int32Array } {
  const { renumbered = [], decisionColumns = [], log } = options;
  const inParts = concatenation(given, options.tableId ?? '', ids.ids);
  const table = inParts ? { ...given, columns: [...given.columns, inParts(given)] } : given;
  const widen = (own: string[]) =>
    renumbered.length > 0 ? [...new Set([...own, ...counterpartsOf(own, renumbered).values()])] : own;
  const pairing = choosePairing(map, ids, table, { ...options, widen });
  if (!pairing) throw noMatch(map, ids, table, options.tableId);
  const { key, column: idColumn, isByInnerCodes } = pairing;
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
  checkPairing(pairing, rowByArea, map, table, log);
  const mapSide = key.name === undefined ? 'the feature id' : ref.column(key.name);
  const [file, areas] = [ref.file(table.name), counted(map.rowCount, 'area')];
  const whichSpare = ref.secret(origin, say` (${ref.ids(spare)})`);
  const notOnMap =
    spare.length > 0 ? say` Not on the map: ${counted(spare.length, 'row')}${whichSpare}.` : '';
  log.note(
    'joined',
    say`Joined ${file} by its ${ref.column(idColumn.name)} to
      ${mapSide}${isByInnerCodes ? ', by the codes within them' : ''}: ${count(map.rowCount - lacking.length)}
      of ${areas} matched.${notOnMap}`,
  );
  const decisions = decisionColumns.flatMap((name) => columnsNamed(table.columns, name));
  const undecided = tableIds.filter(
    (_, row) => !used[row] && decisions.some((column) => cellText(column.cell(row)) !== ''),
  );
  if (undecided.length > 0) {
    const finding = say`${file} has ${counted(undecided.length, 'decision')} for areas that are not on the
      map${ref.secret(origin, say` (${ref.ids(undecided)})`)}.`;
    if (straysAmong(undecided, key.ids).length === 0) log.warn('unmatched-decisions', finding);
    else
      log.doubt('unmatched-rows', table.name, {
        finding,
        remedy: 'Correct those ids, or take the rows out.',
        reading: 'pass over them',
      });
  }
  if (lacking.length > 0 && decisions.length === 0) {
    const which = ref.secret({ file: table.name }, say`: ${ref.ids(lacking)}`);
    log.warn(
      'unmatched-areas',
      say`${file} has no row for ${count(lacking.length)} of ${areas}, whose values are therefore
        missing${which}.`,
    );
  }
  const strays = lacking.length > 0 ? straysAmong(spare, key.ids).length : 0;
  return { table: table.name, columns: table.columns.map(({ name }) => name), rowByArea, lacking, strays };
}
