// The engine's main entry for the apps: messages, jobs, and the ways to inspect, solve and publish one.
export { damaged } from './messages/damaged.js';
export { InfeasibleError, InputError, messageOf, UserError } from './messages/errors.js';
export { type Listener, Log, SILENT, warningsIn, warningTexts } from './messages/log.js';
export { count, counted, sample, shellWord, withAddedLinks } from './messages/phrases.js';
export * as ref from './messages/ref.js';
export { flagOf, render, type SpellOption } from './messages/render.js';
export { nearestName } from './messages/suggest.js';
export { type Message, type OptionPart, partsOf, partsOfKind, say, type Text } from './messages/text.js';
export type { SearchPlan } from './solver/solve/types.js';
export { isLimitedByCv } from './solver/statistics/index.js';
export {
  describeOptions,
  flagHelpOf,
  type OptionDescription,
  sweepForms,
  withoutMarkup,
} from './job/describe.js';
export {
  type CommandSettings,
  isRecord,
  type Job,
  jobFiles,
  parseJobFile,
  parseStoredJob,
  renameFiles,
  regionsBeside,
  summaryBeside,
} from './job/job.js';
export { JOB_FORMAT } from './job/format.js';
export { readJobFields } from './job/job-text.js';
export { type Group, isDefault, namesFile, type Option, type ReadStep } from './job/option.js';
export { COMMAND } from './job/options/command.js';
export { CONSTRAINTS } from './job/options/constraints.js';
export { JOB_OPTIONS, OPTIONS, SEARCH_FIELDS } from './job/options/index.js';
export { OBJECTIVE } from './job/options/objective.js';
export { entriesInOrder, type Order, ORDERED_FIELDS, orderOf } from './job/order.js';
export { override } from './job/override.js';
export { type Shape, splitNamedFile } from './job/values.js';
export { judge } from './model/checks/judge.js';
export { decisionIn, draftColumnOf } from './model/decisions/read.js';
export type { Fault, RegionId, Scores, TableFigure, TableRule } from './model/figures/table.js';
export { Columns, type Model, tabulate } from './model/index.js';
export { nameRegions, type Names, plainName } from './model/names/region-names.js';
export { listUnassigned } from './model/figures/table.js';
export { sharesOf } from './model/shares.js';
export {
  areasFailingAlone,
  inspectData,
  inspectJob,
  readDataset,
  writeNeighbors,
} from './pipeline/inspect.js';
export type { Progress } from './pipeline/local/progress.js';
export type { Beside } from './pipeline/outputs/beside.js';
export { runJob } from './pipeline/local/run-job.js';
export {
  remoteWorkers,
  type RunWorkers,
  type Scheduler,
  type Workers,
  workersRepaid,
} from './pipeline/local/scheduler.js';
export { figuresOfRun, type Solved, solveJob } from './pipeline/local/solve.js';
export { type Entry, type Parcel, runTask } from './pipeline/local/task.js';
export { runParcel } from './pipeline/local/worker.js';
export { assignmentColumns, regionColumns } from './pipeline/outputs/columns.js';
export { breakdownColumns } from './pipeline/outputs/table.js';
export { OUTPUT_NAMES, outputNamesOf, SUMMARY_NAME } from './pipeline/outputs/index.js';
export type { Publication } from './pipeline/outputs/output.js';
export { estimate, openRun, type PrepareOptions } from './pipeline/prepare.js';
export { publishAgain, type SearchRecord } from './pipeline/publish/again.js';
export { checkPartition, type Verdict } from './pipeline/publish/examine.js';
export { publishPartition } from './pipeline/publish/given.js';
export { type PublishOptions, publishResult } from './pipeline/publish/publish.js';
export { mayPutOff, publishPutOff, putOff } from './pipeline/publish/put-off.js';
export { baseName } from './messages/phrases.js';
export type { Summary } from './pipeline/publish/summary.js';
export { ReadCache } from './pipeline/read/cache.js';
export { noNeighbors } from './pipeline/read/graph.js';
export { beforeRecords } from './pipeline/read/input.js';
export { type ColumnProfile, profileColumns } from './pipeline/read/profile.js';
export { withoutRecords } from './pipeline/read/sums-only.js';
export type { Result } from './pipeline/result.js';
export type { Hasher } from './pipeline/storage/hasher.js';
export { differenceFrom } from './pipeline/sweep/agreement.js';
export { assignmentsListedIn, assignmentsName, SWEEP_NAMES, sweepFigures } from './pipeline/sweep/files.js';
export { sweep, type Swept } from './pipeline/sweep/sweep.js';
export type { SweepRow } from './pipeline/sweep/types.js';
export { parseVary } from './pipeline/sweep/variants.js';
export {
  DRAFT_ASSIGNMENTS,
  draftResultFiles,
  reasonsAfterEdits,
  unitsJoinedBy,
  withDraftDecisions,
} from './pipeline/updates/draft.js';
export { compareRegionIds } from './pipeline/updates/labelling.js';
export { namesOfRun, storeNames } from './pipeline/updates/names.js';
export { namesIn } from './pipeline/updates/previous.js';
export { censusNotice } from './pipeline/updates/vintage.js';
export type { CensusAccess } from './io/census/index.js';
export { VERSION } from './pipeline/version.js';
export { secrecyOf } from './model/disclosure/secrecy.js';
