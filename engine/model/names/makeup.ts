// What each region is made of, as far as a name can tell it: its places, and where it lies among its namesakes.
import { type Graph, groupBy, membersOf, neighborsOf } from '../../solver/graph.js';
import { holdersOf } from '../decisions/parents.js';
import type { Point } from './compass.js';
import type { Naming } from './naming.js';

/** The arrays run over the input areas. */
export interface Layout {
  naming: Pick<Naming, 'places' | 'unitByArea' | 'unitNames' | 'isLevel' | 'middles'>;
  graph: Graph;
  regionByArea: Int32Array;
  regionCount: number;
  /** Without it, each area counts as 1. */
  weightByArea?: Float64Array;
}

export interface Makeup {
  /** Names its parent, where its places do not: `Coast: `. */
  prefix: string;
  /** The largest first. */
  places: string[];
  /** Those of which it has only a part. */
  parts: Set<string>;
  shareOfFirst: number;
  middle: Point;
  /** The middles of its own part of the first place, and of the rest of that place. */
  sides(): Point[];
}

export function groupsBy<T>(items: T[], keyOf: (item: T, at: number) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  items.forEach((item, at) => groups.get(keyOf(item, at))?.push(item) ?? groups.set(keyOf(item, at), [item]));
  return groups;
}

function middleOf(areas: ArrayLike<number>, middles?: Float64Array): Point {
  const middle: Point = [0, 0];
  for (let at = 0; at < areas.length; at++)
    for (const axis of [0, 1]) middle[axis] += (middles?.[2 * areas[at] + axis] ?? 0) / areas.length;
  return middle;
}

/** The places that each region shares with another. Namesakes that lie apart are one place only in one nesting unit. */
function partsByRegion({ naming: { places, unitByArea }, graph, regionByArea, regionCount }: Layout) {
  const parts = Array.from({ length: regionCount }, () => new Set<string>());
  const firstByKey = new Map<string, number>();
  const compare = (area: number, other: number): void => {
    const pair = [regionByArea[area], regionByArea[other]];
    if (pair[1] < 0 || pair[0] === pair[1] || places[area] !== places[other]) return;
    for (const region of pair) parts[region].add(places[area]);
  };
  regionByArea.forEach((region, area) => {
    if (region < 0) return;
    for (const other of neighborsOf(graph, area)) compare(area, other);
    if (!unitByArea) return;
    const key = `${unitByArea[area]} ${places[area]}`;
    if (!firstByKey.has(key)) firstByKey.set(key, area);
    compare(area, firstByKey.get(key) ?? area);
  });
  return parts;
}

function byPlaces(layout: Layout): Makeup[] {
  const { naming, regionByArea, regionCount, weightByArea } = layout;
  const areasByRegion = groupBy(regionByArea, regionCount);
  const assigned = [...regionByArea.keys()].filter((area) => regionByArea[area] >= 0);
  const areasByPlace = groupsBy(assigned, (area) => naming.places[area]);
  return partsByRegion(layout).map((parts, region) => {
    const areas = membersOf(areasByRegion, region);
    const weightByPlace = new Map<string, number>();
    let total = 0;
    for (const area of areas) {
      const [place, weight] = [naming.places[area], weightByArea?.[area] ?? 1];
      weightByPlace.set(place, (weightByPlace.get(place) ?? 0) + weight);
      total += weight;
    }
    const ranked = [...weightByPlace].sort(([a, first], [b, second]) => second - first || (a < b ? -1 : 1));
    const places = ranked.map(([place]) => place);
    const sideOf = (isOwn: boolean) =>
      (areasByPlace.get(places[0]) ?? []).filter((area) => (regionByArea[area] === region) === isOwn);
    return {
      prefix: '',
      places,
      parts,
      shareOfFirst: (ranked.at(0)?.[1] ?? 0) / total,
      middle: middleOf(areas, naming.middles),
      sides: () => [true, false].map((isOwn) => middleOf(sideOf(isOwn), naming.middles)),
    };
  });
}

/** A region that is all of its parent has that name. Any other is `Coast: Camden and Glynn`, or `Coast: north` if the parent has one place. */
function withinParents(makeups: Makeup[], layout: Layout, unitByArea: Int32Array, names: string[]): Makeup[] {
  const { naming, regionByArea, regionCount } = layout;
  const parents = { count: names.length, groupByArea: unitByArea };
  const parentByRegion = holdersOf({ count: regionCount, groupByArea: regionByArea }, parents);
  const areasByParent = groupBy(
    unitByArea.map((parent, area) => (regionByArea[area] < 0 ? -1 : parent)),
    names.length,
  );
  return makeups.map((makeup, region) => {
    const parent = parentByRegion[region];
    if (parent < 0) return makeup;
    const areas = membersOf(areasByParent, parent);
    const [name, label] = [names[parent], `${names[parent]}:`];
    const alone = { ...makeup, shareOfFirst: 1 };
    if (areas.every((area) => regionByArea[area] === region))
      return { ...alone, places: [name], parts: new Set() };
    if (areas.some((area) => naming.places[area] !== makeup.places[0]))
      return { ...makeup, prefix: `${label} ` };
    const sideOf = (isOwn: boolean) => areas.filter((area) => (regionByArea[area] === region) === isOwn);
    const sides = () => [true, false].map((isOwn) => middleOf(sideOf(isOwn), naming.middles));
    return { ...alone, places: [label], parts: new Set([label]), sides };
  });
}

export function makeupsOf(layout: Layout): Makeup[] {
  const { isLevel, unitByArea, unitNames = [] } = layout.naming;
  const makeups = byPlaces(layout);
  return isLevel && unitByArea ? withinParents(makeups, layout, unitByArea, unitNames) : makeups;
}
