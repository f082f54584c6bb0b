// Neighbours are alike, so without geometry a frame's own columns can tell which rows a list of neighbours means.
// Sorting makes rows alike too. So a link is compared with links to the areas listed just before and after its end,
// which are as alike as it is unless the link is real.
import type { Table } from '../../engine/data.js';

const MOST_COLUMNS = 20;
/** In standard errors: one reading must pass the first, and no other the second. */
const [CLEAR, POSSIBLE] = [4, 2.5];

/** Of each column that has a number in every row. Equal values have one rank. */
function ranksOf({ columns, rowCount }: Table): Float64Array[] {
  const ranks: Float64Array[] = [];
  for (const column of columns) {
    const cells = Array.from({ length: rowCount }, (_, row) => column.cell(row));
    if (!cells.every((cell) => typeof cell === 'number')) continue;
    const rankByValue = new Map(cells.toSorted((a, b) => a - b).map((value, rank) => [value, rank]));
    if (ranks.push(Float64Array.from(cells, (value) => rankByValue.get(value)!)) === MOST_COLUMNS) break;
  }
  return ranks;
}

/** How much more alike linked areas are than those beside them in the list, in standard errors. */
function likeness(links: Int32Array, rowByArea: Int32Array, ranks: Float64Array[]): number {
  const gap = (a: number, b: number) =>
    ranks.reduce((sum, rank) => sum + Math.abs(rank[rowByArea[a]] - rank[rowByArea[b]]), 0);
  // Links that share an end are not independent, so each area gives one observation.
  const gains = new Float64Array(rowByArea.length);
  for (let at = 0; at < links.length; at += 2) {
    const [a, b] = [links[at], links[at + 1]];
    if (Math.abs(a - b) > 1 && b > 0 && b < gains.length - 1)
      gains[b] += (gap(a, b - 1) + gap(a, b + 1)) / 2 - gap(a, b);
  }
  return (
    gains.reduce((sum, gain) => sum + gain, 0) / Math.sqrt(gains.reduce((sum, gain) => sum + gain ** 2, 0)) ||
    0
  );
}

/** The reading that the values bear out, or -1. `links` holds pairs of areas, numbered in the order of their keys. */
export function readingByLikeness(links: Int32Array, readings: Int32Array[], map: Table): number {
  const ranks = ranksOf(map);
  const scores = readings.map((rowByArea) => likeness(links, rowByArea, ranks));
  return scores.filter((score) => score > POSSIBLE).length === 1
    ? scores.findIndex((score) => score > CLEAR)
    : -1;
}
