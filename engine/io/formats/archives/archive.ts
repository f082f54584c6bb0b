import { InputError } from '../../../messages/errors.js';
import { sample } from '../../../messages/phrases.js';
import * as ref from '../../../messages/ref.js';
import { say } from '../../../messages/text.js';
import type { Reading } from '../../sources.js';
import { POLYGON_TYPES } from '../shapefile/shapefile.js';
import { refuseUnreadInZip } from '../unread.js';
import type { Zip } from './zip.js';

const MAP = /\.(shp|gpkg|fgb|geojson[ls]?|topojson|geoparquet)$/i;
const TABLE = /\.(csv|tsv|xlsx|json|parquet)$/i;
const LAST_RESORT = /\.(dbf|txt)$/i;
/** macOS adds shadow files. */
const CLUTTER = /(^|\/)(__MACOSX\/|\.[^./])/;
/** data.census.gov adds a file of labels to its table. */
const LABELS = /metadata[^/]*$/i;

const withoutLabels = (paths: string[]): string[] =>
  paths.every((path) => LABELS.test(path)) ? paths : paths.filter((path) => !LABELS.test(path));

/** The map in a zip file, else its table, as a file that is read along with its companions in there. */
export async function pickFromZip(zip: Zip, reading: Reading): Promise<Reading> {
  const names = zip.names.filter((name) => !CLUTTER.test(name));
  const [maps, tables, others] = [MAP, TABLE, LAST_RESORT].map((kind) =>
    names.filter((name) => kind.test(name)),
  );
  const hasTable = tables.some((path) => !LABELS.test(path));
  // A map in another format comes with notes and .dbf files that are no use alone.
  if (maps.length === 0 && !hasTable) refuseUnreadInZip(reading.name, names);
  const hasOnlyLabels = !hasTable && others.some((path) => /\.dbf$/i.test(path));
  const paths = [maps, hasOnlyLabels ? [] : tables, others]
    .map(withoutLabels)
    .find((list) => list.length > 0);
  if (!paths) {
    const content = names.length > 0 ? ` It holds ${sample(names)}.` : '';
    throw new InputError(
      'unread-format',
      say`${ref.file(reading.name)} has no shapefile, GeoPackage, GeoJSON or table in it.${content}`,
    );
  }
  const pathByLowerCase = new Map(names.map((name) => [name.toLowerCase(), name]));
  const read = (path: string) => zip.read(pathByLowerCase.get(path.toLowerCase()) ?? path);
  const stem = (path: string) => path.replace(/^.*\/|\.[^.]*$/g, '');
  const areStemsDistinct = new Set(paths.map(stem)).size === paths.length;
  // The index of a shapefile repeats its type, and is small.
  const mayHavePolygons = async (path: string) =>
    !/\.shp$/i.test(path) ||
    POLYGON_TYPES.includes((await read(path.replace(/p$/i, 'x')))?.[32] ?? POLYGON_TYPES[0]);
  const layers = await Promise.all(
    paths.map(async (path) => ({
      path,
      name: areStemsDistinct ? stem(path) : path,
      likely: await mayHavePolygons(path),
    })),
  );
  const { path } = reading.layers.pick(reading.name, 'layer', layers);
  const folder = `${reading.name}/`;
  const files = { read: (name: string) => read(name.slice(folder.length)) };
  return { ...reading, name: folder + path, files };
}
