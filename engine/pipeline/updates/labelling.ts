import type { RegionId } from '../../model/figures/table.js';
import { where } from '../../solver/statistics/grouping.js';

export type { RegionId };

/** A partition that came from outside, laid over this map. */
export interface Labelling {
  regionIds: RegionId[];
  /** Per input area: an index into `regionIds`, or -1 if it has none. */
  regionByArea: Int32Array;
  /** Areas that had a region but are not on this map. */
  absent: { id: string; region: number }[];
  /** Areas of this map for which the file has no row. */
  unlisted?: Int32Array;
}

/** What R, pandas and clustering libraries write for an area with no region. */
const NO_REGION = /^(|NA|N\/A|NaN|nan|null|None|<NA>|-1(\.0+)?)$/;
/** pandas writes whole numbers as 7.0 once a column has a gap. */
const WHOLE_NUMBER = /^(0|[1-9]\d{0,14})(\.0+)?$/;

function regionIdOf(label: string): RegionId | undefined {
  const text = label.trim();
  if (NO_REGION.test(text)) return undefined;
  return WHOLE_NUMBER.test(text) ? Number(text) : text;
}

/** Numbers in order, then text by code unit, which is the same in every locale. */
export function compareRegionIds(a: RegionId, b: RegionId): number {
  if (typeof a !== typeof b) return typeof a === 'number' ? -1 : 1;
  return a < b ? -1 : Number(a > b);
}

/** `rowByArea` is each area's row in `ids` and `labels`, or -1. */
export function labelAreas(rowByArea: Int32Array, ids: string[], labels: string[]): Labelling {
  const idByRow = labels.map(regionIdOf);
  const regionIds = [...new Set(idByRow)].filter((id) => id !== undefined).sort(compareRegionIds);
  const indexById = new Map<RegionId | undefined, number>(regionIds.map((id, index) => [id, index]));
  const regionByRow = idByRow.map((id) => indexById.get(id) ?? -1);
  const isUsed = new Uint8Array(ids.length);
  for (const row of rowByArea) if (row >= 0) isUsed[row] = 1;
  return {
    regionIds,
    regionByArea: rowByArea.map((row) => (row < 0 ? -1 : regionByRow[row])),
    unlisted: where(rowByArea.length, (area) => rowByArea[area] < 0),
    absent: ids.flatMap((id, row) =>
      isUsed[row] || regionByRow[row] < 0 ? [] : { id, region: regionByRow[row] },
    ),
  };
}

/** The labelling on `areas` alone, with its regions numbered from 0 by their first area. */
export function restrict(
  { regionByArea, regionIds }: Labelling,
  areas: Int32Array,
): { regionByArea: Int32Array; regionIds: RegionId[] } {
  const kept: RegionId[] = [];
  const numberByRegion = new Int32Array(regionIds.length).fill(-1);
  const restricted = areas.map((area) => {
    const region = regionByArea[area];
    if (region < 0) return -1;
    if (numberByRegion[region] < 0) numberByRegion[region] = kept.push(regionIds[region]) - 1;
    return numberByRegion[region];
  });
  return { regionByArea: restricted, regionIds: kept };
}

export const firstIdAbove = (regionIds: RegionId[]): number =>
  regionIds.reduce<number>((next, id) => (typeof id === 'number' ? Math.max(next, id + 1) : next), 1);
