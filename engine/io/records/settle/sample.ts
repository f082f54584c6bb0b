// A few hundred areas show how a file's rows are related as surely as all of them do.
import type { Sheet, Slice } from '../types.js';

const AREAS_SAMPLED = 300;

/** The entries of a slice that `accept` is true of, by their area. */
export function entriesOf(slice: Slice, accept: (area: number) => boolean): Slice {
  const kept: number[] = [];
  for (let at = 0; at < slice.areas.length; at++) if (accept(slice.areas[at])) kept.push(at);
  if (kept.length === slice.areas.length) return slice;
  const pick = (values: Float64Array) => new Float64Array(kept).map((at) => values[at]);
  return {
    labels: slice.labels,
    areas: new Int32Array(kept).map((at) => slice.areas[at]),
    values: slice.values.map(pick),
    rows: slice.rows && pick(slice.rows),
  };
}

/** Flags the areas that have a row in any of the slices. */
export function areasIn(slices: Pick<Slice, 'areas'>[], areaCount: number): Uint8Array {
  const flags = new Uint8Array(areaCount);
  for (const { areas } of slices) for (let at = 0; at < areas.length; at++) flags[areas[at]] = 1;
  return flags;
}

/** The sheet for areas spread evenly over those that have rows, which are numbered anew. */
export function sampleOf(sheet: Sheet): Sheet {
  const flags = areasIn(sheet.slices, sheet.areaCount);
  const step = Math.ceil(flags.reduce((sum, flag) => sum + flag, 0) / AREAS_SAMPLED);
  let [seen, areaCount] = [0, 0];
  const rankByArea = new Int32Array(flags).map((flag) => (flag && seen++ % step === 0 ? areaCount++ : -1));
  const slices = sheet.slices.map((slice) => {
    const own = entriesOf(slice, (area) => rankByArea[area] >= 0);
    return { ...own, areas: own.areas.map((area) => rankByArea[area]) };
  });
  return { ...sheet, areaCount, slices };
}

/** The slices by a key, in the order in which keys turn up. */
export function groupedBy<T>(items: T[], keyOf: (item: T) => unknown): T[][] {
  const byKey = new Map<unknown, T[]>();
  for (const item of items)
    (byKey.get(keyOf(item)) ?? byKey.set(keyOf(item), []).get(keyOf(item)))?.push(item);
  return [...byKey.values()];
}

/** The labels of an axis that some row has. */
export const labelsIn = ({ slices }: Pick<Sheet, 'slices'>, axis: number): number[] => [
  ...new Set(slices.flatMap(({ labels, areas }) => (areas.length > 0 ? [labels[axis]] : []))),
];
