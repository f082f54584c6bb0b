import type { Result } from '../../../engine/index.js';
import type { Draft } from '../types.js';

/**
 * An update hands on ids by overlap, so a region that takes in what a move left too small may get that one's id,
 * and the moved area would seem to be back. The region that holds it takes the id that the user moved it to.
 */
export function withMovedIds(result: Result, draft: Draft): Result {
  const regionIds = [...result.regionIds];
  let { nextRegionId } = result;
  const claims = new Map<number, Draft['regionIds'][number]>();
  for (const area of draft.moved) {
    const [region, id] = [result.regionByArea[area], draft.regionIds[draft.regionByArea[area]]];
    if (region >= 0 && !claims.has(region)) claims.set(region, id);
  }
  for (const [region, id] of claims) {
    const holder = regionIds.indexOf(id);
    if (holder === region) continue;
    if (holder >= 0) regionIds[holder] = nextRegionId++;
    regionIds[region] = id;
  }
  return { ...result, regionIds, nextRegionId };
}
