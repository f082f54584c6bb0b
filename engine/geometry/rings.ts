import { boxOf, LinesBuilder, type Box } from './lines.js';
import { signedArea } from './plane.js';
import { type Crs, hasPosition, isShapes, type Points, type Shapes } from './shapes.js';

export const shapeCount = (shapes: Pick<Shapes, 'areaOffsets'>): number => shapes.areaOffsets.length - 1;

/** An area's rings are `firstRing(area)..firstRing(area + 1)`. */
export const firstRing = (shapes: Pick<Shapes, 'areaOffsets' | 'polygonOffsets'>, area: number): number =>
  shapes.polygonOffsets[shapes.areaOffsets[area]];

export const areaBox = (shapes: Shapes, area: number): Box =>
  boxOf(
    shapes.xy,
    shapes.ringOffsets[firstRing(shapes, area)],
    shapes.ringOffsets[firstRing(shapes, area + 1)],
  );

/**
 * Visits a polygon's rings, and says which must be reversed for the polygon to lie on their left. A "hole" beyond
 * the outer ring's box is an island that its file put in the wrong place.
 */
export function forEachRing(
  { xy, ringOffsets, polygonOffsets }: Shapes,
  polygon: number,
  visit: (from: number, to: number, reversed: boolean) => void,
): void {
  const outer = polygonOffsets[polygon];
  let box: Box | undefined;
  for (let ring = outer; ring < polygonOffsets[polygon + 1]; ring++) {
    const [from, to] = [ringOffsets[ring], ringOffsets[ring + 1]];
    let isHole = ring > outer;
    if (isHole) {
      box ??= boxOf(xy, ringOffsets[outer], ringOffsets[outer + 1]);
      const [west, south, east, north] = boxOf(xy, from, to);
      isHole = west < box[2] && east > box[0] && south < box[3] && north > box[1];
    }
    const area = signedArea(xy, from, to);
    visit(from, to, isHole ? area > 0 : area < 0);
  }
}

/** Collects areas: add a polygon's rings to `rings`, end the polygon, and after its last polygon end the area. */
export class ShapesBuilder {
  readonly rings: LinesBuilder;
  private readonly polygonOffsets = [0];
  private readonly areaOffsets = [0];

  constructor(expectedPoints?: number) {
    this.rings = new LinesBuilder(expectedPoints);
  }

  endPolygon(): void {
    this.polygonOffsets.push(this.rings.lineCount);
  }

  endArea(): void {
    this.areaOffsets.push(this.polygonOffsets.length - 1);
  }

  /** Adds the polygons of an area of other shapes, with the area on the left of every ring. */
  addPolygonsOf(shapes: Shapes, area: number): void {
    for (let polygon = shapes.areaOffsets[area]; polygon < shapes.areaOffsets[area + 1]; polygon++) {
      forEachRing(shapes, polygon, (from, to, reversed) => this.rings.addLine(shapes.xy, from, to, reversed));
      this.endPolygon();
    }
  }

  finish(crs: Crs): Shapes {
    const { xy, offsets } = this.rings.finish();
    return {
      xy,
      ringOffsets: offsets,
      polygonOffsets: Int32Array.from(this.polygonOffsets),
      areaOffsets: Int32Array.from(this.areaOffsets),
      crs,
    };
  }
}

/** Only these areas, in this order. */
export function featuresAt(geometry: Shapes | Points, rows: Int32Array): Shapes | Points {
  const { xy, crs } = geometry;
  if (!isShapes(geometry))
    return {
      crs,
      xy: Float64Array.from({ length: 2 * rows.length }, (_, at) => xy[2 * rows[at >> 1] + (at & 1)]),
    };
  const builder = new ShapesBuilder();
  for (const row of rows) {
    builder.addPolygonsOf(geometry, row);
    builder.endArea();
  }
  return builder.finish(crs);
}

/** The same areas without repeated points, each on the left of its rings. */
export function orientRings(shapes: Shapes): Shapes {
  const result = new ShapesBuilder(shapes.xy.length / 2);
  for (let area = 0; area < shapeCount(shapes); area++) {
    result.addPolygonsOf(shapes, area);
    result.endArea();
  }
  return result.finish(shapes.crs);
}

export const featureCount = (geometry: Shapes | Points): number =>
  isShapes(geometry) ? shapeCount(geometry) : geometry.xy.length / 2;

/** Each point as a ring of no size, for code that measures polygons. */
export function asSpecks(points: Points): Shapes {
  const xy: number[] = [];
  const areaOffsets = new Int32Array(featureCount(points) + 1);
  for (let area = 0; area < areaOffsets.length - 1; area++) {
    const [x, y] = points.xy.subarray(2 * area, 2 * area + 2);
    if (hasPosition(points, area)) xy.push(x, y, x, y);
    areaOffsets[area + 1] = xy.length / 4;
  }
  const polygonOffsets = Int32Array.from({ length: xy.length / 4 + 1 }, (_, polygon) => polygon);
  const ringOffsets = polygonOffsets.map((ring) => 2 * ring);
  return { xy: Float64Array.from(xy), ringOffsets, polygonOffsets, areaOffsets, crs: points.crs };
}
