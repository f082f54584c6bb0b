import { zipSync } from 'fflate';
import { wktOf } from '../../../geometry/crs/epsg.js';
import { pointsInLonLat, toLonLat } from '../../../geometry/crs/project.js';
import { featureCount } from '../../../geometry/rings.js';
import { isShapes, LON_LAT, type Points, type Shapes } from '../../../geometry/shapes.js';
import { sample } from '../../../messages/phrases.js';
import { type Log, SILENT } from '../../../messages/log.js';
import * as ref from '../../../messages/ref.js';
import { say } from '../../../messages/text.js';
import { utf8Bytes } from '../../bytes.js';
import { writeCsv } from '../../index.js';
import { type Column, typeColumns } from '../columns.js';
import { isTooLong, MOST_TEXT_BYTES, writeDbf } from './dbf.js';
import { fieldNames } from './field-names.js';
import { writeShp } from './shp.js';

const WGS84_PRJ =
  'GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],' +
  'PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]';
/** Fixed, so that a result always has the same bytes. A zip file's times are local. */
const FILE_TIME = new Date(2000, 0, 1);

async function inDegrees(geometry: Shapes | Points): Promise<Shapes | Points> {
  if (isShapes(geometry)) return toLonLat(geometry, SILENT);
  const xy = await pointsInLonLat(geometry);
  return xy ? { xy, crs: LON_LAT } : geometry;
}

async function withPrj(
  shapes: Shapes | Points,
  log: Log,
): Promise<{ shapes: Shapes | Points; prj?: string }> {
  const prj = await wktOf(shapes.crs);
  if (prj) return { shapes, prj };
  // What may go wrong in converting has been said of regions.geojson.
  const converted = shapes.crs.kind === 'unknown' ? shapes : await inDegrees(shapes);
  if (converted !== shapes) return { shapes: converted, prj: WGS84_PRJ };
  log.warn(
    'no-prj',
    "The shapefiles have no .prj, as the map's coordinate system is not known. Name it when you open them.",
  );
  return { shapes };
}

/** A zipped shapefile, with a key to its column names. */
export async function writeShapefile(
  given: Shapes | Points,
  columns: Column[],
  layerName: string,
  log: Log,
): Promise<Uint8Array> {
  const { shapes, prj } = await withPrj(given, log);
  const names = fieldNames(columns.map(({ name }) => name));
  const fields = typeColumns(
    columns.map(({ values }, at) => ({ name: names[at], values })),
    [],
  );
  const cut = columns.filter((_, at) => fields[at].cells.some(isTooLong)).map(({ name }) => name);
  if (cut.length > 0) {
    log.warn(
      'text-cut',
      say`A shapefile holds ${MOST_TEXT_BYTES} bytes of text in a cell, so some of ${sample(cut)} is cut
        short. ${ref.option('format', 'gpkg')} keeps it all.`,
    );
  }
  const key = columns.map(({ name, label }, at) => [names[at], name, label ?? null]);
  const { shp, shx } = writeShp(shapes);
  const files = {
    [`${layerName}.shp`]: shp,
    [`${layerName}.shx`]: shx,
    [`${layerName}.dbf`]: writeDbf(fields, featureCount(shapes)),
    ...(prj && { [`${layerName}.prj`]: utf8Bytes(prj) }),
    [`${layerName}.cpg`]: utf8Bytes('UTF-8'),
    [`${layerName}_fields.csv`]: writeCsv(['field', 'column', 'meaning'], key),
  };
  return zipSync(files, { level: 1, mtime: FILE_TIME });
}
