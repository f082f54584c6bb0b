/** Formats that maxp recognizes but does not read. Each is refused with the command that converts it. */
import { InputError } from '../../messages/errors.js';
import { shellWord } from '../../messages/phrases.js';
import * as ref from '../../messages/ref.js';
import { say } from '../../messages/text.js';

const FORMATS: { format: string; ending: RegExp; start?: RegExp }[] = [
  { format: 'an Esri file geodatabase', ending: /\.gdb\/?$|\.gdbtable$/i },
  { format: 'KML', ending: /\.km[lz]$/i, start: /^\s*<[^]*?(?<=<)(\w+:)?kml\b/ },
  { format: 'GML', ending: /\.gml$/i, start: /^\s*<[^]*opengis\.net\/(gml|wfs)/ },
  {
    format: 'a MapInfo table',
    ending: /\.(tab|mif)$/i,
    start: /^\s*(!table\s+!version|version\s+\d+\s+charset\s)/i,
  },
  { format: 'an Access database', ending: /\.(mdb|accdb)$/i, start: /^.{4}Standard (Jet|ACE) DB/s },
  { format: 'an ArcInfo export', ending: /\.e00$/i, start: /^EXP +[01] / },
  { format: 'a DXF drawing', ending: /\.dxf$/i, start: /^\s*0\r?\nSECTION\s/ },
  { format: 'OpenStreetMap data', ending: /\.osm(\.pbf)?$/i, start: /^\s*<[^]*?(?<=<)osm\b|^.{6}OSMHeader/s },
  { format: 'an Arrow file', ending: /\.(arrow|feather)$/i, start: /^ARROW1\0/ },
];

/** GDAL's command that writes `source` as a GeoPackage. */
export function ogr2ogr(source: string, ...flags: string[]): string {
  const stem = source.replace(/\/+$/, '').replace(/^.*[/\\]|(\.\w+)+$/g, '');
  const target = /\.gpkg$/i.test(source) ? `${stem}-plain.gpkg` : `${stem || 'map'}.gpkg`;
  return ['ogr2ogr', ...flags, shellWord(target), shellWord(source)].join(' ');
}

export const unreadFormat = (name: string, format: string, source = name): InputError =>
  new InputError(
    'unread-format',
    say`${ref.file(name)} is ${format}, which maxp does not read. Convert it with GDAL: ${ogr2ogr(source)}`,
  );

/** By the first bytes, since `.tab` also ends tab-separated text. A geodatabase is a folder, and has only its name. */
export function refuseUnread(name: string, start = ''): void {
  const known = FORMATS.find((each) => (each.start ? each.start.test(start) : each.ending.test(name)));
  if (known) throw unreadFormat(name, known.format, name.replace(/(?<=\.gdb)\/.*$/i, ''));
}

export function refuseUnreadInZip(name: string, paths: string[]): void {
  for (const { format, ending } of FORMATS) {
    const path = paths.find((each) => ending.test(each));
    if (path === undefined) continue;
    const source = /\.kmz$/i.test(name) ? name : `/vsizip/${name}/${path.replace(/(?<=\.gdb)\/.*$/i, '')}`;
    throw unreadFormat(name, `${format} in a zip file`, source);
  }
}
