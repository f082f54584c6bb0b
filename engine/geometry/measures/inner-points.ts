import { firstRing, shapeCount } from '../rings.js';
import type { Points, Shapes } from '../shapes.js';
import { momentsOf } from './moments.js';

/** Where the rings of an area cross the level `y`, from west to east. The area lies between each pair. */
function crossingsAt(shapes: Shapes, area: number, y: number): number[] {
  const { xy, ringOffsets } = shapes;
  const xs: number[] = [];
  for (let ring = firstRing(shapes, area); ring < firstRing(shapes, area + 1); ring++) {
    for (let at = 2 * ringOffsets[ring]; at < 2 * ringOffsets[ring + 1] - 2; at += 2) {
      if (xy[at + 1] > y === xy[at + 3] > y) continue;
      xs.push(xy[at] + ((y - xy[at + 1]) / (xy[at + 3] - xy[at + 1])) * (xy[at + 2] - xy[at]));
    }
  }
  return xs.sort((a, b) => a - b);
}

/** Each area's centroid or, where that lies outside it, the middle of its widest stretch at the centroid's level. */
export function innerPointsOf(shapes: Shapes): Points {
  const xy = momentsOf(shapes).centres;
  for (let area = 0; area < shapeCount(shapes); area++) {
    const xs = crossingsAt(shapes, area, xy[2 * area + 1]);
    if (xs.filter((x) => x < xy[2 * area]).length % 2 === 1) continue;
    for (let at = 0, widest = 0; at < xs.length; at += 2) {
      if (xs[at + 1] - xs[at] <= widest) continue;
      widest = xs[at + 1] - xs[at];
      xy[2 * area] = (xs[at] + xs[at + 1]) / 2;
    }
  }
  return { xy, crs: shapes.crs };
}
