import { scoreSsd } from '../../solver/score.js';
import type { Grouping } from '../../solver/statistics/grouping.js';
import { statisticType } from '../../solver/statistics/index.js';
import type { Log } from '../../messages/log.js';
import { parentColumnOf, warnOfCrossedParents } from '../decisions/parents.js';
import { breakDown } from '../breakdown/break-down.js';
import { labelsOf, type Names, NO_NAMES } from '../names/region-names.js';
import type { Judgement, Model } from '../types.js';
import { warnOfDisclosure } from '../disclosure/cautions.js';
import { gatherFigures, type ShapeScores } from './gather.js';
import { hasSurveyFigure, surveyFiguresIn } from './reliability.js';
import type { FigureTable, RegionId } from './table.js';
import { withhold } from '../disclosure/withhold.js';

/** A partition that `judge` has judged, with its regions in the order of their ids. */
export interface Judged {
  regionIds: RegionId[];
  judgement: Judgement;
}

export interface TableOptions {
  /** Where there are polygons. */
  shapeScores?: ShapeScores;
  /** Also gives each area's own values, where they may be shown. */
  withAreas?: boolean;
  /** From `nameRegions`. */
  names?: Names;
  /** For a table whose regions will be shown: gets the warnings about what it still discloses. */
  log?: Log;
}

function warnOfFigures({ limits, stats }: Model, regions: Grouping, log: Log): void {
  for (const statistic of [...limits.map((limit) => limit.statistic), ...stats]) {
    const caution = statisticType(statistic).cautionIn?.(statistic, regions);
    if (caution) log.warn('doubtful-statistic', caution);
  }
}

/** All that may be shown of a partition. */
export function tabulate(
  model: Model,
  { regionIds, judgement }: Judged,
  { shapeScores, withAreas = false, names = NO_NAMES, log }: TableOptions = {},
): FigureTable {
  const { regions, ssdByRegion, scores } = judgement;
  const regionByArea = new Int32Array(model.ids.length).fill(-1);
  model.areas.forEach((area, at) => (regionByArea[area] = regions.groupByArea[at]));
  const { isStrict, recordFiles } = model.secrecy;
  const labels = labelsOf(model, regionIds, names);
  const { attributeFigures, ...gathered } = gatherFigures(model, {
    regions,
    ssdByRegion,
    shapeScores,
    ownColumns: [
      ...(labels.regionNames ? ['name'] : []),
      ...(model.parents ?? []).map((_, at) => parentColumnOf(at)),
      ...(isStrict ? ['suppressed'] : []),
    ],
    withAreas: withAreas || hasSurveyFigure(model) || isStrict || recordFiles.length > 0,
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
    notKept: model.notKept,
    parents: model.parents,
    ...labels,
    ...gathered,
    breakdown: breakDown(model, regions, gathered.figures),
    areaColumns: model.areaColumns,
    attributes,
    scores,
    faults: judgement.faults.length > 0 ? judgement.faults : undefined,
    regionsOnly: false,
  };
  if (log) warnOfCrossedParents(table, log);
  if (log) warnOfFigures(model, regions, log);
  const shown = withhold(table, model, regions);
  if (log) warnOfDisclosure(shown, model, log);
  return { ...shown, surveyFigures: surveyFiguresIn(shown, model, regions) };
}
