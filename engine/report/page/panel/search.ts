// Finds regions and areas by id or name, whatever the letter case and accents.
import { KIND_OF_PLACE } from '../../../io/ids/kind-of-place.js';
import type { PageData } from '../../data/types.js';
import { areaName, fullRegionName } from '../../text/wording.js';
import { ofArea, ofRegion, ofRetired, type Selection } from '../selection.js';

const MOST_MATCHES = 60;
/** How well an entry matches, best first. */
const [AS_TYPED, WHOLE, BUT_FOR_KIND, START, PART, NONE] = [0, 1, 2, 3, 4, 5];

export interface Match {
  label: string;
  selection: Selection;
}

export interface Found {
  /** The only match, or the only whole one. */
  sure?: Match;
  /** The first few of the rest: regions before areas, and within those the best first. */
  others: Match[];
  /** How many the rest are. */
  count: number;
}

interface Kind {
  /** May stand before an id or a name, to ask for this kind alone. */
  word: string;
  /** The ids, then any names. */
  texts: string[][];
  folded: string[][];
  /** Other words that find each item, also folded. They count only as partial matches. */
  mentions?: string[];
  matchOf: (item: number) => Match;
}

const fold = (text: string): string =>
  /^\d*$/.test(text)
    ? text
    : text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase().replace(/\s+/g, ' ').trim();

/** A region's name may list only some of its counties, and any of them should find it. */
function unitsOfRegions({ map, regionIds, regionByArea }: PageData): string[] | undefined {
  const { unitByArea, names } = map?.units ?? {};
  if (!unitByArea || !names) return undefined;
  const namesByRegion = regionIds.map(() => new Set<string>());
  regionByArea.forEach((region, area) => namesByRegion[region]?.add(names[unitByArea[area]] ?? ''));
  return namesByRegion.map((own) => fold([...own].join(', ')));
}

function kindsOf(data: PageData): Kind[] {
  const kind = (
    word: string,
    lists: (string[] | undefined)[],
    matchOf: Kind['matchOf'],
    mentions?: string[],
  ) => {
    const texts = lists.filter((list) => list !== undefined);
    return { word, texts, folded: texts.map((list) => list.map(fold)), mentions, matchOf };
  };
  const { regionIds, regionNames, ids, areaNames } = data;
  const retiredIds = data.changes?.retiredIds ?? [];
  return [
    kind(
      'region ',
      [regionIds.map(String), regionNames],
      (region) => ({
        label: fullRegionName(data, region),
        selection: ofRegion(region),
      }),
      unitsOfRegions(data),
    ),
    kind('region ', [retiredIds], (at) => ({
      label: `Region ${retiredIds[at]} (retired)`,
      selection: ofRetired(at),
    })),
    kind('area ', [ids, areaNames], (area) => ({
      label: areaName(data, area),
      selection: ofArea(data, area),
    })),
  ];
}

/** Of "Fulton County" and "Fulton County, Georgia", it is "Fulton". */
const barePlace = (text: string): string => {
  const [first] = text.split(',');
  return KIND_OF_PLACE.test(first) ? first.replace(KIND_OF_PLACE, '') : text;
};

/** `wanted` are the query's folded forms, and `places` the same without a word such as "county". */
function rankOf(
  { texts, folded, mentions }: Kind,
  item: number,
  query: string,
  wanted: string[],
  places: string[],
): number {
  // Ids that differ only in case or spaces can still be told apart.
  if (texts[0][item] === query && query !== fold(query)) return AS_TYPED;
  let rank = places.some((place) => mentions?.[item].includes(place)) ? PART : NONE;
  for (const list of folded) {
    const own = list[item];
    if (wanted.includes(own)) return WHOLE;
    for (const place of places) {
      const at = own.indexOf(place);
      if (at >= 0) rank = Math.min(rank, at > 0 ? PART : barePlace(own) === place ? BUT_FOR_KIND : START);
    }
  }
  return rank;
}

interface Hit {
  kind: Kind;
  item: number;
  rank: number;
}

function surest(hits: Hit[], text: string): Hit | undefined {
  const least = hits.reduce((best, { rank }) => Math.min(best, rank), BUT_FOR_KIND);
  const best = hits.filter(({ rank }) => rank === least);
  if (best.length !== 2) return best.length === 1 ? best[0] : undefined;
  if (best.some(({ kind, item }) => kind.folded[0][item] === text)) return undefined;
  // If a region is named for one of its areas, the area is selected, since its panel shows both.
  const [first, second] = best.map(({ kind, item }) => kind.matchOf(item).selection);
  return first.area < 0 && first.region >= 0 && first.region === second.region ? best[1] : undefined;
}

export function searcher(data: PageData): (query: string) => Found {
  let kinds: Kind[] | undefined;
  return (query) => {
    const text = fold(query);
    const hits = (kinds ??= kindsOf(data)).flatMap((kind) => {
      const wanted = text.startsWith(kind.word) ? [text, text.slice(kind.word.length)] : [text];
      const places = wanted.map(barePlace);
      return kind.texts[0]
        .map((_, item) => ({ kind, item, rank: rankOf(kind, item, query, wanted, places) }))
        .filter(({ rank }) => rank !== NONE)
        .sort((a, b) => a.rank - b.rank);
    });
    const sure = hits.length === 1 ? hits[0] : surest(hits, text);
    const others = hits.filter((hit) => hit !== sure);
    return {
      sure: sure?.kind.matchOf(sure.item),
      others: others.slice(0, MOST_MATCHES).map(({ kind, item }) => kind.matchOf(item)),
      count: others.length,
    };
  };
}
