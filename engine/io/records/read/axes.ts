// Finds the columns that tell an area's rows apart, and numbers their values.
import { cellText, type Column } from '../../table.js';
import type { Axis } from '../types.js';

/** A column with more values than this names or measures its rows, and does not sort them. */
export const MOST_LABELS = 2000;
const MOST_NUMBERS = 200;
const MOST_KINDS = 50_000;

/** Gives each of a column's values a number, as it turns up. */
export class Labeller {
  private readonly codeByCell = new Map<unknown, number>();
  private readonly codeByLabel = new Map<string, number>();

  constructor(readonly axis: Pick<Axis, 'labels' | 'firstRows'> = { labels: [], firstRows: [] }) {}

  /** `row` places it in its file, from 1. */
  codeOf(label: string, row: number): number {
    const { labels, firstRows } = this.axis;
    if (!this.codeByLabel.has(label)) {
      // A copy, since a slice would keep the whole of its block's text alive.
      this.codeByLabel.set(labels[labels.push([...label].join('')) - 1], firstRows.push(row) - 1);
    }
    return this.codeByLabel.get(label) ?? 0;
  }

  /** The code of each row that has an area. It gives up after `most` labels. */
  codesOf(column: Column, areas: Int32Array, rowsBefore = 0, most = Infinity): Int32Array {
    const codes = new Int32Array(areas.length);
    const { codeByCell } = this;
    const { labels } = this.axis;
    for (let row = 0; row < areas.length && labels.length <= most; row++) {
      if (areas[row] < 0) continue;
      const number = column.plainNumber?.(row, false) ?? NaN;
      const cell = number >= 0 ? number : column.cell(row);
      let code = codeByCell.get(cell);
      if (code === undefined)
        codeByCell.set(cell, (code = this.codeOf(cellText(column.cell(row)), rowsBefore + row + 1)));
      codes[row] = code;
    }
    codeByCell.clear();
    return codes;
  }
}

export interface Profile {
  column: Column;
  codes: Int32Array;
  /** Its distinct values, unless they are too many for an axis. */
  labels?: string[];
}

export function profileOf(column: Column, areas: Int32Array): Profile {
  const labeller = new Labeller();
  const codes = labeller.codesOf(column, areas, 0, MOST_LABELS);
  const { labels } = labeller.axis;
  return { column, codes, labels: labels.length > MOST_LABELS ? undefined : labels };
}

/** Whether some area has rows with different values. */
export function variesInAreas({ codes, labels }: Profile, areas: Int32Array): boolean {
  const codeByArea = new Map<number, number>();
  return (
    !labels ||
    areas.some((area, row) => {
      if (!codeByArea.has(area)) codeByArea.set(area, codes[row]);
      return area >= 0 && codeByArea.get(area) !== codes[row];
    })
  );
}

/** Of 40 bits, so that the sum over thousands of columns is exact. */
function hashOf(code: number, column: number): number {
  let bits = Math.imul(code + 1, 0x9e3779b1) ^ Math.imul(column + 1, 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 15), 0x2c1b3c6d);
  bits = Math.imul(bits ^ (bits >>> 13), 0x297a2d39);
  return (bits >>> 0) * 256 + (Math.imul(bits ^ (bits >>> 16), code + 0x27d4eb2f) >>> 24);
}

const isNumbers = (labels: string[]): boolean => labels.every((label) => !/\p{L}/u.test(label));

/**
 * The fewest of `others` that, with `needed`, tell apart all the rows that all of them do. That leaves out names, flags
 * and other figures. A column with one value stays, since a long file may be sorted by it.
 */
export function axesAmong(others: Profile[], needed: Profile[], areas: Int32Array): Profile[] {
  const sizeOf = ({ labels = [] }: Profile) => labels.length + Number(isNumbers(labels)) / 2;
  const candidates = others
    .filter(({ labels }) => labels && (labels.length <= MOST_NUMBERS || !isNumbers(labels)))
    .sort((a, b) => sizeOf(b) - sizeOf(a));
  if (candidates.length === 0) return [];
  const all = [...candidates, ...needed];
  const withColumn = (keys: Float64Array, at: number, sign: number) =>
    keys.map((key, row) => key + sign * hashOf(all[at].codes[row], at));
  const countOf = (keys: Float64Array) =>
    keys.toSorted().reduce((count, key, at, sorted) => count + Number(key !== sorted[at - 1]), 0);
  let keys = all.reduce(
    (sums: Float64Array, _, at) => withColumn(sums, at, 1),
    new Float64Array(areas).map((area) => hashOf(area, -1)),
  );
  const distinct = countOf(keys);
  const kept = candidates.filter(({ labels }, at) => {
    if (labels?.length === 1) return true;
    const without = withColumn(keys, at, -1);
    if (countOf(without) < distinct) return true;
    keys = without;
    return false;
  });
  // In a list of events nearly every row is of its own kind, and no row is a total.
  const kindsOf = (own: Profile[]) =>
    countOf(
      own.reduce(
        (sums: Float64Array, profile) => withColumn(sums, all.indexOf(profile), 1),
        new Float64Array(areas.length),
      ),
    );
  const possible = (own: Profile[]) =>
    own.reduce((product, { labels }) => product * (labels?.length ?? 1), 1);
  while (
    kept.length > 0 &&
    possible([...kept, ...needed]) > MOST_KINDS &&
    kindsOf([...kept, ...needed]) > distinct / 4
  )
    kept.shift();
  return others.filter((profile) => kept.includes(profile));
}
