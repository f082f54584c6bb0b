// Scores a partition from scratch, in two passes, without the search's running sums.
import type { Graph } from './graph.js';
import { type Grouping, meanBy } from './statistics/grouping.js';

export interface Ssd {
  within: number;
  total: number;
  ratio: number;
  between: number;
}

/** Each group's sum of squared deviations from its own mean, over the values that are present. */
function ssdBy(values: Float64Array, grouping: Grouping, masses?: Float64Array): Float64Array {
  const means = meanBy(values, grouping, masses);
  const ssds = new Float64Array(grouping.count);
  for (let area = 0; area < values.length; area++) {
    const group = grouping.groupByArea[area];
    const deviation = group < 0 ? NaN : values[area] - means[group];
    if (!Number.isNaN(deviation)) ssds[group] += (masses ? masses[area] : 1) * deviation * deviation;
  }
  return ssds;
}

export const sumOf = (values: Float64Array): number => values.reduce((sum, value) => sum + value, 0);

/** The SSD of the values that are present, among the assigned areas if `regionByArea` is given. */
export function totalSsd(values: Float64Array, masses?: Float64Array, regionByArea?: Int32Array): number {
  // Measured from one of its values, a constant column comes to exactly 0.
  let origin = 0;
  let count = 0;
  let sum = 0;
  for (let area = 0; area < values.length; area++) {
    const value = values[area];
    if (Number.isNaN(value) || (regionByArea && regionByArea[area] < 0)) continue;
    if (count === 0) origin = value;
    const mass = masses ? masses[area] : 1;
    count += mass;
    sum += mass * (value - origin);
  }
  const mean = sum / count;
  let ssd = 0;
  for (let area = 0; area < values.length; area++) {
    const deviation = values[area] - origin - mean;
    if (Number.isNaN(deviation) || (regionByArea && regionByArea[area] < 0)) continue;
    ssd += (masses ? masses[area] : 1) * deviation * deviation;
  }
  return ssd;
}

/** `masses` say how much each area counts. */
export function scoreSsd(
  columns: Float64Array[],
  regions: Grouping,
  masses?: Float64Array,
): { ssd: Ssd; byRegion: Float64Array } {
  const byRegion = new Float64Array(regions.count);
  let total = 0;
  for (const values of columns) {
    ssdBy(values, regions, masses).forEach((ssd, region) => (byRegion[region] += ssd));
    total += totalSsd(values, masses, regions.groupByArea);
  }
  const within = sumOf(byRegion);
  const ssd = { within, total, ratio: total > 0 ? within / total : 0, between: Math.max(0, total - within) };
  return { ssd, byRegion };
}

/** The one-way analysis-of-variance estimate, for regions of the mean size. Null where it is undefined. */
export function intraAreaCorrelation(
  { within, between, total }: Ssd,
  areas: number,
  p: number,
): number | null {
  if (p < 2 || areas <= p || total === 0) return null;
  const betweenSquare = between / (p - 1);
  const withinSquare = within / (areas - p);
  return (betweenSquare - withinSquare) / (betweenSquare + (areas / p - 1) * withinSquare);
}

/** The share of links between assigned areas that cross a region border. */
export function cutShare({ offsets, neighbors }: Graph, regionByArea: Int32Array): number {
  let links = 0;
  let cut = 0;
  for (let area = 0; area < regionByArea.length; area++) {
    if (regionByArea[area] < 0) continue;
    for (let at = offsets[area]; at < offsets[area + 1]; at++) {
      const other = regionByArea[neighbors[at]];
      if (other >= 0) links++;
      if (other >= 0 && other !== regionByArea[area]) cut++;
    }
  }
  return links > 0 ? cut / links : 0;
}
