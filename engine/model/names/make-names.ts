// A region is named for the places in it, the largest first: "Appling, Bacon and 2 more". Regions that divide a place
// take its name and their direction in it: "Fulton north 2". No part is named as if it were the whole.
import { type Claim, claimsOf, holds, isPart, numbered, othersOf, SOME_PART, stemOf } from './claims.js';
import { type Bearing, bearingsOf, directionsOf, liesToward } from './compass.js';
import { groupsBy, type Layout, type Makeup, makeupsOf } from './makeup.js';

/** A part of a divided place mentions its other places only if they are this much of the region. */
const SHARE_WORTH_NAMING = 0.25;
/** An earlier name may leave a little more unsaid, so that it does not change with every count. */
const MOST_SHARE_UNSAID = 1 / 3;

/** The names that a region could have. */
export interface Namer {
  /** Whether a name that maxp once made is true of it. With `isInOrder`, the largest places must still come first. */
  fits(name: string, isInOrder: boolean): boolean;
  /** The first of its names that is free. Two names that differ only in their other places count as one. */
  firstFree(taken: Set<string>): string;
}

interface Position {
  direction: string;
  bearing?: Bearing;
  /** From the north, among the namesakes in one direction; 0 if it is alone there. */
  number: number;
}

/** Where each of the regions with one stem lies among them. A part whose other parts are named for other places has a side. */
function positionsOf(namesakes: Makeup[], hasGeometry: boolean): Position[] {
  const [first] = namesakes;
  const isAlone = namesakes.length === 1;
  const points = isAlone ? (isPart(first) ? first.sides() : []) : namesakes.map(({ middle }) => middle);
  const bearings = hasGeometry ? bearingsOf(points) : [];
  const directions = hasGeometry ? directionsOf(bearings) : isAlone && isPart(first) ? [SOME_PART] : [];
  const positions = namesakes.map((_, at) => ({
    direction: directions[at] ?? '',
    bearing: bearings.at(at),
    number: 0,
  }));
  const fromNorth = (a: number, b: number) =>
    namesakes[b].middle[1] - namesakes[a].middle[1] || namesakes[a].middle[0] - namesakes[b].middle[0];
  for (const sharing of groupsBy([...namesakes.keys()], (at) => positions[at].direction).values())
    if (sharing.length > 1) sharing.sort(fromNorth).forEach((at, rank) => (positions[at].number = rank + 1));
  return positions;
}

function namerOf(makeup: Makeup, { direction, bearing, number }: Position): Namer {
  const { prefix } = makeup;
  const stem = stemOf(makeup);
  const unsaid = 1 - makeup.shareOfFirst;
  const closing = isPart(makeup) && !(unsaid < SHARE_WORTH_NAMING) ? othersOf(makeup) : '';

  function isTrue(claim: Claim, isInOrder: boolean): boolean {
    const named = claim.places.length + claim.more;
    if (!holds(claim, makeup) || (named < makeup.places.length && unsaid > MOST_SHARE_UNSAID)) return false;
    if (isInOrder && claim.form === 'part' && named > 1 !== (closing !== '')) return false;
    if (claim.direction === undefined && claim.form === 'list' && !isInOrder) return true;
    if (claim.stem !== stem) return false;
    if (claim.direction === undefined || claim.direction === SOME_PART) return true;
    return bearing !== undefined && liesToward(claim.direction, bearing);
  }

  return {
    fits: (name, isInOrder) =>
      name.startsWith(prefix) &&
      claimsOf(name.slice(prefix.length), (place) => makeup.places.includes(place)).some((claim) =>
        isTrue(claim, isInOrder),
      ),
    firstFree(taken) {
      const opening = `${prefix}${stem} ${direction}`.trim();
      for (let next = number; ; next += next === 0 ? 2 : 1) {
        const name = next === 0 ? opening : numbered(opening, next);
        if (taken.has(name.toLowerCase()) || taken.has((name + closing).toLowerCase())) continue;
        taken.add(name.toLowerCase());
        return name + closing;
      }
    },
  };
}

/** One for each region, with the order in which they should choose: namesakes from the north. */
export function namersOf(layout: Layout): { namers: Namer[]; order: number[] } {
  const makeups = makeupsOf(layout);
  const namers: Namer[] = [];
  const numbers: number[] = [];
  // The parts of a place take their directions in all of it, whichever parents they have.
  const keyOf = (makeup: Makeup) =>
    layout.naming.isLevel && !isPart(makeup) ? `${makeup.prefix}\n${stemOf(makeup)}` : stemOf(makeup);
  for (const regions of groupsBy([...makeups.keys()], (region) => keyOf(makeups[region])).values()) {
    const namesakes = regions.map((region) => makeups[region]);
    positionsOf(namesakes, layout.naming.middles !== undefined).forEach((position, at) => {
      namers[regions[at]] = namerOf(namesakes[at], position);
      numbers[regions[at]] = position.number;
    });
  }
  return { namers, order: [...makeups.keys()].sort((a, b) => numbers[a] - numbers[b]) };
}
