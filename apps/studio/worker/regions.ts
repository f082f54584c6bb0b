import { type Graph, neighborsOf } from '../../../engine/data.js';
import { colorRegions, REGION_COLORS, regionGraph } from '../../../engine/drawing.js';
import type { Model } from '../../../engine/index.js';
import type { Regions } from '../types.js';

const NO_BORDERS = { left: new Int32Array(), right: new Int32Array() };

export const countOf = (labels: Int32Array): number =>
  labels.reduce((most, label) => Math.max(most, label + 1), 0);

/** A region keeps its colour unless a neighbour has it, so that the eye sees only what changed. */
function keptColors(graph: Graph, regionIds: Regions['regionIds'], earlier: Regions): Uint8Array {
  const colorById = new Map(earlier.regionIds.map((id, region) => [id, earlier.colorByRegion[region]]));
  const colors = Uint8Array.from(regionIds, (id) => colorById.get(id) ?? 0);
  for (let region = colors.length - 1; region >= 0; region--) {
    const taken = Array.from(neighborsOf(graph, region), (other) => colors[other]);
    const free = REGION_COLORS.findIndex((_, color) => !taken.includes(color));
    if (taken.includes(colors[region]) && free >= 0) colors[region] = free;
  }
  return colors;
}

export function regionsOf(
  model: Model,
  { regionIds, regionByArea }: Omit<Regions, 'colorByRegion'>,
  earlier?: Regions,
): Regions {
  const graph = regionGraph(regionByArea, regionIds.length, model.graph, NO_BORDERS);
  return {
    regionIds,
    regionByArea,
    colorByRegion: earlier ? keptColors(graph, regionIds, earlier) : colorRegions(graph),
  };
}

/** From the search's own labels, which run over the solved areas. */
export function regionsSoFar(model: Model, labels: Int32Array): Regions {
  const regionByArea = new Int32Array(model.ids.length).fill(-1);
  model.areas.forEach((area, at) => (regionByArea[area] = labels[at]));
  const regionIds = Array.from({ length: countOf(labels) }, (_, at) => at + 1);
  return regionsOf(model, { regionIds, regionByArea });
}
