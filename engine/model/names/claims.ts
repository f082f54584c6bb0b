// The two forms of a name that maxp makes, and what a name in either claims of its region.
//   A list:  Appling, Bacon and 2 more       Elm and part of Fir       Washington north (one of several namesakes)
//   A part:  Fulton north 2                  Henry south and Butts     Henry (part) and 2 more
import { DIRECTION } from './compass.js';
import type { Makeup } from './makeup.js';

const MOST_LISTED = 3;
const PART_OF = 'part of ';
/** Stands for the direction where there is no geometry. */
export const SOME_PART = '(part)';

export const isPart = ({ places, parts }: Makeup): boolean => parts.has(places[0]);

const mentionsOf = ({ places, parts }: Makeup): string[] =>
  places.map((place) => (parts.has(place) ? PART_OF + place : place));

/** "Census Tract 101 and 102" says the words once. */
const wordsBeforeNumber = (place: string): string => /^\D+ (?=\d)/.exec(place)?.[0] ?? '';

/** What a name opens with: the place that the region is a part of, or else the list of its places. */
export function stemOf(makeup: Makeup): string {
  if (isPart(makeup)) return makeup.places[0];
  const [first, ...others] = mentionsOf(makeup);
  const words = wordsBeforeNumber(first);
  const rest = others.map((place) => (place.startsWith(words) ? place.slice(words.length) : place));
  if (rest.length >= MOST_LISTED) return `${first}, ${rest[0]} and ${rest.length - 1} more`;
  return rest.length === 0 ? first : `${[first, ...rest.slice(0, -1)].join(', ')} and ${rest.at(-1)}`;
}

/** What follows the direction of a part that has other places too. */
export function othersOf(makeup: Makeup): string {
  const [, ...others] = mentionsOf(makeup);
  return others.length === 0 ? '' : ` and ${others.length === 1 ? others[0] : `${others.length} more`}`;
}

/** "and 2 more 2" and "Tract 7 2" would not read. */
export const numbered = (name: string, number: number): string =>
  /(\d| more)$/.test(name) ? `${name} (${number})` : `${name} ${number}`;

export interface Claim {
  form: 'list' | 'part';
  /** In the name's order, and those of them that it calls parts, the first aside. */
  places: string[];
  parts: string[];
  /** How many further places it counts. */
  more: number;
  /** The name up to its direction or number. */
  stem: string;
  direction?: string;
  isNumbered: boolean;
}

const NUMBER = / (\d+|\(\d+\))$/;
const SIDE = new RegExp(` (${DIRECTION.source}|\\(part\\))$`);

/** A place's own name may end in a number or a direction, so each may be there or not. */
function tagsOf(text: string): Pick<Claim, 'stem' | 'direction' | 'isNumbered'>[] {
  return [...new Set([text, text.replace(NUMBER, '')])].flatMap((rest) => {
    const [isNumbered, side] = [rest !== text, SIDE.exec(rest)];
    const directed = side ? [{ stem: rest.slice(0, side.index), direction: side[1], isNumbered }] : [];
    return [{ stem: rest, isNumbered }, ...directed];
  });
}

/** The text before and after each "and", since "Lewis and Clark" is one place. */
const splitsOf = (text: string): [string, string][] =>
  Array.from(text.matchAll(/ and /g), ({ 0: and, index }) => [
    text.slice(0, index),
    text.slice(index + and.length),
  ]);

function listed([first, ...others]: string[], isPlace: (place: string) => boolean) {
  const more = Number(/^(\d+) more$/.exec(others.at(-1) ?? '')?.[1] ?? 0);
  const words = wordsBeforeNumber(first);
  const named = others.slice(0, more > 0 ? -1 : undefined);
  const bare = named.map((item) => (item.startsWith(PART_OF) ? item.slice(PART_OF.length) : item));
  const places = [first, ...bare.map((place) => (isPlace(words + place) ? words + place : place))];
  const parts = bare.filter((place, at) => place !== named[at]);
  return places.length <= MOST_LISTED && places.every(isPlace) ? [{ places, parts, more }] : [];
}

/** Each way to read a name in one of the two forms, with places that `isPlace` knows. */
export function claimsOf(name: string, isPlace: (place: string) => boolean): Claim[] {
  const lists = tagsOf(name).flatMap((tags) =>
    [[tags.stem], ...splitsOf(tags.stem).map(([head, last]) => [...head.split(', '), last])]
      .flatMap((items) => listed(items, isPlace))
      .map((list): Claim => ({ form: 'list', ...tags, ...list })),
  );
  const parts = [[name], ...splitsOf(name)].flatMap(([head, ...last]) =>
    tagsOf(head)
      .filter(({ direction, isNumbered }) => direction !== undefined || isNumbered)
      .flatMap((tags) =>
        listed([tags.stem, ...last], isPlace).map((list): Claim => ({ form: 'part', ...tags, ...list })),
      ),
  );
  return [...lists, ...parts];
}

/** Whether the region has the places that are claimed, whole or in part, and as many more. A part may leave its others unsaid. */
export function holds({ form, places, parts, more }: Claim, makeup: Makeup): boolean {
  const isWholeList = places.length + more === makeup.places.length;
  const isCalledPart = (place: string, at: number) => (at === 0 ? form === 'part' : parts.includes(place));
  return (
    (isWholeList || (form === 'part' && places.length + more === 1)) &&
    places.every(
      (place, at) => makeup.places.includes(place) && makeup.parts.has(place) === isCalledPart(place, at),
    )
  );
}
