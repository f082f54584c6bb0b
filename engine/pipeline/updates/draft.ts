// Regions that are being edited, as the files that a job can name: a table of decisions, and an earlier result.
import { OWN_ID } from '../../io/ids/ids.js';
import { writeCsv } from '../../io/index.js';
import { utf8Bytes } from '../../io/bytes.js';
import { type Job, summaryBeside } from '../../job/job.js';
import { tableIdsOf } from '../../job/table-ids.js';
import { SILENT } from '../../messages/log.js';
import { draftColumnOf } from '../../model/decisions/read.js';
import type { Names, Partition } from '../../model/names/region-names.js';
import { assignmentColumns, csvOfColumns } from '../outputs/columns.js';
import type { Model } from '../../model/types.js';
import { Bundles } from '../../solver/contraction/bundles.js';
import { completeUnits, nestingOf } from '../../solver/decisions/nesting.js';
import { groupBy, membersOf, pick } from '../../solver/graph.js';
import { type Grouping, where } from '../../solver/statistics/grouping.js';
import type { Labelling } from './labelling.js';
import { reasonsForChanges } from './reasons.js';
import { storeNames } from './names.js';

export const DRAFT_ASSIGNMENTS = 'draft/assignments.csv';
const DRAFT_DECISIONS = 'draft/decisions.csv';

type Files = Map<string, Uint8Array>;

/** A cell for each input area. They replace the job's own column of that kind. */
export type DraftDecisions = Partial<Record<'lock' | 'together' | 'apart', string[]>>;

/** The job with these decisions, and the table that holds them. */
export function withDraftDecisions(
  job: Job,
  ids: string[],
  decisions: DraftDecisions,
): { job: Job; files: Files } {
  const given = Object.entries(decisions).filter(([, cells]) => cells.some(Boolean));
  if (given.length === 0) return { job, files: new Map() };
  const columnByKind = Object.fromEntries(given.map(([kind]) => [kind, draftColumnOf(kind)]));
  const rows = ids.map((id, area) => [id, ...given.map(([, cells]) => cells[area])]);
  const tableIds = tableIdsOf(job, SILENT);
  const tableId = tableIds.length > 1 ? tableIds.toSpliced(job.table.length, 0, OWN_ID) : tableIds;
  return {
    job: { ...job, ...columnByKind, table: [...job.table, DRAFT_DECISIONS], tableId, method: 'fast' },
    files: new Map([[DRAFT_DECISIONS, writeCsv([OWN_ID, ...Object.values(columnByKind)], rows)]]),
  };
}

export interface DraftResult extends Partition {
  ids: string[];
  names: Names;
  nextRegionId: number;
  /** Of a job that the regions meet. As its `previous`, they are then kept as they are. */
  problemHash?: string;
}

/** What `previous` and `publishPartition` read, under the name DRAFT_ASSIGNMENTS. */
export function draftResultFiles(draft: DraftResult): Files {
  const { problemHash, nextRegionId, names } = draft;
  // Without a hash it is read back at once, over the same rows.
  const summary = {
    formatVersion: 1,
    problemHash,
    isDraft: problemHash ? undefined : true,
    nextRegionId,
    ...storeNames(names),
  };
  return new Map([
    [DRAFT_ASSIGNMENTS, csvOfColumns(assignmentColumns(draft))],
    [summaryBeside(DRAFT_ASSIGNMENTS), utf8Bytes(`${JSON.stringify(summary, null, 2)}\n`)],
  ]);
}

/** Why each area of an edited update has another region. Where it lies as the search left it, the search's reason holds. */
export function reasonsAfterEdits(
  model: Model,
  previous: Labelling,
  searched: Partition,
  draft: Partition & { moved: number[] },
): string[] {
  const idOf = ({ regionIds, regionByArea }: Partition, area: number) => regionIds[regionByArea[area]];
  const moved = new Set(draft.moved);
  return reasonsForChanges(model, previous, searched, model.regionCount?.most).map((reason, area) => {
    if (idOf(draft, area) === idOf(searched, area)) return reason;
    return moved.has(area) ? 'it was moved by hand' : 'the rest was solved again, around edits made by hand';
  });
}

export interface JoinedUnits {
  units: string[];
  areas: Int32Array;
  /** A region that crosses a line needs a small unit, and some maps have none. */
  isPossible: boolean;
}

/** The least that `--nest` makes of groups of input areas that must each share a region, where that has whole large units. */
export function unitsJoinedBy(model: Model, groups: Grouping): JoinedUnits[] {
  const nest = model.decisions?.nest;
  if (!nest) return [];
  const nesting = nestingOf(model.problem.graph, model.problem.rules, nest);
  const bundles = Bundles.of({ ...groups, groupByArea: pick(groups.groupByArea, model.areas) });
  bundles.joinGroups(nest, (unit) => nesting.isSmall[unit]);
  const isForced = completeUnits(nesting, bundles);
  const { groupByArea, count } = bundles.grouping();
  const members = groupBy(groupByArea, count);
  const forced = where(groupByArea.length, (area) => isForced[nest.groupByArea[area]] === 1);
  const { unitNames = [], unitByArea = new Int32Array() } = model.naming ?? {};
  return [...new Set(pick(groupByArea, forced))].map((bundle) => {
    const areas = pick(model.areas, membersOf(members, bundle));
    return {
      units: Array.from(new Set(pick(unitByArea, areas)), (unit) => unitNames[unit]),
      areas,
      isPossible: nesting.isSmall.includes(1),
    };
  });
}
