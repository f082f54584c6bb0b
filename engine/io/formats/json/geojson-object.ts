import { InputError } from '../../../messages/errors.js';
import * as ref from '../../../messages/ref.js';
import { say } from '../../../messages/text.js';
import type { Reading } from '../../sources.js';
import { LON_LAT } from '../../../geometry/shapes.js';
import { LIMITS } from '../../limits.js';
import { type Cell, RecordCollector, type Table, toCell } from '../../table.js';
import { crsFromMember } from '../shapes/crs.js';
import { ShapeCollector } from '../shapes/shape-collector.js';

type Members = Record<string, unknown>;

export const isPointOrLine = (type: unknown): boolean =>
  typeof type === 'string' && /^(Multi)?(Point|LineString)$/.test(type);

/** Adds a parsed GeoJSON geometry to the current area. */
export function addGeometry(shapes: ShapeCollector, geometry: unknown, depth = 0): void {
  if (geometry === null || geometry === undefined) return;
  const list = (value: unknown): unknown[] => {
    if (Array.isArray(value) && depth < LIMITS.nesting) return value;
    throw shapes.invalid('its coordinates are not nested as its type requires');
  };
  const { type, coordinates, geometries } = geometry as Members;
  if (type === 'Point' && Array.isArray(coordinates)) return shapes.spot(coordinates[0], coordinates[1]);
  if (type === 'MultiPoint' && Array.isArray(coordinates))
    for (const position of coordinates) if (Array.isArray(position)) shapes.spot(position[0], position[1]);
  const addPoints = (positions: unknown): void => {
    for (const position of list(positions)) {
      const [x, y] = list(position) as number[];
      shapes.point(x, y);
    }
  };
  if (type === 'LineString' || type === 'MultiLineString') {
    for (const line of type === 'LineString' ? [coordinates ?? []] : list(coordinates ?? [])) {
      addPoints(line);
      shapes.endLine();
    }
  }
  if (isPointOrLine(type)) return shapes.other();
  if (type === 'GeometryCollection')
    return list(geometries).forEach((part) => addGeometry(shapes, part, depth + 1));
  if (type !== 'Polygon' && type !== 'MultiPolygon') throw shapes.invalid('its type is not one of GeoJSON');
  for (const polygon of type === 'Polygon' ? [coordinates ?? []] : list(coordinates ?? [])) {
    for (const ring of list(polygon)) {
      addPoints(ring);
      shapes.endRing();
    }
    shapes.endPolygon();
  }
}

/** The features' ids, if any has one. */
export const idsIfAny = (ids: Cell[]): Cell[] | undefined =>
  ids.some((id) => id !== null) ? ids : undefined;

/** Reads a FeatureCollection that is already in memory. */
export function readGeoJsonObject(collection: unknown, reading: Pick<Reading, 'name' | 'log'>): Table {
  const { features, crs } = (collection ?? {}) as Members;
  if (!Array.isArray(features)) {
    throw new InputError(
      'wrong-shape',
      say`Expected a GeoJSON FeatureCollection, but ${ref.file(reading.name)} has no list of features.`,
    );
  }
  const shapes = new ShapeCollector(reading);
  const records = new RecordCollector(reading.name);
  const ids: Cell[] = [];
  for (const feature of features as (Members | null)[]) {
    addGeometry(shapes, feature?.geometry);
    shapes.endArea();
    records.add(feature?.properties);
    ids.push(toCell(feature?.id));
  }
  return {
    ...records.table(),
    featureIds: idsIfAny(ids),
    ...shapes.geometry(crsFromMember(crs) ?? LON_LAT),
  };
}
