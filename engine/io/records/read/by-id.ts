// Chooses the column that tells each record's area, as a join would, though here ids repeat.
import { InputError } from '../../../messages/errors.js';
import * as ref from '../../../messages/ref.js';
import { say } from '../../../messages/text.js';
import { censusGeoid } from '../../ids/census-geoid.js';
import { concatenation } from '../../ids/concat.js';
import type { Dataset } from '../../dataset.js';
import { bestCodeReader, type CodeReader } from '../../ids/spellings.js';
import { distinctIds, isCounter, likelyIdColumns, OWN_ID } from '../../ids/ids.js';
import { counterpartsOf } from '../../ids/join.js';
import { idFinder } from '../../ids/match-ids.js';
import {
  cellText,
  type Column,
  columnsNamed,
  columnText,
  headingOf,
  nameKey,
  type Table,
} from '../../table.js';

const ROWS_SAMPLED = 2000;
const MOST_REMEMBERED = 500_000;

export interface KeyOptions {
  dataset: Dataset;
  /** The column that the user named, if any. A file that lacks it has its own found for it. */
  idColumn?: string;
  renumbered?: [string, string][];
  /** Columns that hold something else. */
  taken: string[];
  hasPoints: boolean;
}

export interface Key {
  name: string;
  /** Its cells in a block, where they are not one column's. */
  columnIn?(table: Table): Column;
  /** An id's area, or -1. */
  find(id: string): number;
}

export const keyColumn = (table: Table, name: string): Column | undefined =>
  columnsNamed(table.columns, name).at(0) ?? [censusGeoid(table)].find((geoid) => geoid?.name === name);

/** Finds areas by these ids, or by those that they had before a renumbering. */
function finderOf(ids: string[], renumbered: [string, string][] = []): Key['find'] {
  const others = [...counterpartsOf(ids, renumbered)];
  const [findOwn, findOther] = [ids, others.map(([, id]) => id)].map(idFinder);
  const areaById = new Map<string, number>();
  return (id) => {
    let area = areaById.get(id);
    if (area !== undefined) return area;
    area = findOwn(id);
    if (area < 0) area = others[findOther(id)]?.[0] ?? -1;
    if (areaById.size === MOST_REMEMBERED) areaById.clear();
    // A copy, since a slice would keep the whole of its block's text alive.
    areaById.set([...id].join(''), area);
    return area;
  };
}

/** The area that each sampled row finds, -1 for none, or undefined where its cell is empty. */
function sampledAreas(table: Table, { name, find }: Key): (number | undefined)[] {
  const column = keyColumn(table, name);
  const step = Math.ceil(table.rowCount / ROWS_SAMPLED);
  return Array.from({ length: column ? Math.ceil(table.rowCount / step) : 0 }, (_, at) => {
    const id = cellText(column?.cell(at * step) ?? null);
    return id === '' ? undefined : find(id);
  });
}

const sampledHits = (table: Table, key: Key): number =>
  sampledAreas(table, key).filter((area = -1) => area >= 0).length;

/** A second column of areas, such as the hospital's beside the home's. It may be empty in many rows. */
function isRival(table: Table, best: Key, other: Key): boolean {
  const [own, others] = [best, other].map((key) => sampledAreas(table, key));
  const hits = sampledHits(table, other);
  const isOfAreas =
    hits > sampledHits(table, best) / 2 || hits > others.filter((area) => area !== undefined).length / 2;
  return isOfAreas && others.some((area = -1, row) => area >= 0 && area !== own[row]);
}

/** Several states have an Adams County, so two spellings of one name may be two places. */
function byName(file: string, codeOf: CodeReader, find: Key['find']): Key['find'] {
  const idByArea = new Map<number, string>();
  return (id) => {
    const name = codeOf(id);
    const area = find(name);
    if (area < 0 || name === id || /\d/.test(name)) return area;
    if (nameKey(idByArea.get(area) ?? id) === nameKey(id)) return (idByArea.set(area, id), area);
    throw new InputError(
      'ambiguous-join',
      say`${ref.file(file)} has several places with the name of one area of the map. Give it only the rows of
        the map's places, or name a column of codes with ${ref.option('tableId')}.`,
    );
  };
}

