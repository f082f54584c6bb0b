// Finds the frame's row for each area of a list or matrix of neighbours.
import {
  columnsNamed,
  columnText,
  firstRing,
  hasGeometry,
  likelyIdColumns,
  matchIds,
  type Table,
} from '../../engine/data.js';
import { counted, InputError, type Log, ref, sample, say } from '../../engine/index.js';
import { readingByLikeness } from './likeness.js';
import { type Language, numbersAt, type Weights } from './request.js';

interface Rows {
  map: Table;
  labels: string[];
  id?: string;
  language: Language;
}

const NEIGHBORS = ref.option('neighbors');
const FIXES = {
  python: { sortBack: 'sort_index()', renumber: 'reset_index(drop=True)' },
  r: { sortBack: 'x[order(as.integer(row.names(x))), ]', renumber: 'row.names(x) <- NULL' },
};

/** What the keys might be, the likeliest first. */
function* namings({ map, labels, id }: Rows, hasKeys: boolean): Generator<[string, string[]]> {
  yield ['row labels', labels];
  for (const column of hasKeys ? [...(id ? columnsNamed(map.columns, id) : []), ...likelyIdColumns(map)] : [])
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

interface Reading {
  naming: string;
  rowByKey: Int32Array;
  pairs: Int32Array;
}

function areSameLinks(one: Int32Array, other: Int32Array, rowCount: number): boolean {
  const [a, b] = [one, other].map((pairs) =>
    new Float64Array(pairs.length / 2)
      .map((_, link) => pairs[2 * link] * rowCount + pairs[2 * link + 1])
      .sort(),
  );
  return a.every((link, at) => link === b[at]);
}

/** In a sorted frame, keys from 0 or 1 may be labels or positions. Its geometry tells which, or else its values may. */
function choose(
  readings: Reading[],
  keys: string[],
  links: Int32Array,
  { map, language }: Rows,
  log: Log,
): Reading {
  if (map.shapes ?? map.points) {
    const lengths = readings.map(({ pairs }) => lengthOf(pairs, map));
    return readings[lengths.indexOf(Math.min(...lengths))];
  }
  const order = Int32Array.from(keys.keys()).sort((a, b) => Number(keys[a]) - Number(keys[b]) || a - b);
  const placeByKey = new Int32Array(keys.length);
  order.forEach((key, place) => (placeByKey[key] = place));
  const inOrder = readings.map(({ rowByKey }) => order.map((key) => rowByKey[key]));
  const found =
    readings[
      readingByLikeness(
        links.map((key) => placeByKey[key]),
        inOrder,
        map,
      )
    ];
  if (found) {
    log.note(
      'neighbors-by-row',
      say`The ids of ${NEIGHBORS} are read as the frame's ${found.naming}, since only then are neighbours alike.`,
    );
    return found;
  }
  const [first, second] = readings;
  log.doubt('neighbors-by-row', undefined, {
    finding: say`The ids of ${NEIGHBORS} could be the frame's ${first.naming} or its ${second.naming}, and the
      wrong reading gives regions in pieces.`,
    remedy: say`Keep the frame's geometry, which tells. If the neighbours were built from the rows in their present
      order, use ${FIXES[language].renumber}; if before the rows were sorted, ${FIXES[language].sortBack}.`,
    reading: `read them as ${first.naming}`,
  });
  return first;
}

/** The links as pairs of rows. */
export function pairsOf(weights: Weights, data: Uint8Array, rows: Rows, log: Log): Int32Array {
  const { map, language } = rows;
  const hasKeys = typeof weights.keys !== 'number';
  const keys =
    typeof weights.keys === 'number'
      ? Array.from({ length: weights.keys }, (_, row) => String(row + Number(language === 'r')))
      : weights.keys;
  const [from, to] = [numbersAt(data, weights.from), numbersAt(data, weights.to)];
  const ends: number[] = [];
  for (let link = 0; link < from.length; link++) if (from[link] !== to[link]) ends.push(from[link], to[link]);
  const links = Int32Array.from(ends);

  const readings: Reading[] = [];
  for (const [naming, names] of keys.length === map.rowCount ? namings(rows, hasKeys) : []) {
    if (readings.length === 0 && names.every((name, row) => name === keys[row])) return links;
    const rowByKey = matchIds(keys, names);
    if (rowByKey.includes(-1)) continue;
    const pairs = links.map((key) => rowByKey[key]);
    if (!readings.some((other) => areSameLinks(other.pairs, pairs, map.rowCount)))
      readings.push({ naming, rowByKey, pairs });
  }
  if (readings.length > 0)
    return (readings.length > 1 ? choose(readings, keys, links, rows, log) : readings[0]).pairs;
  throw new InputError(
    'unmatched-neighbors',
    say`${NEIGHBORS} has ${counted(keys.length, 'area')} (${sample(keys, 3)}), which match the frame's
      ${counted(map.rowCount, 'row')} neither by label, by id nor by position. Build the neighbours from this frame.`,
  );
}
