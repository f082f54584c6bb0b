/** Reads GeoJSON coordinates from bytes straight into flat arrays, with no object for a point. */
import { LIMITS } from '../../limits.js';
import { addGeometry, isPointOrLine } from './geojson-object.js';
import { CLOSE_LIST, type JsonCursor, OPEN_LIST, OPEN_OBJECT } from './json-cursor.js';
import { addLooseRings } from '../shapes/nest-rings.js';
import type { ShapeCollector } from '../shapes/shape-collector.js';

const PAIR = new Float64Array(2);

function openList(json: JsonCursor, shapes: ShapeCollector): boolean {
  const next = json.peek();
  if (next !== OPEN_LIST && next >= 0)
    throw shapes.invalid('its coordinates are not nested as its type requires');
  return json.list();
}

function readRing(json: JsonCursor, shapes: ShapeCollector): void {
  for (let more = openList(json, shapes); more; more = json.more()) {
    if (json.plainPair(PAIR)) {
      shapes.point(PAIR[0], PAIR[1]);
      continue;
    }
    if (!openList(json, shapes)) continue;
    const x = json.number();
    shapes.point(x, json.more() ? json.number() : NaN);
    if (!json.take(CLOSE_LIST)) while (json.more()) json.skip();
  }
  shapes.endRing();
}

function readPolygon(json: JsonCursor, shapes: ShapeCollector): void {
  for (let more = openList(json, shapes); more; more = json.more()) readRing(json, shapes);
  shapes.endPolygon();
}

function readCoordinates(json: JsonCursor, shapes: ShapeCollector, type: unknown): void {
  if (isPointOrLine(type)) addGeometry(shapes, { type, coordinates: json.value() });
  else if (type !== 'Polygon' && type !== 'MultiPolygon')
    throw shapes.invalid('its type is not one of GeoJSON');
  else if (json.peek() !== OPEN_LIST && json.value() === null) return;
  else if (type === 'Polygon') readPolygon(json, shapes);
  else for (let more = openList(json, shapes); more; more = json.more()) readPolygon(json, shapes);
}

function readEsriRings(json: JsonCursor, shapes: ShapeCollector): void {
  const list = (value: unknown): unknown[] => {
    if (Array.isArray(value)) return value;
    throw shapes.invalid('its rings are not lists of points');
  };
  // An arc is an object among the points.
  const position = (value: unknown): number[] => {
    if (!Array.isArray(value)) throw shapes.curved();
    return [value[0] ?? NaN, value[1] ?? NaN] as number[];
  };
  addLooseRings(
    shapes,
    list(json.value() ?? []).map((ring) => Float64Array.from(list(ring).flatMap(position))),
  );
}

/** Adds the geometry at the cursor, in GeoJSON or Esri JSON, to the current area. Returns Esri's spatial reference. */
export function readGeometry(json: JsonCursor, shapes: ShapeCollector, depth = 0): unknown {
  if (depth > LIMITS.nesting) throw json.tooDeep();
  if (json.peek() !== OPEN_OBJECT) {
    if (json.value() !== null) throw shapes.invalid('it is not a GeoJSON object');
    return undefined;
  }
  let type: unknown;
  let reference: unknown;
  let postponed = -1;
  const spot: { x?: unknown; y?: unknown } = {};
  json.members((key) => {
    if (key === 'type') type = json.value();
    else if (key === 'rings' || key === 'curveRings') readEsriRings(json, shapes);
    else if (key === 'spatialReference') reference = json.value();
    else if (key === 'x' || key === 'y') spot[key] = json.value();
    else if (key === 'points') readCoordinates(json, shapes, 'MultiPoint');
    else if (key === 'paths') readCoordinates(json, shapes, 'MultiLineString');
    else if (key === 'geometries') {
      for (let more = json.list(); more; more = json.more()) readGeometry(json, shapes, depth + 1);
    } else if (key !== 'coordinates') json.skip();
    else if (type === undefined) postponed = json.skip();
    else readCoordinates(json, shapes, type);
  });
  if ('x' in spot && type === undefined) shapes.spot(spot.x, spot.y);
  if (postponed < 0) return reference;
  const end = json.at;
  json.at = postponed;
  readCoordinates(json, shapes, type);
  json.at = end;
  return reference;
}
