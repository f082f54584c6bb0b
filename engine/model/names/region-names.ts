// A region is named for the places in it, the largest first: "Appling, Bacon and 2 more". Regions that divide a place
// take its name and their direction in it: "Fulton north 2". No part is named as if it were the whole.
import { type Graph, groupBy, membersOf, neighborsOf } from '../../solver/graph.js';
import { directionsOf, type Point } from './compass.js';
import type { Naming } from './naming.js';

const MOST_LISTED = 3;
/** A part of a divided place mentions its other places only if they are this much of the region. */
const SHARE_WORTH_NAMING = 0.25;

export interface NamingInput {
  naming: Naming;
  graph: Graph;
  /** These two run over the input areas. Without weights, each area counts as 1. */
  regionByArea: Int32Array;
  weightByArea?: Float64Array;
  /** What each region was called before an update, if anything. */
  kept: (string | undefined)[];
  /** Names that other regions have had. */
  retired: string[];
}

interface Draft {
  /** The largest first. */
  places: string[];
  /** Those of which it has only a part. */
  parts: Set<string>;
  shareOfFirst: number;
  middle: Point;
  lock?: string;
}

function middleOf(areas: Int32Array, middles?: Float64Array): Point {
  const middle: Point = [0, 0];
  for (const area of areas)
    for (const axis of [0, 1]) middle[axis] += (middles?.[2 * area + axis] ?? 0) / areas.length;
  return middle;
}

function draftOf(
  areas: Int32Array,
  parts: Set<string>,
  { naming: { places, locks, middles }, weightByArea }: NamingInput,
): Draft {
  const weightByPlace = new Map<string, number>();
  let total = 0;
  for (const area of areas) {
    const weight = weightByArea?.[area] ?? 1;
    weightByPlace.set(places[area], (weightByPlace.get(places[area]) ?? 0) + weight);
    total += weight;
  }
  const ranked = [...weightByPlace].sort(([a, first], [b, second]) => second - first || (a < b ? -1 : 1));
  const lock = locks?.[areas.find((area) => locks[area] !== '') ?? -1];
  const middle = middleOf(areas, middles);
  return { places: ranked.map(([place]) => place), parts, shareOfFirst: ranked[0][1] / total, middle, lock };
}

/** The places that each region shares with another. Namesakes that lie apart are one place only in one nesting unit. */
function partsByRegion({
  naming: { places, unitByArea },
  graph,
  regionByArea,
  kept,
}: NamingInput): Set<string>[] {
  const parts = kept.map(() => new Set<string>());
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

const isPart = ({ places, parts }: Draft): boolean => parts.has(places[0]);

const mentionsOf = ({ places, parts }: Draft): string[] =>
  places.map((place) => (parts.has(place) ? `part of ${place}` : place));

function listOf([first, ...others]: string[]): string {
  // "Census Tract 101 and 102" says the words once.
  const words = /^\D+ (?=\d)/.exec(first)?.[0] ?? '';
  const rest = others.map((place) => (place.startsWith(words) ? place.slice(words.length) : place));
  if (rest.length >= MOST_LISTED) return `${first}, ${rest[0]} and ${rest.length - 1} more`;
  return rest.length === 0 ? first : `${[first, ...rest.slice(0, -1)].join(', ')} and ${rest.at(-1)}`;
}

function groupsBy<T>(items: T[], keyOf: (item: T, at: number) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  items.forEach((item, at) => groups.get(keyOf(item, at))?.push(item) ?? groups.set(keyOf(item, at), [item]));
  return groups;
}

function othersOf(draft: Draft): string {
  const [, ...others] = mentionsOf(draft);
  if (others.length === 0 || draft.shareOfFirst > 1 - SHARE_WORTH_NAMING) return '';
  return ` and ${others.length === 1 ? others[0] : `${others.length} more`}`;
}

/** A name for each region, unique in any letter case. */
export function nameRegions(input: NamingInput): string[] {
  const { naming, regionByArea, kept, retired } = input;
  const areasByRegion = groupBy(regionByArea, kept.length);
  const drafts = partsByRegion(input).map((parts, region) =>
    draftOf(membersOf(areasByRegion, region), parts, input),
  );
  const nameByDraft = new Map<Draft, string>();
  const taken = new Set<string>();
  const give = (draft: Draft, name: string | undefined): boolean => {
    if (!name || nameByDraft.has(draft) || taken.has(name.toLowerCase())) return false;
    taken.add(name.toLowerCase());
    nameByDraft.set(draft, name);
    return true;
  };
  drafts.forEach((draft) => give(draft, draft.lock));
  drafts.forEach((draft, region) => give(draft, kept[region]));
  for (const name of retired) taken.add(name.toLowerCase());

  const stemOf = (draft: Draft) => (isPart(draft) ? draft.places[0] : listOf(mentionsOf(draft)));
  const areasByPlace = groupsBy([...regionByArea.keys()], (area) => naming.places[area]);
  /** The direction of a part whose other parts all lie in regions named for other places. */
  const sideOf = (draft: Draft): string => {
    const areas = Int32Array.from(areasByPlace.get(draft.places[0]) ?? []).filter(
      (area) => regionByArea[area] >= 0,
    );
    const sides = [true, false].map((isOwn) =>
      areas.filter((area) => (drafts[regionByArea[area]] === draft) === isOwn),
    );
    return directionsOf(sides.map((side) => middleOf(side, naming.middles)))[0];
  };
  const directionsAmong = (namesakes: Draft[]): string[] => {
    if (namesakes.length > 1)
      return naming.middles ? directionsOf(namesakes.map(({ middle }) => middle)) : [];
    return isPart(namesakes[0]) ? [naming.middles ? sideOf(namesakes[0]) : '(part)'] : [];
  };
  for (const [stem, namesakes] of groupsBy(drafts, stemOf)) {
    const directions = directionsAmong(namesakes);
    for (const [direction, sharing] of groupsBy(namesakes, (_, at) => directions[at] ?? '')) {
      let number = Number(sharing.length > 1);
      for (const draft of sharing.sort((a, b) => b.middle[1] - a.middle[1] || a.middle[0] - b.middle[0])) {
        const opening = `${stem} ${direction}`.trim();
        const closing = isPart(draft) ? othersOf(draft) : '';
        // "and 2 more 2" and "Tract 7 2" would not read.
        const numbered = () =>
          /(\d| more)$/.test(opening) ? `${opening} (${number})` : `${opening} ${number}`;
        while (!nameByDraft.has(draft)) {
          const name = number === 0 ? opening : numbered();
          if (!taken.has(name.toLowerCase()) && give(draft, name + closing)) taken.add(name.toLowerCase());
          number += number === 0 ? 2 : 1;
        }
      }
    }
  }
  return drafts.map((draft) => nameByDraft.get(draft) ?? '');
}
