import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { diskFiles } from '../../../apps/node/disk.js';
import { InputError } from '../../../engine/messages/errors.js';
import type { Graph } from '../../../engine/solver/graph.js';
import { findNeighbors } from '../../../engine/geometry/neighbors/contiguity.js';
import { loadDataset } from '../../../engine/io/index.js';

const MAP_NAME = /\.(geojson|geojson\.gz|topojson|shp|gpkg|fgb)$/i;

function mapIn(folder: string): string {
  const names = readdirSync(folder).filter((name) => MAP_NAME.test(name));
  if (names.length !== 1) throw new InputError(`${folder} holds ${names.length} maps. Name one map's file.`);
  return join(folder, names[0]);
}

/** The rook neighbours of a map, or of the one map in a folder. */
export async function readSourceMap(path: string): Promise<Graph> {
  const map = statSync(path, { throwIfNoEntry: false })?.isDirectory() ? mapIn(path) : path;
  const { shapes } = await loadDataset(diskFiles, { map }, console.error);
  if (!shapes) throw new InputError(`${map} has no polygons to find neighbours from. Name a map.`);
  return findNeighbors(shapes, { rule: 'rook' }, console.error);
}
