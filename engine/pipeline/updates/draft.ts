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
import { storeNames } from './names.js';

export const DRAFT_ASSIGNMENTS = 'draft/assignments.csv';
const DRAFT_DECISIONS = 'draft/decisions.csv';

type Files = Map<string, Uint8Array>;

/** A cell for each input area. They replace the job's own column of that kind. */
export type DraftDecisions = Record<'lock' | 'together', string[]>;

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
  const summary = { formatVersion: 1, problemHash, nextRegionId, ...storeNames(names) };
  return new Map([
    [DRAFT_ASSIGNMENTS, csvOfColumns(assignmentColumns(draft))],
    [summaryBeside(DRAFT_ASSIGNMENTS), utf8Bytes(`${JSON.stringify(summary, null, 2)}\n`)],
  ]);
}
