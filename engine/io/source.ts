import { latin1Text } from './bytes.js';
import { InputError } from '../messages/errors.js';
import { pickFromZip } from './formats/archives/archive.js';
import { readCsv } from './formats/sheets/csv.js';
import { readDbfFile } from './formats/shapefile/dbf.js';
import { toUtf8 } from './formats/encoding.js';
import { gunzipIfNeeded } from './formats/archives/gzip.js';
import { isJson, readJson } from './formats/json/json.js';
import { readShapefile } from './formats/shapefile/shapefile.js';
import { refuseUnread } from './formats/unread.js';
import { openZip } from './formats/archives/zip.js';
import { checkLimit, checkTableSize, LIMITS } from './limits.js';
import * as ref from '../messages/ref.js';
import { say } from '../messages/text.js';
import type { Reading, Sources } from './sources.js';
import { damaged } from '../messages/damaged.js';
import type { Table } from './table.js';

export async function readBytes(files: Sources, name: string): Promise<Uint8Array> {
  const bytes = await files.read(name);
  if (!bytes)
    throw new InputError('no-such-file', say`There is no file ${ref.file(name)}. Check its name and folder.`);
  checkLimit(name, bytes.length, LIMITS.fileBytes, 'bytes');
  const unpacked = await gunzipIfNeeded(bytes, name, files.gunzip);
  if (unpacked.length === 0) throw new InputError('empty-file', say`${ref.file(name)} is empty.`);
  return unpacked;
}

/** Libraries and buffers throw all sorts on a damaged file. A library that fails to load is not the file's fault. */
async function guarded<Result>(
  name: string,
  format: string,
  read: () => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await read();
  } catch (error) {
    if (error instanceof InputError || /MODULE_NOT_FOUND/.test(String((error as { code?: string })?.code)))
      throw error;
    throw Object.assign(damaged(name, `it is not valid ${format}`), { cause: error });
  }
}

async function readZip(bytes: Uint8Array, reading: Reading, isNested: boolean): Promise<Table> {
  const zip = await guarded(reading.name, 'as a zip file', () =>
    openZip(bytes, reading.name, reading.files.gunzip),
  );
  if (zip.names.some((name) => /^xl\/workbook[^/]*\.xml$/.test(name))) {
    const { readXlsx } = await import('./formats/sheets/xlsx.js');
    return guarded(reading.name, 'as a workbook', () => readXlsx(bytes, zip, reading));
  }
  if (zip.names.includes('content.xml') || zip.names.includes('xl/workbook.bin')) {
    throw new InputError(
      'unread-format',
      say`${ref.file(reading.name)} is a kind of spreadsheet that maxp does not read. Save it as .xlsx or
        CSV.`,
    );
  }
  if (isNested)
    throw new InputError(
      'unread-format',
      say`${ref.file(reading.name)} is a zip file within a zip file. Unpack it yourself.`,
    );
  const inner = await pickFromZip(zip, reading);
  return readFormat(await readBytes(inner.files, inner.name), inner, true);
}

/** The content tells the format, since downloads often have the wrong ending. */
async function readFormat(bytes: Uint8Array, reading: Reading, isNested = false): Promise<Table> {
  const { name } = reading;
  const start = latin1Text(bytes, 0, 16);
  if (start.startsWith('\0\0\x27\x0a'))
    return guarded(name, 'as a shapefile', () => readShapefile(bytes, reading));
  if (start.startsWith('PK\x03\x04') || start.startsWith('PK\x05\x06'))
    return readZip(bytes, reading, isNested);
  if (start === 'SQLite format 3\0') {
    const { readGeoPackage } = await import('./formats/geopackage.js');
    return guarded(name, 'as a GeoPackage', () => readGeoPackage(bytes, reading));
  }
  if (start.startsWith('PAR1\x15')) {
    const { readParquet } = await import('./formats/parquet.js');
    return guarded(name, 'Parquet', () => readParquet(bytes, reading));
  }
  if (start.startsWith('fgb\x03')) {
    const { readFlatGeobuf } = await import('./formats/flatgeobuf.js');
    return guarded(name, 'FlatGeobuf', () => readFlatGeobuf(bytes, reading));
  }
  refuseUnread(name, latin1Text(bytes, 0, 2000).replace(/^\xef\xbb\xbf/, ''));
  if (/\.dbf$/i.test(name)) return readDbfFile(bytes, reading);
  if (start.startsWith('\xd0\xcf\x11\xe0')) {
    throw new InputError(
      'unread-format',
      say`${ref.file(name)} is an old or password-protected Excel file. Save it as plain .xlsx or CSV.`,
    );
  }
  const binaryEnding = /\.(shp|zip|xlsx|gpkg|(geo)?parquet|fgb)$/i.exec(name);
  if (binaryEnding) throw damaged(name, `it does not start as a ${binaryEnding[0]} file does`);
  const text = toUtf8(bytes, reading);
  if (/^\s*<[?!a-z]/i.test(latin1Text(text, 0, 100))) {
    throw new InputError(
      'unread-format',
      say`${ref.file(name)} is HTML or XML, perhaps the error page of a download. Give a GeoJSON, shapefile,
        GeoPackage or CSV file.`,
    );
  }
  return isJson(text, name) ? readJson(text, reading) : readCsv(text, reading);
}

/** Reads a map or table of any format. */
export async function readSource(reading: Reading): Promise<Table> {
  if (!reading.files.tables?.has(reading.name)) refuseUnread(reading.name);
  const table =
    reading.files.tables?.get(reading.name)?.(reading) ??
    (await readFormat(await readBytes(reading.files, reading.name), reading));
  checkTableSize(reading.name, table.rowCount, table.columns.length);
  return table;
}
