/** Tells the kinds of JSON apart and reads them: GeoJSON, whole or a feature a line, TopoJSON, Esri JSON and plain tables. */
import { InputError } from '../../../messages/errors.js';
import * as ref from '../../../messages/ref.js';
import { say } from '../../../messages/text.js';
import type { Reading } from '../../sources.js';
import { LON_LAT } from '../../../geometry/shapes.js';
import { latin1Text } from '../../bytes.js';
import { type Cell, RecordCollector, type Table, toCell } from '../../table.js';
import { crsFromEsri, crsFromMember } from '../shapes/crs.js';
import { readGeometry } from './geojson-geometry.js';
import { idsIfAny } from './geojson-object.js';
import { JsonCursor, OPEN_LIST, OPEN_OBJECT } from './json-cursor.js';
import { readJsonRows } from './json-rows.js';
import { ShapeCollector } from '../shapes/shape-collector.js';
import { unreadFormat } from '../unread.js';

const BYTES_PER_POINT = 22;

export const isJson = (utf8: Uint8Array, name: string): boolean =>
  /\.(geo|topo|nd)?json[ls]?(\.gz)?$/i.test(name) ||
  /^[\s\p{Cc}]*(\{\s*["}]|\[\s*[[{\]])/u.test(latin1Text(utf8, 0, 1000));

class FeatureReader {
  private readonly shapes: ShapeCollector;
  private readonly records: RecordCollector;
  private readonly ids: Cell[] = [];
  private crs: unknown;
  private esriReference: unknown;
  private isPartial = false;

  constructor(
    private readonly json: JsonCursor,
    private readonly reading: Reading,
    bytes: number,
  ) {
    this.shapes = new ShapeCollector(reading, bytes / BYTES_PER_POINT);
    this.records = new RecordCollector(reading.name);
  }

  /** Reads a collection, a feature or a plain record. Members come in any order, so only the end tells which. */
  readObject(inCollection = false): 'topology' | undefined {
    const { json } = this;
    const start = json.at;
    const found: { id?: unknown; properties?: unknown; type?: unknown } = {};
    const keys = new Set<string>();
    json.members((key) => {
      keys.add(key);
      if (key === 'features' && !inCollection) {
        for (let more = json.list(); more; more = json.more()) this.readObject(true);
      } else if (key === 'geometry')
        this.esriReference = readGeometry(json, this.shapes) ?? this.esriReference;
      else if (key === 'attributes' && inCollection && !keys.has('properties'))
        found.properties = json.value();
      else if (key === 'spatialReference') this.esriReference = json.value() ?? this.esriReference;
      else if (key === 'exceededTransferLimit') this.isPartial = json.value() === true;
      else if (key === 'id' || key === 'properties' || key === 'type') found[key] = json.value();
      else if (key === 'crs') this.crs = json.value();
      else json.skip();
    });
    if (keys.has('features') && !inCollection) {
      if (keys.has('transform') && keys.has('geometryType'))
        throw unreadFormat(this.reading.name, 'quantized Esri JSON');
      this.isPartial ||=
        (found.properties as { exceededTransferLimit?: unknown } | null)?.exceededTransferLimit === true;
      return undefined;
    }
    if (found.type === 'Topology' && !inCollection) return 'topology';
    if (keys.has('coordinates') || keys.has('geometries')) {
      throw new InputError(
        'unread-format',
        say`${ref.file(this.reading.name)} holds bare geometries, not GeoJSON features. Export it as a
          GeoJSON FeatureCollection.`,
      );
    }
    if (found.type !== 'Feature' && !keys.has('properties') && found.properties === undefined) {
      json.at = start;
      found.properties = json.value();
      found.id = undefined;
    }
    this.shapes.endArea();
    this.records.add(found.properties);
    this.ids.push(toCell(found.id));
    return undefined;
  }

  table(): Table {
    if (this.isPartial) {
      const { name, log } = this.reading;
      log.doubt('partial-layer', name, {
        finding: say`${ref.file(name)} holds only part of its layer: the server stopped at its limit
          (exceededTransferLimit).`,
        remedy: 'Download the whole layer.',
        reading: 'use only these features',
      });
    }
    const geometry = this.shapes.geometry(
      crsFromMember(this.crs) ?? crsFromEsri(this.esriReference) ?? LON_LAT,
    );
    return { ...this.records.table(), featureIds: idsIfAny(this.ids), ...geometry };
  }
}

export async function readJson(utf8: Uint8Array, reading: Reading): Promise<Table> {
  const json = new JsonCursor(utf8, reading.name);
  const features = new FeatureReader(json, reading, utf8.length);
  if (json.peek() < 0) throw new InputError('empty-file', say`${ref.file(reading.name)} is empty.`);
  if (json.peek() === OPEN_LIST) {
    let more = json.list();
    if (json.peek() === OPEN_LIST) return readJsonRows(json, reading);
    for (; more; more = json.more()) features.readObject();
  }
  while (json.peek() >= 0) {
    if (json.peek() !== OPEN_OBJECT) throw json.fault('an object or the end of the file is expected');
    const start = json.at;
    if (features.readObject() !== 'topology') continue;
    json.at = start;
    return (await import('./topojson.js')).readTopoJson(json.value(), reading);
  }
  return features.table();
}
