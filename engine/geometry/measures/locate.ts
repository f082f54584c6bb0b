import Flatbush from 'flatbush';
import { boxOf } from '../lines.js';
import type { Shapes } from '../shapes.js';

/** Whether a ray to the east crosses points `from..to` an odd number of times. */
function crossesOddly(xy: Float64Array, from: number, to: number, x: number, y: number): boolean {
  let isOdd = false;
  for (let at = 2 * from; at < 2 * to - 2; at += 2) {
    if (xy[at + 1] > y === xy[at + 3] > y) continue;
    // From the lower end, so that the areas on both sides of a border compute the same crossing.
    const low = xy[at + 1] > y ? at + 2 : at;
    const high = 2 * at + 2 - low;
    const share = (y - xy[low + 1]) / (xy[high + 1] - xy[low + 1]);
    if (x < xy[low] + share * (xy[high] - xy[low])) isOdd = !isOdd;
  }
  return isOdd;
}

/** Finds the area that holds a point, or -1. A point on a border belongs to the area east or north of it. */
export function areaLocator(shapes: Shapes): (x: number, y: number) => number {
  const { xy, ringOffsets, polygonOffsets, areaOffsets } = shapes;
  const areaByPolygon = new Int32Array(polygonOffsets.length - 1);
  for (let area = 0; area < areaOffsets.length - 1; area++)
    areaByPolygon.fill(area, areaOffsets[area], areaOffsets[area + 1]);
  const index = new Flatbush(areaByPolygon.length, 8);
  for (const ring of polygonOffsets.subarray(0, -1))
    index.add(...boxOf(xy, ringOffsets[ring], ringOffsets[ring + 1]));
  index.finish();

  return (x, y) => {
    if (Number.isNaN(x + y)) return -1;
    for (const polygon of index.search(x, y, x, y)) {
      let isInside = false;
      for (let ring = polygonOffsets[polygon]; ring < polygonOffsets[polygon + 1]; ring++)
        if (crossesOddly(xy, ringOffsets[ring], ringOffsets[ring + 1], x, y)) isInside = !isInside;
      if (isInside) return areaByPolygon[polygon];
    }
    return -1;
  };
}
