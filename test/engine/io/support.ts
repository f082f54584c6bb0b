import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect } from 'vitest';
import { jobAndSources } from '../../../apps/library/input.js';
import { InputError } from '../../../engine/messages/errors.js';
import { parseJob } from '../../../engine/job/job.js';
import { listening } from '../../support/log.js';
import { datasetOf, joinTables, readMap } from '../../../engine/io/load.js';
import type { Shapes } from '../../../engine/geometry/shapes.js';
import type { Sources } from '../../../engine/io/index.js';

type Contents = Record<string, string | Uint8Array>;

export const FIXTURES = fileURLToPath(new URL('fixtures', import.meta.url));
export const DATA =
  process.env.MAXP_DATA ?? fileURLToPath(new URL('../../../../shared/data', import.meta.url));
export const hasData = existsSync(join(DATA, 'awkward'));

export const fixture = (name: string) => readFileSync(join(FIXTURES, name));

export const filesIn = (folder: string): Sources => ({
  read: (name) =>
    Promise.resolve(existsSync(join(folder, name)) ? readFileSync(join(folder, name)) : undefined),
});

export const filesOf = (contents: Contents): Sources => ({
  read: (name) => Promise.resolve(Object.hasOwn(contents, name) ? Buffer.from(contents[name]) : undefined),
});

/** `options` are a job's fields. */
export async function loadFrom(files: Sources, { extraTables, renumbered, hasNeighbors, ...options }) {
  const job = parseJob(options);
  const { log, warnings, notes, rethrow } = listening(options);
  const read = async () =>
    joinTables(
      await readMap(files, { ...job, hasNeighbors }, log),
      files,
      { ...job, extraTables, renumbered },
      log,
    );
  const dataset = datasetOf(await read().catch(rethrow), job.noData, log);
  function numbers(column: string, settings?: { margin?: boolean }) {
    try {
      return dataset.numbers(column, settings);
    } catch (error) {
      return rethrow(error);
    }
  }
  return { ...dataset, numbers, warnings, notes, values: (column: string) => [...numbers(column)] };
}

/** What the library makes of its first argument. */
export async function loadHeld(areas: object, options = {}) {
  const { job, sources } = jobAndSources(areas, {});
  return loadFrom(sources, { map: job.map, ...options });
}

/** The first file is the map. */
export const load = (contents: Contents, options = {}) =>
  loadFrom(filesOf(contents), { map: Object.keys(contents)[0], ...options });

/** The message of the InputError that `action` must throw. */
export async function refusal(action: Promise<unknown> | (() => unknown)): Promise<string> {
  const error = await (typeof action === 'function' ? Promise.resolve().then(action) : action).then(
    () => undefined,
    (thrown: unknown) => thrown,
  );
  expect(error).toBeInstanceOf(InputError);
  return listening().printed((error as InputError).text);
}

const span = (offsets: Int32Array, item: number) =>
  Array.from({ length: offsets[item + 1] - offsets[item] }, (_, at) => offsets[item] + at);

/** An area as the coordinates of a GeoJSON MultiPolygon. */
export const polygonsOf = (shapes: Shapes, area: number) =>
  span(shapes.areaOffsets, area).map((polygon) =>
    span(shapes.polygonOffsets, polygon).map((ring) =>
      span(shapes.ringOffsets, ring).map((point) => [shapes.xy[2 * point], shapes.xy[2 * point + 1]]),
    ),
  );

export const square = (x: number) => [
  [x, 0],
  [x + 1, 0],
  [x + 1, 1],
  [x, 1],
  [x, 0],
];

export const featuresOf = (records: object[]) =>
  records.map((properties, at) => ({
    type: 'Feature',
    properties,
    geometry: { type: 'Polygon', coordinates: [square(at)] },
  }));

/** A row of squares with these properties, as GeoJSON text. */
export const mapOf = (records: object[]) =>
  JSON.stringify({ type: 'FeatureCollection', features: featuresOf(records) });
