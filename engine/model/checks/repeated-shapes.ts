// A long table with geometry repeats each polygon for every variable or year. As areas, the copies would overlap.
import type { Shapes } from '../../geometry/shapes.js';
import type { Dataset } from '../../io/index.js';
import { InputError } from '../../messages/errors.js';
import * as ref from '../../messages/ref.js';
import { say } from '../../messages/text.js';
import type { ModelInput } from '../types.js';

const AREAS_SAMPLED = 64;
const MOST_COLUMNS = 200;
const MOST_REPEATS = 500;

function coordinatesOf({ areaOffsets, polygonOffsets, ringOffsets, xy }: Shapes, row: number): Float64Array {
  const start = (area: number) => 2 * ringOffsets[polygonOffsets[areaOffsets[area]]];
  return xy.subarray(start(row), start(row + 1));
}

/** For a sample of the rows, the groups that have the very same polygon; none unless that is common. */
function twinsOf(shapes: Shapes, rows: Int32Array): number[][] {
  const step = Math.ceil(rows.length / AREAS_SAMPLED);
  const sample = rows.filter((_, at) => at % step === 0);
  const rowsByX = new Map<number, number[]>(Array.from(sample, (row) => [coordinatesOf(shapes, row)[0], []]));
  const { areaOffsets, polygonOffsets, ringOffsets, xy } = shapes;
  for (const row of rows) rowsByX.get(xy[2 * ringOffsets[polygonOffsets[areaOffsets[row]]]])?.push(row);
  const groups = Array.from(sample, (row) => {
    const own = coordinatesOf(shapes, row);
    return (rowsByX.get(own[0]) ?? []).filter((other) => {
      const theirs = coordinatesOf(shapes, other);
      return own.length > 0 && theirs.length === own.length && theirs.every((value, at) => value === own[at]);
    });
  }).filter((group) => group.length > 1);
  const distinct = [...new Map(groups.map((group) => [group[0], group])).values()];
  return distinct.length > 1 && groups.length > sample.length / 2 ? distinct : [];
}

/** The column that names each polygon, and the one that tells its copies apart. */
function longColumns(dataset: Dataset, groups: number[][]): { id?: string; variable?: string } {
  const found: { id?: string; variable?: string } = {};
  for (const name of dataset.columns.slice(0, MOST_COLUMNS)) {
    const texts = dataset.text(name);
    const sets = groups.map((group) => new Set(group.slice(0, MOST_REPEATS).map((row) => texts[row])));
    const inAll = new Set(sets.flatMap((set) => [...set])).size;
    if (sets.every(({ size }) => size === 1) && inAll === groups.length) found.id ??= name;
    else if (sets.every(({ size }) => size > 1) && sets.some(({ size }) => size === inAll))
      found.variable ??= name;
  }
  return found;
}

/** `rows` are those that the job keeps, so that --keep can choose one year.  */
export function findRepeatedShapes(rows: Int32Array, { dataset, log }: ModelInput): InputError[] {
  const groups = dataset.shapes ? twinsOf(dataset.shapes, rows) : [];
  if (groups.length === 0) return [];
  const { id, variable } = longColumns(dataset, groups);
  const cause = say`${ref.file(dataset.name)} has the same polygon in several
    rows${id === undefined ? '' : say` for each ${ref.column(id)}`}, so regions would overlap.`;
  const fix = say`Keep one row for each
    area${variable === undefined ? '' : say`, as with ${ref.setting('keep', variable, 'VALUE')}`}, or give
    each variable a column of its own.`;
  // Flats on one parcel are stacked by design, and nothing but the polygon repeats.
  if (id !== undefined || variable !== undefined)
    return [new InputError('repeated-shapes', say`${cause} ${fix}`)];
  log.warn('repeated-shapes', say`${cause} ${fix}`);
  return [];
}
