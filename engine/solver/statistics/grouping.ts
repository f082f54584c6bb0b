import { findPieces, type Graph } from '../graph.js';
import { decimalsOf, roundToDecimals } from './grid.js';

/** Areas sorted into `count` groups, which may be regions or pieces. A negative group is none. */
export interface Grouping {
  groupByArea: Int32Array;
  count: number;
}

/** Every area as a group of its own. */
export function eachAlone(count: number): Grouping {
  const groupByArea = new Int32Array(count);
  for (let area = 0; area < count; area++) groupByArea[area] = area;
  return { groupByArea, count };
}

export const allTogether = (areas: number): Grouping => ({ groupByArea: new Int32Array(areas), count: 1 });

export function piecesOf(graph: Graph): Grouping {
  const { count, pieceByArea } = findPieces(graph);
  return { count, groupByArea: pieceByArea };
}

export function sizesBy({ groupByArea, count }: Grouping): Float64Array {
  const sizes = new Float64Array(count);
  for (let area = 0; area < groupByArea.length; area++)
    if (groupByArea[area] >= 0) sizes[groupByArea[area]]++;
  return sizes;
}

/** Compensated sums (Neumaier), whose error does not grow with a group's size. A missing value makes NaN. */
export function sumBy(values: Float64Array, { groupByArea, count }: Grouping): Float64Array {
  const sums = new Float64Array(count);
  const lost = new Float64Array(count);
  for (let area = 0; area < values.length; area++) {
    const group = groupByArea[area];
    if (group < 0) continue;
    const before = sums[group];
    const value = values[area];
    const after = before + value;
    lost[group] += Math.abs(before) >= Math.abs(value) ? before - after + value : value - after + before;
    sums[group] = after;
  }
  for (let group = 0; group < count; group++) sums[group] += lost[group];
  return sums;
}

/** Sums as a person would write them: 100.1 + 200.2 is 300.3. */
export const totalBy = (values: Float64Array, grouping: Grouping): Float64Array =>
  roundToDecimals(sumBy(values, grouping), decimalsOf(values));

/** The smallest or largest value that is present, or NaN. */
export function extremeBy(values: Float64Array, side: 'min' | 'max', grouping: Grouping): Float64Array {
  const { groupByArea, count } = grouping;
  const extremes = new Float64Array(count).fill(NaN);
  const sign = side === 'max' ? 1 : -1;
  for (let area = 0; area < values.length; area++) {
    const group = groupByArea[area];
    if (group < 0) continue;
    if (Number.isNaN(extremes[group]) || sign * values[area] > sign * extremes[group]) {
      extremes[group] = values[area];
    }
  }
  return extremes;
}

/** The mean of the values that are present, with their weights if given; NaN where there is no weight. */
export function meanBy(values: Float64Array, grouping: Grouping, weights?: Float64Array): Float64Array {
  const { groupByArea, count } = grouping;
  const means = new Float64Array(count);
  const totalWeights = new Float64Array(count);
  for (let area = 0; area < values.length; area++) {
    const weight = weights ? weights[area] : 1;
    if (groupByArea[area] < 0 || Number.isNaN(values[area] + weight)) continue;
    means[groupByArea[area]] += weight * values[area];
    totalWeights[groupByArea[area]] += weight;
  }
  return divide(means, totalWeights);
}

/** NaN where the denominator is zero. */
export function divide(numerators: Float64Array, denominators: Float64Array): Float64Array {
  const quotients = new Float64Array(numerators.length);
  for (let at = 0; at < quotients.length; at++) {
    quotients[at] = denominators[at] === 0 ? NaN : numerators[at] / denominators[at];
  }
  return quotients;
}

/** The positions from 0 to `count - 1` that `accept` is true of. */
export function where(count: number, accept: (at: number) => boolean): Int32Array {
  const found = new Int32Array(count);
  let length = 0;
  for (let at = 0; at < count; at++) if (accept(at)) found[length++] = at;
  return found.slice(0, length);
}
