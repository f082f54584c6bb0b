// A file without a header would lose its first record, which would then stand in for the columns' names.
import { InputError } from '../../../messages/errors.js';
import * as ref from '../../../messages/ref.js';
import { say } from '../../../messages/text.js';
import type { Dataset } from '../../dataset.js';
import { OWN_ID } from '../../ids/ids.js';
import { idFinder } from '../../ids/match-ids.js';
import { type Column, columnsNamed, columnText, type Table } from '../../table.js';

const ROWS_SAMPLED = 200;

const shapeOf = (id: string): string => id.replace(/\d/g, '9');

/** Throws if a column of ids is headed by an id, though that be of a place off the map. */
export function refuseHeaderless(first: Table, { ids, idColumn }: Dataset, tableId?: string): void {
  const find = idFinder(ids);
  const names = [OWN_ID, idColumn, tableId].filter((name) => name !== undefined);
  if (names.some((name) => find(name) < 0 && columnsNamed(first.columns, name).length > 0)) return;
  const shapes = new Set(ids.map(shapeOf).filter((shape) => shape.includes('99')));
  const isId = (text: string) => find(text) >= 0 || shapes.has(shapeOf(text));
  const holdsIds = (column: Column) => {
    const cells = columnText(column, Math.min(first.rowCount, ROWS_SAMPLED)).filter(Boolean);
    return cells.filter(isId).length >= cells.length / 2;
  };
  const isHeadedById = ({ name, aliases = [] }: Column) => [name, ...aliases].some(isId);
  const headed = first.columns.filter((column) => isHeadedById(column) && holdsIds(column));
  // Ages that head columns of counts may be like small ids, but a record has only a few ids.
  if (headed.length === 0 || headed.length > 3) return;
  throw new InputError(
    'no-header',
    say`The first row of ${ref.file(first.name)} holds an area's id, so it is a record. Put a row of column
      names above it.`,
  );
}
