// A draft as the files and options that the command takes: a table for --lock and --together, and a --previous result.
import { groupBy, membersOf, neighborsOf, OWN_ID, writeCsv } from '../../../engine/data.js';
import {
  assignmentColumns,
  Columns,
  csvOfColumns,
  decisionIn,
  isLimitedByCv,
  type Job,
  type Model,
  partsOf,
  sharesOf,
  SILENT,
  tableIdsOf,
  type Text,
} from '../../../engine/index.js';
import type { Draft, Edited, Source, Work } from '../types.js';
import { inspected, madeSource } from './files.js';
import { jobOf } from './job.js';
import { modelOf } from './judge.js';

const DECISIONS = 'draft/decisions.csv';
export const ASSIGNMENTS = 'draft/assignments.csv';

const columnFor = (field: string): string => `draft_${field}`;

const namesOf = ({ draft, found }: Edited): Record<string, string> => ({
  ...found.regionNames,
  ...draft.names,
});

function lockCells(edited: Edited, own: string[]): string[] {
  const { regionByArea, regionIds, locked } = edited.draft;
  const names = namesOf(edited);
  const isLocked = new Set(locked);
  return own.map((cell, area) => {
    const id = regionIds[regionByArea[area]];
    return isLocked.has(id) ? (names[id] ?? `Region ${id}`) : cell && (edited.draft.names[id] ?? cell);
  });
}

/**
 * The moved areas of one region, and the nearest of its other areas until they hold over half of those others' weight.
 * Tied to less, the moved areas could take their companions back to where they came from.
 * Under a ceiling the region must be able to shed as much as it gained, so there the moved areas count toward the half.
 */
function coreOf(model: Model, members: Int32Array, moved: Set<number>, weights?: Float64Array): Set<number> {
  const weightOf = (area: number) => (moved.has(area) ? 0 : (weights?.[area] ?? 1));
  const inRegion = new Set(members);
  const core = new Set(members.filter((area) => moved.has(area)));
  const gained = [...core].reduce((sum, area) => sum + (weights?.[area] ?? 1), 0);
  const hasCeiling = model.limits.some(({ side, statistic }) => side === 'max' && !isLimitedByCv(statistic));
  const others = members.reduce((sum, area) => sum + weightOf(area), 0);
  let wanted = Math.max(0, others - (hasCeiling ? gained : 0)) / 2;
  const take = (area: number) => {
    if (wanted < 0 || core.has(area) || !inRegion.has(area)) return;
    core.add(area);
    wanted -= weightOf(area);
  };
  for (const area of core) neighborsOf(model.graph, area).forEach(take);
  // A moved area need not touch its region yet.
  members.toSorted((a, b) => weightOf(b) - weightOf(a)).forEach(take);
  return core;
}

function togetherCells(model: Model, draft: Draft, own: string[]): string[] {
  const { regionByArea, regionIds, locked } = draft;
  const members = groupBy(regionByArea, regionIds.length);
  const moved = new Set(draft.moved);
  const weights = sharesOf(model)?.weightByArea;
  let cells = own;
  for (const region of new Set(draft.moved.map((area) => regionByArea[area]))) {
    if (region < 0 || locked.includes(regionIds[region])) continue;
    const core = coreOf(model, membersOf(members, region), moved, weights);
    // An area has one cell, so a group of the job's own that it is in joins this one.
    const joining = new Set([...core].map((area) => cells[area]).filter(Boolean));
    cells = cells.map((cell, area) =>
      core.has(area) || joining.has(cell) ? `moves to region ${regionIds[region]}` : cell,
    );
  }
  return cells;
}

/** The user made these decisions on the map, and has never seen their columns. */
export const inUsersWords = (text: Text): Text =>
  partsOf(text).map((part) => {
    if (typeof part === 'string' || part.kind !== 'option' || part.name !== columnFor(part.field))
      return part;
    return part.field === 'lock' ? `your lock on ${part.value}` : `your ${part.value}`;
  });

function withTable(job: Job): Job {
  const [tables, ids] = [job.table, tableIdsOf(job, SILENT)];
  const tableId = ids.length > 1 ? ids.toSpliced(tables.length, 0, OWN_ID) : ids;
  return { ...job, table: [...tables, DECISIONS], tableId };
}

/** The job with the draft's locks and moves, and the table that holds them. */
export async function withDecisions(work: Work, edited: Edited): Promise<{ job: Job; made: Source[] }> {
  const job = jobOf(work.settings);
  const { draft } = edited;
  const model = await modelOf(work);
  const { dataset } = await inspected(job, work.sources);
  const columns = new Columns(dataset, job, SILENT);
  const own = (name?: string) =>
    name === undefined
      ? model.ids.map(() => '')
      : columns.text(columns.resolve(name, 'The job')).map(decisionIn);

  const cellsByField = {
    lock: lockCells(edited, own(job.lock)),
    together: togetherCells(model, draft, own(job.together)),
  };
  const given = Object.entries(cellsByField).filter(([, cells]) => cells.some(Boolean));
  // Outputs have names only if there is something to name the other regions by.
  const needsNames = !model.naming && draft.locked.length === 0 && Object.keys(draft.names).length > 0;
  if (given.length === 0 && !needsNames) return { job, made: [] };
  const columnByField = Object.fromEntries(given.map(([field]) => [field, columnFor(field)]));
  const rows = model.ids.map((id, area) => [id, ...given.map(([, cells]) => cells[area])]);
  return {
    job: { ...withTable(job), ...columnByField, ...(needsNames && { areaName: OWN_ID }), method: 'fast' },
    made: [madeSource(DECISIONS, writeCsv([OWN_ID, ...Object.values(columnByField)], rows))],
  };
}

/** The draft as an earlier result. With the `problemHash` of a job that it meets, that job keeps it as it is. */
export function asResult(job: Job, ids: string[], edited: Edited, problemHash?: string): Source[] {
  const summary = {
    formatVersion: 1,
    problemHash,
    nextRegionId: edited.found.nextRegionId,
    regionNames: namesOf(edited),
    job: { areaName: job.areaName },
  };
  return [
    madeSource(ASSIGNMENTS, csvOfColumns(assignmentColumns({ ids, ...edited.draft }))),
    madeSource('draft/summary.json', `${JSON.stringify(summary, null, 2)}\n`),
  ];
}
