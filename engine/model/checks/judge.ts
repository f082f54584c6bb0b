import { recountObjective } from '../../solver/criteria/index.js';
import { cutShare, intraAreaCorrelation, scoreSsd } from '../../solver/score.js';
import { findFaults } from './faults.js';
import { criterionDataOf, scaleAttributes } from '../read/terms.js';
import type { Judgement, Attribute, Model } from '../types.js';

const whereAssigned = (attribute: Attribute, regionByArea: Int32Array): Attribute => ({
  ...attribute,
  values: attribute.values.map((value, area) => (regionByArea[area] < 0 ? NaN : value)),
});

/**
 * Verifies and scores a partition of the solved areas from the raw values. Regions are numbered from 0 to
 * `p - 1`; an area in region -1 is unassigned, and takes no part in scaling or in any score.
 */
export function judge(model: Model, regionByArea: Int32Array, p: number): Judgement {
  if (regionByArea.length !== model.areas.length || regionByArea.some((region) => region >= p)) {
    throw new Error(`Expected a region below ${p} for each of ${model.areas.length} areas`);
  }
  const regions = { groupByArea: regionByArea, count: p };
  const assigned = regionByArea.reduce((count, region) => count + Number(region >= 0), 0);
  const attributes =
    assigned === regionByArea.length
      ? model.attributes
      : model.attributes.map((attribute) => whereAssigned(attribute, regionByArea));
  const { graph } = model.problem;
  const scaled = model.components ?? scaleAttributes(attributes, model.scaling, model.masses);
  const { ssd, byRegion } = scoreSsd(scaled, regions, model.masses);

  const scores = {
    ssd,
    intraAreaCorrelation: intraAreaCorrelation(ssd, assigned, p),
    objective: recountObjective(model.weights, { ...criterionDataOf(model, graph), scaled }, regions),
    cutShare: cutShare(graph, regionByArea),
  };
  return { regions, faults: findFaults(model, regions), scores, ssdByRegion: byRegion };
}
