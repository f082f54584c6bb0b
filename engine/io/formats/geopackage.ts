import type { Database, SqlValue } from 'sql.js';
import { InputError } from '../../messages/errors.js';
import { viewOf } from '../bytes.js';
import { checkTableSize } from '../limits.js';
import { shellWord } from '../../messages/phrases.js';
import * as ref from '../../messages/ref.js';
import { say } from '../../messages/text.js';
import { damaged } from '../../messages/damaged.js';
import type { Reading } from '../sources.js';
import { openDatabase } from './sqlite.js';
import { arrayColumn, type Table } from '../table.js';
import { logOf } from './companions.js';
import { crsFromWkt, type DeclaredCrs } from './shapes/crs.js';
import { ShapeCollector } from './shapes/shape-collector.js';
import { withSavedEdits } from './sqlite-wal.js';
import { ogr2ogr, unreadFormat } from './unread.js';
import { addWkb } from './shapes/wkb.js';

/** By bits 1 to 3 of a geometry's flags. */
const ENVELOPE_BYTES = [0, 32, 48, 48, 64];
const [VERSION_BYTE, USES_LOG] = [18, 2];

interface Layer {
  name: string;
  likely: boolean;
  isView: boolean;
  geometryColumn?: string;
  srsId?: SqlValue;
}

const rowsOf = (database: Database, sql: string, values?: SqlValue[]): SqlValue[][] =>
  database.exec(sql, values).at(0)?.values ?? [];

function listLayers(database: Database, tables: Set<SqlValue>, views: Set<SqlValue>): Layer[] {
  const geometries = tables.has('gpkg_geometry_columns')
    ? rowsOf(
        database,
        'SELECT table_name, column_name, geometry_type_name, srs_id FROM gpkg_geometry_columns',
      )
    : [];
  const layers = rowsOf(
    database,
    "SELECT table_name FROM gpkg_contents WHERE data_type IN ('features', 'attributes')",
  )
    .map(([name]) => ({ name: String(name), isView: views.has(String(name).toLowerCase()) }))
    .filter(({ name, isView }) => (isView || tables.has(name.toLowerCase())) && name !== 'layer_styles')
    .map(({ name, isView }) => {
      const [, column, type, srsId] = geometries.find(([table]) => table === name) ?? [];
      // Polygons come before all else, and a stored table before a view.
      const rank = (/POLYGON|SURFACE|GEOM/i.test(String(type)) ? 0 : 2) + Number(isView);
      return { name, isView, rank, geometryColumn: column?.toString().toLowerCase(), srsId };
    });
  const best = Math.min(...layers.map(({ rank }) => rank));
  return layers.map((layer) => ({ ...layer, likely: layer.rank === best }));
}

const selectAll = (layer: Layer): string => `SELECT * FROM "${layer.name.replaceAll('"', '""')}"`;

/** A view may call functions that only GDAL has, and one that is recursive need never end. */
function checkView(database: Database, layer: Layer, file: string): void {
  try {
    const plan = rowsOf(database, `EXPLAIN QUERY PLAN ${selectAll(layer)}`);
    if (!plan.some((step) => step.at(-1) === 'RECURSIVE STEP')) return;
  } catch {
    // The message below serves both causes.
  }
  throw new InputError(
    'unread-format',
    say`Layer ${ref.value(layer.name)} of ${ref.file(file)} is a view that maxp cannot run. Store it as a
      table with GDAL: ${ogr2ogr(file)} ${shellWord(layer.name)}`,
  );
}

function readCrs(database: Database, srsId: SqlValue): DeclaredCrs {
  // Systems 0 and -1 stand for "undefined".
  const sql =
    'SELECT organization, organization_coordsys_id, definition FROM gpkg_spatial_ref_sys WHERE srs_id = ? AND srs_id > 0';
  const [organization, code, definition] = rowsOf(database, sql, [srsId]).at(0) ?? [];
  return crsFromWkt(String(definition), /^epsg$/i.test(String(organization)) ? Number(code) : undefined);
}

function addBlob(shapes: ShapeCollector, blob: unknown): void {
  if (blob === null) return;
  if (!(blob instanceof Uint8Array) || String.fromCharCode(blob[0], blob[1]) !== 'GP') {
    throw shapes.invalid('it is not a GeoPackage geometry');
  }
  addWkb(shapes, blob.subarray(8 + (ENVELOPE_BYTES[(blob[3] >> 1) & 7] ?? blob.length)));
}

function readLayer(database: Database, layer: Layer, reading: Reading): Table {
  const statement = database.prepare(selectAll(layer));
  const names = statement.getColumnNames();
  const geometryAt = names.findIndex((name) => name.toLowerCase() === layer.geometryColumn);
  const columns = names.map((): unknown[] => []);
  const shapes = new ShapeCollector(reading);
  // The types of sql.js lack the option that keeps long integers exact.
  const exact = statement as unknown as { get(values: null, options: { useBigInt: boolean }): unknown[] };
  let rowCount = 0;
  while (statement.step()) {
    checkTableSize(reading.name, ++rowCount, names.length);
    exact.get(null, { useBigInt: true }).forEach((value, at) => {
      if (at === geometryAt) addBlob(shapes, value);
      else
        columns[at].push(
          typeof value === 'bigint' && Number.isSafeInteger(Number(value)) ? Number(value) : value,
        );
    });
    shapes.endArea();
  }
  return {
    name: reading.name,
    rowCount,
    columns: names.map((name, at) => arrayColumn(name, columns[at])).filter((_, at) => at !== geometryAt),
    ...shapes.geometry(layer.srsId === undefined ? {} : readCrs(database, layer.srsId)),
  };
}

export async function readGeoPackage(bytes: Uint8Array, reading: Reading): Promise<Table> {
  const stated = viewOf(bytes).getUint16(16);
  const pageBytes = stated === 1 ? 65536 : stated;
  if (bytes.length % pageBytes !== 0) throw damaged(reading.name, 'it ends in the middle of a page');
  const log = bytes[VERSION_BYTE] === USES_LOG ? await reading.files.read(logOf(reading.name)) : undefined;
  const database = await openDatabase(withSavedEdits(bytes, log, pageBytes, reading.name));
  try {
    const stored = "SELECT lower(name) FROM sqlite_master WHERE type = 'table' AND rootpage > 0";
    const tables = new Set(rowsOf(database, stored).map(([name]) => name));
    if (!tables.has('gpkg_contents') || !tables.has('gpkg_spatial_ref_sys')) {
      throw unreadFormat(reading.name, 'an SQLite database other than a GeoPackage');
    }
    const views = new Set(
      rowsOf(database, "SELECT lower(name) FROM sqlite_master WHERE type = 'view'").flat(),
    );
    const layer = reading.layers.pick(reading.name, 'layer', listLayers(database, tables, views));
    if (layer.isView) checkView(database, layer, reading.name);
    return readLayer(database, layer, reading);
  } finally {
    database.close();
  }
}
