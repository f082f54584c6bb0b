import { zipSync } from 'fflate';
import { prjOf } from '../../../geometry/crs/epsg.js';
import { featureCount } from '../../../geometry/rings.js';
import { type Points, type Shapes } from '../../../geometry/shapes.js';
import { counted, sample } from '../../../messages/phrases.js';
import type { Log } from '../../../messages/log.js';
import * as ref from '../../../messages/ref.js';
import { say } from '../../../messages/text.js';
import { utf8Bytes } from '../../bytes.js';
import { writeCsv } from '../../index.js';
import { type Column, type TypedColumn, typeColumns } from '../columns.js';
import { isTooLong, MOST_TEXT_BYTES, writeDbf } from './dbf.js';
import { fieldNames } from './field-names.js';
import { writeShp } from './shp.js';

/** Fixed, so that a result always has the same bytes. A zip file's times are local. */
const FILE_TIME = new Date(2000, 0, 1);

const blanksIn = ({ type, cells }: TypedColumn): number =>
  type === 'text' ? 0 : cells.filter((cell) => cell === null).length;

/** A shapefile has no null. GDAL reads an empty number as one, but ArcGIS reads it as 0. */
function withFlag(column: Column): Column[] {
  if (!column.blankFlag) return [column];
  const values = Array.from(column.values, (cell) => Number(cell === null));
  return [column, { ...column.blankFlag, values, isFlag: true }];
}

/** The flag that is 1 in every row where one of these fields is blank. */
const flagFor = (blank: TypedColumn[], fields: TypedColumn[]): string | undefined =>
  fields.find(
    ({ isFlag, cells: flags }) =>
      isFlag &&
      blank.every(
        ({ isCopied, cells }) => !isCopied && cells.every((cell, row) => cell !== null || flags[row] === 1),
      ),
  )?.name;

function keyOf(columns: Column[], fields: TypedColumn[]): Uint8Array {
  const rows = fields.map((field, at) => {
    const [blanks, flag] = [blanksIn(field), flagFor([field], fields)];
    const note = `Blank in ${counted(blanks, 'row')}, which ArcGIS shows as 0.${flag ? ` There ${flag} is 1.` : ''}`;
    return [field.name, columns[at].name, columns[at].label ?? null, blanks > 0 ? note : null];
  });
  return writeCsv(['field', 'column', 'meaning', 'blanks'], rows);
}

function warnOfLosses(columns: Column[], fields: TypedColumn[], layerName: string, log: Log): void {
  const cut = columns.filter((_, at) => fields[at].cells.some(isTooLong)).map(({ name }) => name);
  if (cut.length > 0) {
    log.warn(
      'text-cut',
      say`A shapefile holds ${MOST_TEXT_BYTES} bytes of text in a cell, so some of ${sample(cut)} is cut
        short. ${ref.option('format', 'gpkg')} keeps it all.`,
    );
  }
  const blank = fields.filter((field) => !field.isCopied && blanksIn(field) > 0);
  if (blank.length === 0) return;
  const flag = flagFor(blank, fields);
  const advice = flag
    ? `Give the rows where ${flag} is 1 a symbol of their own, or use`
    : 'To keep them blank, use';
  log.warn(
    'blanks-read-as-zero',
    say`ArcGIS shows a shapefile's blank numbers as 0, and the ${layerName} layer has blanks in
      ${sample(blank.map(({ name }) => name))}. ${advice} ${ref.option('format', 'gpkg')}.`,
  );
}

/** A zipped shapefile, with a key to its column names. */
export async function writeShapefile(
  shapes: Shapes | Points,
  given: Column[],
  layerName: string,
  log: Log,
): Promise<Uint8Array> {
  const prj = await prjOf(shapes.crs);
  if (!prj)
    log.warn(
      'no-prj',
      "The shapefiles have no .prj, as the map's coordinate system is not known. Name it when you open them.",
    );
  const columns = given.flatMap(withFlag);
  const names = fieldNames(columns.map(({ name }) => name));
  const fields = typeColumns(
    columns.map((column, at) => ({ ...column, name: names[at] })),
    [],
  );
  warnOfLosses(columns, fields, layerName, log);
  const { shp, shx } = writeShp(shapes);
  const files = {
    [`${layerName}.shp`]: shp,
    [`${layerName}.shx`]: shx,
    [`${layerName}.dbf`]: writeDbf(fields, featureCount(shapes)),
    ...(prj && { [`${layerName}.prj`]: utf8Bytes(prj) }),
    [`${layerName}.cpg`]: utf8Bytes('UTF-8'),
    [`${layerName}_fields.csv`]: keyOf(columns, fields),
  };
  return zipSync(files, { level: 1, mtime: FILE_TIME });
}