/** In a case file, such a column numbers the cases. */
const isGeneric = (name: string): boolean => /^id$/i.test(name) || isCounter(name);

/** A column that the map has too, with a different value for each area. The map's own id comes first. */
function namesakeKeys(first: Table, { dataset, renumbered, taken }: KeyOptions): Key[] {
  const shared = first.columns.filter(
    ({ name }) => dataset.find(name) && !isGeneric(name) && !taken.includes(name),
  );
  const isOwn = ({ name }: Column) => dataset.find(name) === dataset.idColumn;
  const likely = likelyIdColumns(first).filter((column) => shared.includes(column) && !isOwn(column));
  return [...shared.filter(isOwn), ...likely].flatMap(({ name }) => {
    const ids = dataset.text(name);
    return new Set(ids).size === ids.length ? [{ name, find: finderOf(ids, renumbered) }] : [];
  });
}

/** Ages, years and case numbers match small ids by chance, so then only a column that looks like a code will do. */
function candidates(first: Table, { dataset, hasPoints }: KeyOptions): Column[] {
  if (dataset.idsAreRows) return [];
  const geoid = censusGeoid(first);
  if (!dataset.ids.every((id) => /^\d{1,4}$/.test(id))) return [...first.columns, ...(geoid ? [geoid] : [])];
  return hasPoints ? [] : likelyIdColumns(first).filter((column) => !distinctIds(column, first.rowCount));
}

/** A column with the areas' codes within most of its cells, as in `Alder (79001)`. */
function keyByInnerCodes(first: Table, columns: Column[], find: Key['find']): Key | undefined {
  for (const column of columns) {
    const ids = [...new Set(columnText(column, Math.min(first.rowCount, ROWS_SAMPLED)))];
    const { codeOf, hits } = bestCodeReader(ids, find);
    if (hits > ids.length / 2) return { name: column.name, find: byName(first.name, codeOf, find) };
  }
  return undefined;
}

/** Decides from a file's first block. */
export function chooseKey(first: Table, options: KeyOptions): Key | undefined {
  const { dataset, idColumn, renumbered, taken } = options;
  const find = finderOf(dataset.ids, renumbered);
  const namesakes = namesakeKeys(first, options);
  const columnIn = concatenation(first, idColumn ?? '', dataset.ids);
  if (idColumn && columnIn) return { name: idColumn, columnIn, find };
  const named = keyColumn(first, OWN_ID) ?? keyColumn(first, idColumn ?? OWN_ID);
  if (named) {
    const key = namesakes.find(({ name }) => name === named.name) ?? { name: named.name, find };
    return sampledHits(first, key) > 0 ? key : (keyByInnerCodes(first, [named], key.find) ?? key);
  }
  const namesake = namesakes.find((key) => sampledHits(first, key) > 0);
  if (namesake) return namesake;

  const columns = candidates(first, options).filter(({ name }) => !taken.includes(name));
  const [best, ...others] = columns
    .map(({ name }) => ({ name, find, hits: sampledHits(first, { name, find }) }))
    .sort((a, b) => b.hits - a.hits);
  // A long file may open with the rows of another state. Where there are points, a few hits are more likely chance.
  const needed = options.hasPoints ? Math.min(first.rowCount, ROWS_SAMPLED) / 2 : 1;
  if (!best || best.hits < needed)
    return (options.hasPoints ? undefined : keyByInnerCodes(first, columns, find)) ?? namesakes.at(0);
  const second = others.find((other) => other.hits > 0 && isRival(first, best, other));
  if (!second) return best;
  throw new InputError(
    'ambiguous-join',
    say`Columns ${headingOf(first, best.name)} and ${headingOf(first, second.name)} of
      ${ref.file(first.name)} both match the map's ids. Choose one with ${ref.option('tableId')}.`,
  );
}
