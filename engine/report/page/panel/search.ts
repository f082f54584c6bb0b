// Finds regions and areas by id or name, whatever the letter case and accents.
import type { PageData } from '../../data/types.js';
import { areaName, regionName } from '../../text/wording.js';
import { ofArea, ofRegion, ofRetired, type Selection } from '../selection.js';

const MOST_MATCHES = 60;
/** How well an entry matches, best first. */
const [AS_TYPED, WHOLE, START, PART, NONE] = [0, 1, 2, 3, 4];

export interface Match {
  label: string;
  selection: Selection;
}

export interface Found {
  /** The best few. */
  matches: Match[];
  count: number;
  /** The first match is the only one, or the only whole one. */
  isSure: boolean;
}

interface Kind {
  /** May stand before an id or a name, to ask for this kind alone. */
  word: string;
  /** The ids, then any names. */
  texts: string[][];
  folded: string[][];
  matchOf: (item: number) => Match;
}

const fold = (text: string): string =>
  /^\d*$/.test(text)
    ? text
    : text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase().replace(/\s+/g, ' ').trim();

function kindsOf(data: PageData): Kind[] {
  const kind = (word: string, lists: (string[] | undefined)[], matchOf: Kind['matchOf']) => {
    const texts = lists.filter((list) => list !== undefined);
    return { word, texts, folded: texts.map((list) => list.map(fold)), matchOf };
  };
  const { regionIds, regionNames, ids, areaNames } = data;
  const retiredIds = data.changes?.retiredIds ?? [];
  return [
    kind('region ', [regionIds.map(String), regionNames], (region) => ({
      label: regionName(data, region) + (regionNames?.[region] ? ` (region ${regionIds[region]})` : ''),
      selection: ofRegion(region),
    })),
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

function rankOf({ texts, folded }: Kind, item: number, query: string, wanted: string[]): number {
  // Ids that differ only in case or spaces can still be told apart.
  if (texts[0][item] === query && query !== fold(query)) return AS_TYPED;
  let rank = NONE;
  for (const list of folded) {
    for (const text of wanted) {
      const at = list[item].indexOf(text);
      if (at >= 0) rank = Math.min(rank, at > 0 ? PART : list[item] === text ? WHOLE : START);
    }
  }
  return rank;
}

export function searcher(data: PageData): (query: string) => Found {
  let kinds: Kind[] | undefined;
  return (query) => {
    const text = fold(query);
    const matchesByRank: Match[][] = [[], [], [], []];
    let count = 0;
    for (const kind of (kinds ??= kindsOf(data))) {
      const wanted = text.startsWith(kind.word) ? [text, text.slice(kind.word.length)] : [text];
      for (let item = 0; item < kind.texts[0].length; item++) {
        const rank = rankOf(kind, item, query, wanted);
        if (rank === NONE) continue;
        count++;
        if (matchesByRank[rank].length < MOST_MATCHES) matchesByRank[rank].push(kind.matchOf(item));
      }
    }
    const wholes = matchesByRank[AS_TYPED].length || matchesByRank[WHOLE].length;
    return {
      matches: matchesByRank.flat().slice(0, MOST_MATCHES),
      count,
      isSure: count === 1 || wholes === 1,
    };
  };
}
