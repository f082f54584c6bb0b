// The area, centre and moment of inertia of polygons, measured on the ground (Li, Goodchild & Church 2013).
import { areaBox, forEachRing, shapeCount } from '../rings.js';
import type { Shapes } from '../shapes.js';
import { type Ruler, rulerFor } from '../units.js';

/** Per shape; NaN without geometry. */
export interface Moments {
  /** In the ruler's unit, squared. */
  surfaces: Float64Array;
  /** As x, y in the map's own coordinates. */
  centres: Float64Array;
  /** Area² / (2π × the moment about the centre): 1 for a disc, near 0 for a thin shape. */
  normalized: Float64Array;
}

/** An equal-area plane about the middle of one shape, which keeps the sums small and the distortion low. */
function planeAbout(shapes: Shapes, area: number, ruler: Ruler) {
  const [west, south, east, north] = areaBox(shapes, area);
  // A shape that is cut at the antimeridian lies about that line.
  const x0 = ruler.lonLat && east - west > 180 ? 180 : (west + east) / 2;
  const y0 = (south + north) / 2;
  const scale = ruler.scale(y0);
  return {
    x: (x: number, y: number) =>
      (x - x0 + (ruler.lonLat && x - x0 < -180 ? 360 : 0)) * ruler.aspect(y) * scale,
    y: (y: number) => (y - y0) * scale,
    back: (x: number, y: number) => [x0 + x / scale / ruler.aspect(y0 + y / scale), y0 + y / scale],
  };
}

export function momentsOf(shapes: Shapes): Moments {
  const { xy, areaOffsets } = shapes;
  const ruler = rulerFor(shapes);
  const count = shapeCount(shapes);
  const surfaces = new Float64Array(count).fill(NaN);
  const centres = new Float64Array(2 * count).fill(NaN);
  const normalized = surfaces.slice();
  for (let area = 0; area < count; area++) {
    if (areaOffsets[area] === areaOffsets[area + 1]) continue;
    const plane = planeAbout(shapes, area, ruler);
    let [surface, sumX, sumY, squares] = [0, 0, 0, 0];
    const addRing = (from: number, to: number, reversed: boolean): void => {
      let [x, y] = [plane.x(xy[2 * from], xy[2 * from + 1]), plane.y(xy[2 * from + 1])];
      for (let at = 2 * from + 2; at < 2 * to; at += 2) {
        const nextX = plane.x(xy[at], xy[at + 1]);
        const nextY = plane.y(xy[at + 1]);
        const cross = (x * nextY - nextX * y) * (reversed ? -1 : 1);
        surface += cross / 2;
        sumX += (cross * (x + nextX)) / 6;
        sumY += (cross * (y + nextY)) / 6;
        squares += (cross * (x * x + x * nextX + nextX * nextX + y * y + y * nextY + nextY * nextY)) / 12;
        x = nextX;
        y = nextY;
      }
    };
    for (let polygon = areaOffsets[area]; polygon < areaOffsets[area + 1]; polygon++) {
      forEachRing(shapes, polygon, addRing);
    }
    surfaces[area] = Math.max(0, surface);
    centres.set(surface > 0 ? plane.back(sumX / surface, sumY / surface) : plane.back(0, 0), 2 * area);
    normalized[area] =
      (surface * surface) / (2 * Math.PI * (squares - (sumX * sumX + sumY * sumY) / surface));
  }
  return { surfaces, centres, normalized };
}
