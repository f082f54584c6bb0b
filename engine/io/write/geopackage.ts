import { withCode } from '../../geometry/crs/epsg.js';
import { authorityOf } from '../../geometry/crs/system.js';
import { boxOf } from '../../geometry/lines.js';
import { areaBox, featureCount } from '../../geometry/rings.js';
import { isShapes, type Points, type Shapes } from '../../geometry/shapes.js';
import { isLonLat } from '../../geometry/units.js';
import { viewOf } from '../bytes.js';
import { openDatabase } from '../formats/sqlite.js';
import { typeColumns, type Column } from './columns.js';
import { geometryTypeOf, toWkb } from './wkb.js';

/** The tables that GeoPackage 1.3 requires. The application id spells GPKG. */
const SCHEMA = `
  PRAGMA application_id = 1196444487;
  PRAGMA user_version = 10300;
  CREATE TABLE gpkg_spatial_ref_sys (
    srs_name TEXT NOT NULL, srs_id INTEGER NOT NULL PRIMARY KEY, organization TEXT NOT NULL,
    organization_coordsys_id INTEGER NOT NULL, definition TEXT NOT NULL, description TEXT);
  CREATE TABLE gpkg_contents (
    table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL, identifier TEXT UNIQUE,
    description TEXT DEFAULT '', last_change DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')),
    min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE,
    srs_id INTEGER REFERENCES gpkg_spatial_ref_sys(srs_id));
  CREATE TABLE gpkg_geometry_columns (
    table_name TEXT NOT NULL UNIQUE REFERENCES gpkg_contents(table_name), column_name TEXT NOT NULL,
    geometry_type_name TEXT NOT NULL, srs_id INTEGER NOT NULL REFERENCES gpkg_spatial_ref_sys(srs_id),
    z TINYINT NOT NULL, m TINYINT NOT NULL, PRIMARY KEY (table_name, column_name));`;

const WGS84_WKT =
  'GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],PRIMEM["Greenwich",0],' +
  'UNIT["degree",0.0174532925199433],AXIS["Latitude",NORTH],AXIS["Longitude",EAST],AUTHORITY["EPSG","4326"]]';

type SpatialReference = [name: string, id: number, organization: string, code: number, definition: string];

const UNDEFINED_CARTESIAN: SpatialReference = ['Undefined Cartesian SRS', -1, 'NONE', -1, 'undefined'];
const UNDEFINED_GEOGRAPHIC: SpatialReference = ['Undefined geographic SRS', 0, 'NONE', 0, 'undefined'];
const WGS84: SpatialReference = ['WGS 84', 4326, 'EPSG', 4326, WGS84_WKT];
const CUSTOM_ID = 100000;

/** Fixed, so that a result always has the same bytes. */
const LAST_CHANGE = '2000-01-01T00:00:00.000Z';
const SQL_TYPES = { integer: 'INTEGER', real: 'REAL', text: 'TEXT' };
const HEADER_BYTES = 40;

const quoted = (name: string): string => `"${name.replaceAll('"', '""')}"`;

/** One layer of multipolygons or points, in the shapes' own CRS. */
export async function writeGeoPackage(
  shapes: Shapes | Points,
  columns: Column[],
  layerName = 'regions',
): Promise<Uint8Array> {
  const fields = typeColumns(columns, ['fid', 'geom']);
  const reference = await spatialReference(shapes);
  const srsId = reference[1];
  const type = geometryTypeOf(shapes).toUpperCase();
  const extent = boxOf(shapes.xy).map((edge) => (Number.isFinite(edge) ? edge : null));
  const database = await openDatabase();
  try {
    database.run(`${SCHEMA} BEGIN;`);
    for (const row of [UNDEFINED_CARTESIAN, UNDEFINED_GEOGRAPHIC, WGS84, reference]) {
      database.run('INSERT OR IGNORE INTO gpkg_spatial_ref_sys VALUES (?, ?, ?, ?, ?, NULL)', row);
    }
    database.run(
      `INSERT INTO gpkg_contents (table_name, identifier, data_type, last_change, srs_id, min_x, min_y, max_x, max_y)
       VALUES (?1, ?1, 'features', '${LAST_CHANGE}', ?2, ?3, ?4, ?5, ?6)`,
      [layerName, srsId, ...extent],
    );
    database.run(`INSERT INTO gpkg_geometry_columns VALUES (?, 'geom', '${type}', ?, 0, 0)`, [
      layerName,
      srsId,
    ]);
    const definitions = fields.map(({ name, type }) => `, ${quoted(name)} ${SQL_TYPES[type]}`).join('');
    database.run(
      `CREATE TABLE ${quoted(layerName)} (fid INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, geom ${type}${definitions})`,
    );
    const insert = database.prepare(
      `INSERT INTO ${quoted(layerName)} VALUES (?, ?${', ?'.repeat(fields.length)})`,
    );
    for (let area = 0; area < featureCount(shapes); area++) {
      insert.run([area + 1, geometryBlob(shapes, area, srsId), ...fields.map(({ cells }) => cells[area])]);
    }
    database.run('COMMIT');
    return database.export();
  } finally {
    database.close();
  }
}

async function spatialReference(shapes: Points): Promise<SpatialReference> {
  if (shapes.crs.epsg === WGS84[1]) return WGS84;
  const { code, wkt } = await withCode(shapes.crs);
  const name = /"([^"]+)"/.exec(wkt ?? '')?.[1];
  if (code) return [name ?? `EPSG:${code}`, code, authorityOf(code), code, wkt ?? 'undefined'];
  if (wkt) return [name ?? 'Custom', CUSTOM_ID, 'NONE', CUSTOM_ID, wkt];
  return isLonLat(shapes) ? UNDEFINED_GEOGRAPHIC : UNDEFINED_CARTESIAN;
}

function geometryBlob(shapes: Shapes | Points, area: number, srsId: number): Uint8Array | null {
  const blob = toWkb(shapes, area, HEADER_BYTES);
  if (!blob) return null;
  // "GP", version 0, and the flags for little-endian numbers with an envelope in x and y.
  blob.set([0x47, 0x50, 0, 0b11]);
  const view = viewOf(blob);
  view.setInt32(4, srsId, true);
  const [west, south, east, north] = isShapes(shapes)
    ? areaBox(shapes, area)
    : boxOf(shapes.xy, area, area + 1);
  [west, east, south, north].forEach((edge, at) => view.setFloat64(8 + 8 * at, edge, true));
  return blob;
}
