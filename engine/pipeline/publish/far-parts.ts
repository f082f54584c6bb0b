import { findFarParts } from '../../geometry/dissolve/far-parts.js';
import { counted, sample } from '../../messages/phrases.js';
import type { Log } from '../../messages/log.js';
import type { Polygons } from '../outputs/output.js';
import type { Result } from '../result.js';

/** The regions that lie in far parts because one of their areas does, which are also warned of. */
export function noteFarParts(
  { areas, regions }: Polygons,
  { regionByArea, regionIds }: Result,
  ids: string[],
  log: Log,
): number[] {
  const found = findFarParts(areas, regionByArea, regions);
  if (found.length === 0) return [];
  const named = found.map(
    ({ region, areas: causes }) =>
      `${regionIds[region]} (area ${sample(
        causes.map((area) => ids[area]),
        2,
      )})`,
  );
  log.warn(
    'far-parts',
    `${counted(found.length, 'region')} ${found.length === 1 ? 'lies' : 'lie'} in far parts on the map, because an area does: ${sample(named)}. ` +
      'An area counts as one piece, however many polygons it has. To avoid this, split it into an area for each part.',
  );
  return found.map(({ region }) => region);
}
