// A draft as the files and options that the command takes: a table for --lock and --together, and a --previous result.
import { groupBy, membersOf, neighborsOf } from '../../../engine/data.js';
import {
  Columns,
  decisionIn,
  draftColumnOf,
  draftResultFiles,
  isLimitedByCv,
  type Job,
  type Model,
  nameRegions,
  type Names,
  namesIn,
  partsOf,
  plainName,
  sharesOf,
  SILENT,
  type Text,
  withDraftDecisions,
} from '../../../engine/index.js';
import type { Draft, Edited, Source, Work } from '../types.js';
import { inspected, madeSource } from './files.js';
import { jobOf } from './job.js';
import { modelOf } from './judge.js';

const sourcesOf = (files: Map<string, Uint8Array>): Source[] =>
  [...files].map(([name, bytes]) => madeSource(name, bytes));

/** A lock's value is its region's name. A typed name also replaces the value of a lock of the job's own. */
function lockCells(draft: Draft, { given, made }: Names, own: string[]): string[] {
  const { regionByArea, regionIds, locked } = draft;
  const [nameById, typedById] = [{ ...made, ...given }, draft.names].map(
    (names) => new Map(Object.entries(names)),
  );
  const isLocked = new Set(locked);
  return own.map((cell, area) => {
    const id = regionIds[regionByArea[area]];
    if (isLocked.has(id)) return nameById.get(String(id)) ?? plainName(id);
    return cell && (typedById.get(String(id)) ?? cell);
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
    if (typeof part === 'string' || part.kind !== 'option' || part.name !== draftColumnOf(part.field))
      return part;
    return part.field === 'lock' ? `your lock on ${part.value}` : `your ${part.value}`;
  });

export interface Decided {
  /** With the draft's locks and moves. */
  job: Job;
  /** The table of those, and the draft as an earlier result. With the hash of a job that it meets, that job keeps it as it is. */
  sources(problemHash?: string): Source[];
}

export async function withDecisions(work: Work, { draft, found }: Edited): Promise<Decided> {
  const asked = jobOf(work.settings);
  const model = await modelOf(work);
  const { dataset } = await inspected(asked, work.sources);
  const columns = new Columns(dataset, asked, SILENT);
  const own = (name?: string) =>
    name === undefined
      ? model.ids.map(() => '')
      : columns.text(columns.resolve(name, 'The job')).map(decisionIn);

  const earlier = namesIn(
    { ...found, job: asked },
    { ...draft, absent: [] },
    { dataset, graph: model.graph },
  );
  const given = { ...earlier.given, ...draft.names };
  const names = { given, made: nameRegions(model, draft, { ...earlier, given }).made };
  const { job, files } = withDraftDecisions(asked, model.ids, {
    lock: lockCells(draft, names, own(asked.lock)),
    together: togetherCells(model, draft, own(asked.together)),
  });
  const table = sourcesOf(files);
  const result = { ...draft, ids: model.ids, names, nextRegionId: found.nextRegionId };
  return {
    job,
    sources: (problemHash) => [...table, ...sourcesOf(draftResultFiles({ ...result, problemHash }))],
  };
}
