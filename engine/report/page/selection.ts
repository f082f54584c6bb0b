import { groupBy, membersOf } from '../../solver/graph.js';
import type { PageData } from '../data/types.js';

/** A region, an area in it, an area that is left out, or a region that an update retired. What is absent is -1. */
export interface Selection {
  region: number;
  area: number;
  /** An index into the retired ids. */
  retired: number;
}

export const NOTHING: Selection = { region: -1, area: -1, retired: -1 };

/** Shows a selection everywhere. With `shouldZoom`, also moves the map to it. */
export type Select = (selection: Selection, shouldZoom: boolean) => void;

export const ofArea = (data: PageData, area: number): Selection =>
  area < 0 ? NOTHING : { ...NOTHING, region: data.regionByArea[area], area };

export const ofRegion = (region: number): Selection => ({ ...NOTHING, region });

export const ofRetired = (retired: number): Selection => ({ ...NOTHING, retired });

export const isNothing = ({ region, area, retired }: Selection): boolean =>
  Math.max(region, area, retired) < 0;

/** A selection by the ids that users know, as buttons and the page's address hold it. */
export type Ids = Partial<Record<'area' | 'region', string>>;

export function idsOf(data: PageData, { region, area, retired }: Selection): Ids {
  if (area >= 0) return { area: data.ids[area], region: undefined };
  return {
    area: undefined,
    region: (data.regionIds[region] ?? data.changes?.retiredIds[retired])?.toString(),
  };
}

export function withIds(data: PageData, { area, region }: Ids): Selection {
  if (area !== undefined) return ofArea(data, data.ids.indexOf(area));
  if (region === undefined) return NOTHING;
  const current = data.regionIds.findIndex((id) => String(id) === region);
  return current >= 0 ? ofRegion(current) : ofRetired(data.changes?.retiredIds.indexOf(region) ?? -1);
}

/** The areas that a selection outlines: a region's, a retired region's former ones, or one that is left out. */
export type AreasOf = (selection: Selection) => Int32Array;

export function areaFinder({ regionByArea, regionIds, changes }: PageData): AreasOf {
  const areasByRegion = groupBy(regionByArea, regionIds.length);
  return ({ region, area, retired }) => {
    if (region >= 0) return membersOf(areasByRegion, region);
    if (retired < 0 || !changes) return Int32Array.from(area < 0 ? [] : [area]);
    const id = changes.retiredIds[retired];
    return Int32Array.from(regionByArea.keys()).filter((each) => changes.previousRegionByArea[each] === id);
  };
}
