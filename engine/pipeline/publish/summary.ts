import { acceptedIn } from '../accepted.js';
import type { Job } from '../../job/job.js';
import type { FigureTable } from '../../model/index.js';
import { compactnessOf } from '../../job/format.js';
import { judgeShapes, type ShapeVerdict } from '../../report/shapes.js';
import { listUnassigned, type SurveyFigure } from '../../model/figures/table.js';
import type { Result } from '../result.js';
import type { Run } from '../run.js';
import { shownJob } from '../../model/disclosure/job.js';
import type { ChangeCounts } from '../updates/changes.js';
import type { RegionId } from '../updates/labelling.js';
import { storeNames, type StoredNames } from '../updates/names.js';
import type { CensusRecord } from '../updates/vintage.js';
import { VERSION } from '../version.js';
import { warningTexts } from '../../messages/log.js';

/** summary.json, format 1. Fields may be added, but none is ever removed or given a new meaning. */
export interface Summary extends StoredNames {
  formatVersion: 1;
  version: string;
  p: number;
  bound: number;
  /** `islands: link` added links. `bound` and `exact` hold only for those: others might allow more regions. */
  boundAssumesLinks: boolean;
  /** Every partition was considered, so both p and the objective are the best possible. */
  exact: boolean;
  ssd: { within: number; total: number; ratio: number; between: number };
  intraAreaCorrelation: number | null;
  objective: number;
  cutShare: number;
  /** For each figure with a margin of error. */
  surveyFigures: SurveyFigure[];
  shapes?: ShapeVerdict;
  /** Under `target`: the regions within 10% of it. Left out if a region's size is withheld. */
  regionsNearTarget?: number;
  areas: number;
  unassigned: { id: string; reason: string }[];
  /** How many areas `keep` leaves out. They are not in `unassigned`. */
  notKept: number;
  /** Pairs of ids that `islands: link` made neighbours. */
  links: [string, string][];
  warnings: string[];
  /** The doubts that `accept` let pass, each as `CODE` or `CODE:NAME`. Each has its warning. */
  accepted: string[];
  lostTasks: number;
  nextRegionId: number;
  changes?: ChangeCounts & { unchangedProblem: boolean; retiredIds: RegionId[]; sharesOf: string };
  census?: CensusRecord;
  job: Job;
  problemHash: string;
  inputs: Record<string, string>;
  files: string[];
  timings: { prepare: number; search: number; publish: number; total: number };
}

const NEAR_TARGET = 0.1;

function countNearTarget({ model: { target } }: Run, { figures }: FigureTable): number | undefined {
  const sizes = figures.find(
    ({ kind, title }) => kind === 'total' && title === target?.statistic.label,
  )?.byRegion;
  if (!target || !sizes || sizes.includes(NaN)) return undefined;
  return sizes.filter((size) => Math.abs(size - target.size) <= NEAR_TARGET * target.size).length;
}

export function summarize(
  run: Run,
  result: Result,
  table: FigureTable,
  files: string[],
  publishedFrom: number,
): Summary {
  const { outcome, changes } = result;
  const { startedAt, preparedAt } = run;
  const now = Date.now();
  const { changeByArea, previousRegionByArea, reasonByArea, ...counts } = changes?.evidence ?? {};
  return {
    formatVersion: 1,
    version: VERSION,
    p: outcome.p,
    bound: result.bound,
    boundAssumesLinks: run.model.links.length > 0,
    exact: outcome.exact,
    ...table.scores,
    surveyFigures: table.surveyFigures ?? [],
    shapes: judgeShapes(table, compactnessOf(run.job) ?? 0),
    regionsNearTarget: countNearTarget(run, table),
    areas: run.model.ids.length,
    ...listUnassigned(table),
    links: run.model.links,
    warnings: warningTexts(run.messages),
    accepted: acceptedIn(run.messages),
    lostTasks: outcome.lostTasks,
    nextRegionId: result.nextRegionId,
    changes: changes && {
      ...(counts as ChangeCounts),
      unchangedProblem: run.unchanged,
      retiredIds: changes.retiredIds,
      sharesOf: run.shares?.name ?? 'areas',
    },
    ...(table.names && storeNames(table.names)),
    census: run.census,
    job: shownJob(run.job, run.model),
    problemHash: run.problemHash,
    inputs: run.inputs,
    files,
    timings: {
      prepare: (preparedAt - startedAt) / 1000,
      search: (publishedFrom - preparedAt) / 1000,
      publish: (now - publishedFrom) / 1000,
      total: (now - startedAt) / 1000,
    },
  };
}
