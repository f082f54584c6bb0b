/** Loaded on demand, as it brings the registry along. */
import type { Crs } from '../shapes.js';
import { identify } from './identify.js';
import { readProjJson } from './projjson.js';
import { readWkt } from './read-wkt.js';
import { listedSystem } from './registry.js';
import type { System } from './system.js';

export { toProjJson } from './projjson.js';
export { toWkt } from './write-wkt.js';

/** By its code where that is listed, else by its definition. */
export function systemOf({ epsg, definition, projjson }: Crs): System | undefined {
  const listed = epsg === undefined ? undefined : listedSystem(epsg);
  if (listed) return listed;
  const description = projjson ? readProjJson(projjson) : readWkt(definition ?? '');
  return description && identify(description);
}
