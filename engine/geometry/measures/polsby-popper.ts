import { norm } from '../plane.js';
import { forEachRing, shapeCount } from '../rings.js';
import type { Shapes } from '../shapes.js';
import { rulerFor } from '../units.js';

/** 4π × area / perimeter²: 1 for a disc, near 0 for a ragged shape, NaN without geometry. */
export function polsbyPopper(shapes: Shapes): Float64Array {
  const { xy, areaOffsets } = shapes;
  const ruler = rulerFor(shapes);
  return Float64Array.from({ length: shapeCount(shapes) }, (_, area) => {
    let surface = 0;
    let perimeter = 0;
    const measureRing = (from: number, to: number, reversed: boolean): void => {
      for (let at = 2 * from; at < 2 * to - 2; at += 2) {
        const y = (xy[at + 1] + xy[at + 3]) / 2;
        const scaleY = ruler.scale(y);
        const scaleX = scaleY * ruler.aspect(y);
        const dy = (xy[at + 3] - xy[at + 1]) * scaleY;
        surface += ((xy[at] + xy[at + 2]) / 2 - xy[2 * from]) * scaleX * (reversed ? -dy : dy);
        // The cut along the antimeridian is no border.
        if (ruler.lonLat && Math.abs(xy[at]) === 180 && xy[at + 2] === xy[at]) continue;
        perimeter += norm((xy[at + 2] - xy[at]) * scaleX, dy);
      }
    };
    for (let polygon = areaOffsets[area]; polygon < areaOffsets[area + 1]; polygon++) {
      forEachRing(shapes, polygon, measureRing);
    }
    return (4 * Math.PI * surface) / (perimeter * perimeter);
  });
}
