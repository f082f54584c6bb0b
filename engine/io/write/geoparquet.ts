import { ByteWriter, parquetWrite } from 'hyparquet-writer';
import { boxOf } from '../../geometry/lines.js';
import { featureCount } from '../../geometry/rings.js';
import { type Crs, type Points, type Shapes } from '../../geometry/shapes.js';
import { typeColumns, type Column } from './columns.js';
import { geometryTypeOf, toWkb } from './wkb.js';

const PARQUET_TYPES = { integer: 'INT32', real: 'DOUBLE', text: 'STRING' } as const;
const ROWS_PER_GROUP = 20_000;

/** Multipolygons or points as WKB, in the shapes' own CRS. */
export async function writeGeoParquet(shapes: Shapes | Points, columns: Column[]): Promise<Uint8Array> {
  const geometries = Array.from({ length: featureCount(shapes) }, (_, area) => toWkb(shapes, area));
  const fields = typeColumns(columns, ['geometry']);
  const writer = new ByteWriter();
  await parquetWrite({
    writer,
    columnData: [
      ...fields.map(({ name, type, cells }) => ({ name, type: PARQUET_TYPES[type], data: cells })),
      { name: 'geometry', type: 'BYTE_ARRAY', data: geometries, encoding: 'PLAIN', statistics: false },
    ],
    rowGroupSize: ROWS_PER_GROUP,
    kvMetadata: [{ key: 'geo', value: JSON.stringify(await geoMetadata(shapes)) }],
  });
  return writer.getBytes();
}

async function geoMetadata(shapes: Shapes | Points): Promise<object> {
  const { xy, crs } = shapes;
  const geometry = {
    encoding: 'WKB',
    geometry_types: [geometryTypeOf(shapes)],
    crs: await crsMember(crs),
    bbox: xy.length > 0 ? boxOf(xy) : undefined,
  };
  return { version: '1.1.0', primary_column: 'geometry', columns: { geometry } };
}

/** PROJJSON, or null if unknown. Leaving it out means OGC:CRS84, which GeoPandas will not combine with EPSG:4326. */
async function crsMember(crs: Crs): Promise<object | null | undefined> {
  if (crs.projjson) return JSON.parse(crs.projjson) as object;
  if (crs.isUnstated) return undefined;
  const { systemOf, toProjJson } = await import('../../geometry/crs/index.js');
  const system = systemOf(crs);
  return system ? toProjJson(system) : null;
}
