import { scoreSsd } from '../../solver/score.js';
import type { Warn } from '../../messages/warnings.js';
import { nameRegions } from '../names/region-names.js';
import { sharesOf } from '../shares.js';
import type { Assessment, Model } from '../types.js';
import { warnOfDisclosure } from './cautions.js';
import { gatherFigures, type ShapeScores } from './gather.js';
import type { FigureTable, RegionId } from './table.js';
import { withhold } from './withhold.js';

/** A partition that `assess` has judged, with its regions in the order of their ids. */
export interface Assessed {
  regionIds: RegionId[];
  assessment: Assessment;
}

export interface TableOptions {
  /** Where there are polygons. */
  shapeScores?: ShapeScores;
  /** Also gives each area's own values, where they may be shown. */
  withAreas?: boolean;
  /** In an update: what the earlier result called its regions, by their ids. */
  earlierNames?: Record<string, string>;
  /** For a table whose regions will be shown: hears what it still gives away. */
  warn?: Warn;
}

function namesOf(
  model: Model,
  regionByArea: Int32Array,
  regionIds: RegionId[],
  earlierNames: Record<string, string>,
) {
  const { naming, graph } = model;
  if (!naming) return {};
  const { areaNames, unitByArea, unitNames } = naming;
  const nameById = new Map(Object.entries(earlierNames));
  const regionNames = nameRegions({
    naming,
    graph,
    regionByArea,
    weightByArea: sharesOf(model)?.weightByArea,
    kept: regionIds.map((id) => nameById.get(String(id))),
    retired: [...nameById.values()],
  });
  return { areaNames, regionNames, unitByArea, unitNames };
}

/** All that may be shown of a partition. */
export function tabulate(
  model: Model,
  { regionIds, assessment }: Assessed,
  { shapeScores, withAreas = false, earlierNames = {}, warn }: TableOptions = {},
): FigureTable {
  const { regions, ssdByRegion, scores } = assessment;
  const regionByArea = new Int32Array(model.ids.length).fill(-1);
  model.areas.forEach((area, at) => (regionByArea[area] = regions.groupByArea[at]));
  const { isPublic, suppressions } = model.secrecy;
  const { attributeFigures, ...gathered } = gatherFigures(model, {
    regions,
    ssdByRegion,
    shapeScores,
    withAreas: withAreas || isPublic || suppressions.length > 0,
  });
  const attributes = model.attributes.map(({ name, values }, at) => {
    const { total, between } = scoreSsd([values], regions, model.masses).ssd;
    return { name, figure: attributeFigures[at], varianceKept: total > 0 ? between / total : undefined };
  });
  const table: FigureTable = {
    ids: model.ids,
    regionByArea,
    regionIds,
    unassigned: model.unassigned,
    ...namesOf(model, regionByArea, regionIds, earlierNames),
    ...gathered,
    areaColumns: model.areaColumns,
    attributes,
    scores,
    faults: assessment.faults.length > 0 ? assessment.faults : undefined,
    regionsOnly: false,
  };
  const shown = withhold(table, model, regions);
  if (warn) warnOfDisclosure(shown, model, warn);
  return shown;
}
