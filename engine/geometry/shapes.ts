import type { Lines } from './lines.js';

export interface Crs {
  /** Degrees of longitude and latitude, projected map units, or not known. */
  kind: 'geographic' | 'projected' | 'unknown';
  /** WKT or a PROJ string, if the file has one. */
  definition?: string;
  /** The PROJJSON of a GeoParquet file, as text. */
  projjson?: string;
  epsg?: number;
  /** It is GeoParquet's default, which a GeoParquet file made from it must have too. */
  isUnstated?: true;
}

export const isSameCrs = (a: Crs, b: Crs): boolean =>
  (a.epsg !== undefined && a.epsg === b.epsg) ||
  (a.definition !== undefined && a.definition === b.definition);

export const LON_LAT: Crs = { kind: 'geographic', epsg: 4326 };

/**
 * The polygons of all areas, flat. Area `a` has polygons `areaOffsets[a]..areaOffsets[a + 1]` (none if it has no
 * geometry); polygon `p` has rings `polygonOffsets[p]..polygonOffsets[p + 1]`, the outer one first; ring `r` has
 * points `ringOffsets[r]..ringOffsets[r + 1]`, closed and wound either way; point `i` is `xy[2i], xy[2i + 1]`.
 */
export interface Shapes {
  xy: Float64Array;
  ringOffsets: Int32Array;
  polygonOffsets: Int32Array;
  areaOffsets: Int32Array;
  crs: Crs;
}

export const hasGeometry = (shapes: Shapes, area: number): boolean =>
  shapes.areaOffsets[area + 1] > shapes.areaOffsets[area];

/** A position for each area, or NaN. */
export type Points = Pick<Shapes, 'xy' | 'crs'>;

export type LineLayer = Lines & { crs: Crs };

export const isShapes = (geometry: Shapes | Points): geometry is Shapes => 'areaOffsets' in geometry;

export const hasPosition = ({ xy }: Points, area: number): boolean => !Number.isNaN(xy[2 * area]);

export const locatedRows = (points: Points): Int32Array =>
  Int32Array.from({ length: points.xy.length / 2 }, (_, row) => row).filter((row) =>
    hasPosition(points, row),
  );
