// Finds the frame's row for each area of libpysal's weights or spdep's list of neighbours.
import {
  columnsNamed,
  columnText,
  firstRing,
  hasGeometry,
  likelyIdColumns,
  matchIds,
  type Table,
} from '../../engine/data.js';
import { counted, InputError, type Log, sample } from '../../engine/index.js';
import { numbersAt, type Weights } from './request.js';

interface Rows {
  map: Table;
  labels: string[];
  id?: string;
}

/** What the keys might be, the likeliest first. */
function* namings({ map, labels, id }: Rows): Generator<[string, string[]]> {
  yield ['row labels', labels];
  for (const column of [...(id ? columnsNamed(map.columns, id) : []), ...likelyIdColumns(map)])
    yield [`values of "${column.name}"`, columnText(column, map.rowCount)];
  for (const first of [0, 1]) yield ['positions', labels.map((_, row) => String(row + first))];
}

/** The summed length of the links, measured between one vertex of each area. */
function lengthOf(pairs: Int32Array, { shapes, points }: Table): number {
  const coordinate = (row: number, axis: number): number => {
    if (!shapes) return points?.xy[2 * row + axis] ?? NaN;
    return hasGeometry(shapes, row) ? shapes.xy[2 * shapes.ringOffsets[firstRing(shapes, row)] + axis] : NaN;
  };
  let length = 0;
  for (let at = 0; at < pairs.length; at += 2) {
    const [dx, dy] = [0, 1].map((axis) => coordinate(pairs[at], axis) - coordinate(pairs[at + 1], axis));
    length += Math.hypot(dx, dy) || 0;
  }
  return length;
}

/** The links as pairs of rows. In a sorted frame, keys from 0 or 1 may be labels or positions; its geometry tells. */
export function pairsOf(weights: Weights, data: Uint8Array, rows: Rows, log: Log): Int32Array {
  const { keys } = weights;
  const { map } = rows;
  const [from, to] = [numbersAt(data, weights.from), numbersAt(data, weights.to)];
  const links = Array.from(from.keys()).filter((link) => from[link] !== to[link]);
  const readings: { naming: string; pairs: Int32Array }[] = [];
  for (const [naming, names] of keys.length === map.rowCount ? namings(rows) : []) {
    const rowByKey = matchIds(keys, names);
    if (rowByKey.includes(-1)) continue;
    const pairs = new Int32Array(2 * links.length).map(
      (_, at) => rowByKey[(at % 2 ? to : from)[links[at >> 1]]],
    );
    if (readings.length === 0 && rowByKey.every((row, key) => row === key)) return pairs;
    if (!readings.some((other) => other.pairs.every((row, at) => row === pairs[at])))
      readings.push({ naming, pairs });
  }
  if (readings.length === 0) {
    throw new InputError(
      'unmatched-neighbors',
      `"neighbors" has ${counted(keys.length, 'area')} (${sample(keys, 3)}), which match the frame's ${counted(map.rowCount, 'row')} ` +
        'neither by label, by id nor by position. Build the neighbours from this frame.',
    );
  }
  if (readings.length > 1 && !map.shapes && !map.points) {
    log.warn(
      'ambiguous-neighbor-ids',
      `The ids of "neighbors" are read as the frame's ${readings[0].naming}, but could be its ${readings[1].naming}. ` +
        'To leave no doubt, put the rows in the order of the neighbours, and label them alike.',
    );
  }
  const lengths = readings.map(({ pairs }) => lengthOf(pairs, map));
  return readings[lengths.indexOf(Math.min(...lengths))].pairs;
}
