// No partition can make an islet's region round. If it counted, it would be passed to the largest region within reach,
// which hardly feels it, along a strip of shore.
import { findPieces, type Graph, graphFromPairs } from '../../graph.js';
import { sizesBy } from '../../statistics/grouping.js';
import type { Outlines } from '../criterion.js';

/** An islet has fewer areas than a region, and a link without a border joins it to land that has more. */
export function withoutIslets(outlines: Outlines, { offsets, neighbors }: Graph, regions: number): Outlines {
  const areas = outlines.surfaces.length;
  const areaByLink = new Int32Array(neighbors.length);
  for (let area = 0; area < areas; area++) areaByLink.fill(area, offsets[area], offsets[area + 1]);
  const bordering: number[] = [];
  areaByLink.forEach((area, link) => {
    if (outlines.lengths[link] > 0 && area < neighbors[link]) bordering.push(area, neighbors[link]);
  });
  const { count, pieceByArea } = findPieces(graphFromPairs(areas, bordering));
  const sizes = sizesBy({ count, groupByArea: pieceByArea });
  const isSmall = (area: number): boolean => sizes[pieceByArea[area]] < areas / regions;
  const isIslet = new Uint8Array(count);
  areaByLink.forEach((area, link) => {
    if (isSmall(area) && !isSmall(neighbors[link])) isIslet[pieceByArea[area]] = 1;
  });
  if (!isIslet.includes(1)) return outlines;
  const ashore = (value: number, area: number): number => (isIslet[pieceByArea[area]] ? 0 : value);
  return {
    centroids: outlines.centroids,
    surfaces: outlines.surfaces.map(ashore),
    moments: outlines.moments.map(ashore),
    perimeters: outlines.perimeters.map(ashore),
    lengths: outlines.lengths.map((length, link) => ashore(length, areaByLink[link])),
  };
}
