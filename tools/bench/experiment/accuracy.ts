/** Equation 1: the share of areas that lie in the true region with which their own region overlaps most. */
export function accuracyRate(regionByArea: Int32Array, trueRegionByArea: Int32Array): number {
  const overlapsByRegion: number[][] = [];
  regionByArea.forEach((region, area) => {
    const overlaps = (overlapsByRegion[region] ??= []);
    overlaps[trueRegionByArea[area]] = (overlaps[trueRegionByArea[area]] ?? 0) + 1;
  });
  const largest = (overlaps: number[]): number => overlaps.reduce((most, count) => Math.max(most, count));
  return overlapsByRegion.reduce((sum, overlaps) => sum + largest(overlaps), 0) / regionByArea.length;
}

/** Equation 2: the share of the start's error that the search removed. A perfect start has none to keep. */
export const accuracyImprovement = (base: number, final: number): number =>
  base === 1 ? final : (final - base) / (1 - base);
