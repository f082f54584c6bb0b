// Named points, such as offices, from a layer or from two columns of a table.
import { hasPosition, type Points } from '../geometry/shapes.js';
import { InputError } from '../messages/errors.js';
import type { Log } from '../messages/log.js';
import { count, counted } from '../messages/phrases.js';
import * as ref from '../messages/ref.js';
import { say, type Text } from '../messages/text.js';
import { coordinateColumns, pointsFromColumns } from './coordinates.js';
import { type Column, columnText, nameKey, type Table } from './table.js';
import { readNumbers } from './values/numbers.js';

/** Each is measured against every area. */
const MOST_CENTERS = 5000;
const NAME_COLUMNS = [/^name$/, /(^| )name( |$)/, /^(office|cent(er|re)|site|label|title)$/];

export interface NamedPoints {
  /** Unique in any letter case. */
  names: string[];
  points: Points;
}

/** One that says so, else the first that tells all rows apart. Words come before numbers. */
function nameColumn(columns: Column[], rowCount: number): Column | undefined {
  const isDistinct = (cells: string[]) => !cells.includes('') && new Set(cells).size === rowCount;
  const distinct = columns.filter((column) => isDistinct(columnText(column, rowCount)));
  return (
    NAME_COLUMNS.flatMap((pattern) => columns.filter(({ name }) => pattern.test(nameKey(name)))).at(0) ??
    distinct.find((column) => columnText(column, rowCount).some((cell) => /\p{L}/u.test(cell))) ??
    distinct.find(({ name }) => /(^| )(id|code|number|no)$/.test(nameKey(name)))
  );
}

function namesOf({ columns, rowCount }: Table, positions: string[]): string[] {
  const others = columns.filter(
    ({ name, cell }) => !positions.includes(name) && !/^(SRID=|POINT\b|0101)/i.test(String(cell(0))),
  );
  const column = nameColumn(others, rowCount);
  const cells = column ? columnText(column, rowCount) : Array.from({ length: rowCount }, () => '');
  const taken = new Set<string>();
  return cells.map((cell, row) => {
    const stem = cell || `Centre ${row + 1}`;
    let name = stem;
    for (let number = 2; taken.has(name.toLowerCase()); number++) name = `${stem} (${number})`;
    taken.add(name.toLowerCase());
    return name;
  });
}

export function namedPointsOf(table: Table, context: Text, log: Log): NamedPoints {
  const { rowCount, columns } = table;
  if (rowCount === 0 || rowCount > MOST_CENTERS)
    throw new InputError(
      'bad-centers',
      say`${context} has ${counted(rowCount, 'row')}. Give from 1 to ${count(MOST_CENTERS)} centres.`,
    );
  const pairs = coordinateColumns(columns.map(({ name }) => name));
  const pair = pairs.find(([xs, ys]) => xs.length === 1 && ys.length === 1)?.flat();
  const names = namesOf(table, pairs.flat(2));
  const describe = (rows: number[]) => ref.some(rows.map((row) => ref.value(names[row])));
  const coordinate = (column: Column) => ({
    name: column.name,
    values: readNumbers({ table, column }, { rows: rowCount, describe, margin: false, noData: [], log }),
  });
  const given = pair?.flatMap((name) => columns.find((column) => column.name === name) ?? []);
  const points = table.points ?? (given && pointsFromColumns(given.map(coordinate), { ids: names }, log));
  if (!points) {
    throw new InputError(
      'bad-centers',
      say`${context} has no points. Give a layer of points, or a table with one column named lon and one
        named lat, or else x and y.`,
    );
  }
  const lost = [...names.keys()].filter((row) => !hasPosition(points, row));
  if (lost.length > 0)
    throw new InputError(
      'bad-centers',
      say`${context} has no position for ${describe(lost)}. Fill that in, or remove the row.`,
    );
  return { names, points };
}
