import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { diskFiles } from '../../../apps/node/disk.js';
import { InputError } from '../../../engine/messages/errors.js';
import { Log } from '../../../engine/messages/log.js';
import { render } from '../../../engine/messages/render.js';
import { readDataset } from '../../../engine/pipeline/inspect.js';
import { parseJob } from '../../../engine/job/job.js';
import type { Graph } from '../../../engine/solver/graph.js';
import { findNeighbors } from '../../../engine/geometry/neighbors/contiguity.js';

const MAP_NAME = /\.(geojson|geojson\.gz|topojson|shp|gpkg|fgb)$/i;

function mapIn(folder: string): string {
  const names = readdirSync(folder).filter((name) => MAP_NAME.test(name));
  if (names.length !== 1)
    throw new InputError('unsuitable-map', `${folder} holds ${names.length} maps. Name one map's file.`);
  return join(folder, names[0]);
}

/** The rook neighbours of a map, or of the one map in a folder. */
export async function readSourceMap(path: string): Promise<Graph> {
  const map = statSync(path, { throwIfNoEntry: false })?.isDirectory() ? mapIn(path) : path;
  const { shapes } = await readDataset(parseJob({ map }), diskFiles, {});
  if (!shapes)
    throw new InputError('unsuitable-map', `${map} has no polygons to find neighbours from. Name a map.`);
  return findNeighbors(shapes, { rule: 'rook' }, new Log(({ text }) => console.error(render(text))));
}
