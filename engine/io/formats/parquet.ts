import {
  type FileMetaData,
  parquetMetadata,
  parquetRead,
  parquetSchema,
  type SchemaElement,
} from 'hyparquet';
import { LON_LAT } from '../../geometry/shapes.js';
import { latin1Text } from '../bytes.js';
import { checkTableSize } from '../limits.js';
import { damaged } from '../../messages/damaged.js';
import type { Reading } from '../sources.js';
import { type Column, type Table, toCell } from '../table.js';
import { crsFromWkt, type DeclaredCrs } from './shapes/crs.js';
import { addGeometry } from './json/geojson-object.js';
import { checkPages, compressors } from './parquet-pages.js';
import { ShapeCollector } from './shapes/shape-collector.js';
import { typedDecimal } from './single-precision.js';
import { addWkb } from './shapes/wkb.js';

interface ProjJson {
  type?: string;
  id?: { authority?: string; code?: string | number };
  source_crs?: ProjJson;
  components?: ProjJson[];
}

interface GeometryColumn {
  name: string;
  encoding?: string;
  crs?: ProjJson | string | null;
}

/** From GeoParquet's metadata, else from Parquet's own geometry types. */
function findGeometry(metadata: FileMetaData, fields: SchemaElement[]): GeometryColumn | undefined {
  const text = metadata.key_value_metadata?.find(({ key }) => key === 'geo')?.value;
  if (text) {
    const geo = JSON.parse(text) as { primary_column: string; columns: Record<string, GeometryColumn> };
    return { ...geo.columns[geo.primary_column], name: geo.primary_column };
  }
  for (const { name, logical_type: type } of fields) {
    if (type?.type !== 'GEOMETRY' && type?.type !== 'GEOGRAPHY') continue;
    return { name, crs: type.crs?.startsWith('{') ? (JSON.parse(type.crs) as ProjJson) : type.crs };
  }
  return undefined;
}

function declaredCrs(crs: GeometryColumn['crs']): DeclaredCrs {
  // GeoParquet: an absent CRS means longitude and latitude, and null means unknown.
  if (crs === undefined || crs === 'OGC:CRS84') return { ...LON_LAT, isUnstated: true };
  if (crs === null) return {};
  if (typeof crs === 'string')
    return crsFromWkt(crs, Number(/^(?:EPSG|srid):(\d+)$/i.exec(crs)?.[1]) || undefined);
  const { type } = crs.source_crs ?? crs.components?.[0] ?? crs;
  const epsg =
    crs.id?.code === 'CRS84' ? LON_LAT.epsg : crs.id?.authority === 'EPSG' ? Number(crs.id.code) : undefined;
  const kind = type === 'ProjectedCRS' ? 'projected' : type === 'GeographicCRS' ? 'geographic' : undefined;
  return { kind, epsg, projjson: JSON.stringify(crs) };
}

const GEOARROW_TYPES = ['Point', 'MultiPoint', 'LineString', 'MultiLineString', 'Polygon', 'MultiPolygon'];

/** GeoArrow nests lists as GeoJSON does, with a struct for a point. */
const positions = (value: unknown): unknown =>
  Array.isArray(value) ? value.map(positions) : [(value as { x: number }).x, (value as { y: number }).y];

function addValue(shapes: ShapeCollector, value: unknown, encoding = 'WKB'): void {
  if (value === null || value === undefined) return;
  if (value instanceof Uint8Array) return void addWkb(shapes, value);
  const type = GEOARROW_TYPES.find((name) => name.toLowerCase() === encoding);
  if (type) addGeometry(shapes, { type, coordinates: positions(value) });
  else shapes.other();
}

function toColumn(field: SchemaElement, values: unknown[]): Column {
  const scale = field.logical_type?.type === 'DECIMAL' ? field.logical_type.scale : field.scale;
  return {
    name: field.name,
    cell(row) {
      const value = values[row];
      if (typeof value !== 'number') return toCell(value);
      if (field.type === 'FLOAT') return typedDecimal(value);
      return scale && scale > 0 && scale < 100 ? Number(value.toFixed(scale)) : value;
    },
  };
}

export async function readParquet(bytes: Uint8Array, reading: Reading): Promise<Table> {
  const { name } = reading;
  if (latin1Text(bytes, bytes.length - 4) !== 'PAR1') throw damaged(name, 'its footer is missing');
  const file = new Uint8Array(bytes).buffer;
  const metadata = parquetMetadata(file);
  const fields = parquetSchema(metadata).children.map(({ element }) => element);
  const rowCount = Number(metadata.num_rows);
  checkTableSize(name, rowCount, fields.length);
  checkPages(file, metadata, name);

  const asBytes = (wkb: Uint8Array) => wkb;
  async function readColumn(column: string): Promise<unknown[]> {
    const values = new Array<unknown>(rowCount);
    let filled = 0;
    await parquetRead({
      file,
      metadata,
      compressors,
      columns: [column],
      parsers: { geometryFromBytes: asBytes, geographyFromBytes: asBytes },
      onChunk({ columnData, rowStart }) {
        for (let at = 0; at < columnData.length; at++) values[rowStart + at] = columnData[at];
        filled += columnData.length;
      },
    });
    if (filled !== rowCount) throw damaged(name, 'its columns differ in length');
    return values;
  }

  const geometry = findGeometry(metadata, fields);
  const columns: Column[] = [];
  for (const field of fields) {
    if (field.name !== geometry?.name) columns.push(toColumn(field, await readColumn(field.name)));
  }
  if (!geometry) return { name, rowCount, columns };
  const shapes = new ShapeCollector(reading);
  for (const value of await readColumn(geometry.name)) {
    addValue(shapes, value, geometry.encoding);
    shapes.endArea();
  }
  return { name, rowCount, columns, ...shapes.geometry(declaredCrs(geometry.crs)) };
}
