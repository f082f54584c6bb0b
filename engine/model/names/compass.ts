// Tells apart the regions of one place by where they lie in it: north and south, or north 1, north 2, central…

export type Point = [x: number, y: number];
type Compass = (offset: Point, reach: number) => string;

export const DIRECTION = /(?:north|south)(?:east|west)?|east|west|central/;

/** The tangent of 22.5°, where one of eight directions gives way to the next. */
const EIGHTH = 0.4142;
/** The middle reaches this share of the way to the typical region. */
const CENTRAL_SHARE = 0.5;
/** Nearer than this, any direction would mislead. */
const DEAD_CENTER_SHARE = 0.15;
/** More regions than this get eight directions, even where some must share one. */
const MOST_FOR_FOUR = 15;

const northSouth = ([, y]: Point): string => (y >= 0 ? 'north' : 'south');
const eastWest = ([x]: Point): string => (x >= 0 ? 'east' : 'west');
const four = (offset: Point): string =>
  (Math.abs(offset[1]) >= Math.abs(offset[0]) ? northSouth : eastWest)(offset);
const corners = (offset: Point): string => northSouth(offset) + eastWest(offset);
function eight(offset: Point): string {
  const [x, y] = offset.map(Math.abs);
  return Math.min(x, y) > EIGHTH * Math.max(x, y) ? corners(offset) : four(offset);
}

const lengthOf = ([x, y]: Point): number => Math.sqrt(x * x + y * y);
const withMiddle =
  (outer: (offset: Point) => string, share = CENTRAL_SHARE): Compass =>
  (offset, reach) =>
    lengthOf(offset) < share * reach ? 'central' : outer(offset);

/** The plainest first. */
const COMPASSES = [four, corners, eight].flatMap((outer) => [
  withMiddle(outer, DEAD_CENTER_SHARE),
  withMiddle(outer),
]);

/** Where a region lies from the middle of its place, and how far from there the place's typical region does. */
export interface Bearing {
  offset: Point;
  reach: number;
}

/** Of points, from their own middle. */
export function bearingsOf(points: Point[]): Bearing[] {
  const mean = (axis: number) => points.reduce((sum, point) => sum + point[axis], 0) / points.length;
  const [midX, midY] = [mean(0), mean(1)];
  const offsets = points.map(([x, y]): Point => [x - midX, y - midY]);
  const reach = offsets.reduce((sum, offset) => sum + lengthOf(offset), 0) / points.length;
  return offsets.map((offset) => ({ offset, reach }));
}

/** A word for each bearing, by the plainest compass that tells them all apart. Where none does, some share a word. */
export function directionsOf(bearings: Bearing[]): string[] {
  const read = (compass: Compass) => bearings.map(({ offset, reach }) => compass(offset, reach));
  const distinct = COMPASSES.map(read).find((words) => new Set(words).size === words.length);
  return distinct ?? read(withMiddle(bearings.length > MOST_FOR_FOUR ? eight : four));
}

/** Whether any compass gives this word. */
export const liesToward = (direction: string, { offset, reach }: Bearing): boolean =>
  COMPASSES.some((compass) => compass(offset, reach) === direction);
