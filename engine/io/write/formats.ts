import type { Points, Shapes } from '../../geometry/shapes.js';
import type { Log } from '../../messages/log.js';
import type { Column } from './columns.js';

/** A GIS format that `--format` can ask for. */
export interface LayerFormat {
  /** How its files' names end. */
  extension: string;
  mostColumns: number;
  write(shapes: Shapes | Points, columns: Column[], layerName: string, log: Log): Promise<Uint8Array>;
}

/** Each writer loads only when it is asked for. */
export const LAYER_FORMATS = {
  gpkg: {
    extension: 'gpkg',
    // SQLite's 2,000, less the feature id and the geometry.
    mostColumns: 1998,
    write: async (shapes, columns, name) =>
      (await import('./geopackage.js')).writeGeoPackage(shapes, columns, name),
  },
  parquet: {
    extension: 'parquet',
    mostColumns: Infinity,
    write: async (shapes, columns) => (await import('./geoparquet.js')).writeGeoParquet(shapes, columns),
  },
  shp: {
    extension: 'shp.zip',
    // Its 255, less a flag for blanks.
    mostColumns: 254,
    write: async (...layer) => (await import('./shapefile/index.js')).writeShapefile(...layer),
  },
} satisfies Record<string, LayerFormat>;

export type LayerFormatName = keyof typeof LAYER_FORMATS;
export const LAYER_FORMAT_NAMES = Object.keys(LAYER_FORMATS) as LayerFormatName[];
