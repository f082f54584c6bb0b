import { feature } from 'topojson-client';
import { InputError } from '../../../messages/errors.js';
import { checkLimit, LIMITS } from '../../limits.js';
import { damaged } from '../../../messages/damaged.js';
import type { Reading } from '../../sources.js';
import type { Table } from '../../table.js';
import { readGeoJsonObject } from './geojson-object.js';

interface TopoObject {
  type?: string;
  geometries?: TopoObject[];
  arcs?: unknown[];
}

/** Arcs can be used any number of times, so a small file may stand for a great many points. */
const POINTS_PER_STORED_POINT = 20;

const partsOf = (object: TopoObject): TopoObject[] => object.geometries?.flatMap(partsOf) ?? [object];

export function readTopoJson(value: unknown, reading: Reading): Table {
  const topology = value as { objects: Record<string, TopoObject>; arcs: unknown[][]; crs?: unknown };
  let features: unknown[];
  try {
    const layers = Object.entries(topology.objects).map(([name, object]) => ({
      name,
      object,
      likely: partsOf(object).some(({ type }) => type?.endsWith('Polygon')),
    }));
    const { object } = reading.layers.pick(reading.name, 'object', layers);
    const stored = topology.arcs.reduce((sum, arc) => sum + arc.length, 0);
    const used = partsOf(object)
      .flatMap(({ arcs }) => (arcs?.flat(2) ?? []) as number[])
      .reduce((sum, arc) => sum + topology.arcs[arc < 0 ? ~arc : arc].length, 0);
    checkLimit(reading.name, used, Math.min(LIMITS.points, 1e6 + POINTS_PER_STORED_POINT * stored), 'points');
    const decode = feature as (topology: unknown, object: unknown) => unknown;
    features = (object.geometries ?? [object]).map((part) => decode(topology, part));
  } catch (error) {
    throw error instanceof InputError
      ? error
      : damaged(reading.name, 'its objects and arcs do not fit together');
  }
  return readGeoJsonObject({ features, crs: topology.crs }, reading);
}
