// A draft as the files and options that the command takes: a table for --lock, --together and --apart, and a --previous result.
import {
  Columns,
  decisionIn,
  draftColumnOf,
  draftResultFiles,
  type Job,
  type Names,
  partsOf,
  plainName,
  SILENT,
  type Text,
  withDraftDecisions,
} from '../../../../engine/index.js';
import type { Draft, Edited, Source, Work } from '../../types.js';
import { inspected, madeSource } from '../files.js';
import { jobOf } from '../job.js';
import { modelOf, namesOf } from './judge.js';
import { apartCells, type Tie, tiesOf, togetherCells } from './ties.js';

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

/** The ties that a search must keep, and whether it may join two of them. */
export interface Hold {
  ties: Tie[];
  mayJoin?: boolean;
}

/** Without `hold`, the regions that gained areas are tied. */
export async function withDecisions(work: Work, edited: Edited, hold?: Hold): Promise<Decided> {
  const { draft, found } = edited;
  const asked = jobOf(work.settings);
  const model = await modelOf(work);
  const { dataset } = await inspected(asked, work.sources);
  const columns = new Columns(dataset, asked, SILENT);
  const own = (name?: string) =>
    name === undefined
      ? model.ids.map(() => '')
      : columns.text(columns.resolve(name, 'The job')).map(decisionIn);

  const names = await namesOf(work, edited);
  const ties = hold?.ties ?? tiesOf(model, draft).filter(({ hasGained }) => hasGained);
  const { job, files } = withDraftDecisions(asked, model.ids, {
    lock: lockCells(draft, names, own(asked.lock)),
    together: togetherCells(ties, own(asked.together)),
    apart: apartCells(hold?.mayJoin ? [] : ties, own(asked.apart)),
  });
  const table = sourcesOf(files);
  const result = { ...draft, ids: model.ids, names, nextRegionId: found.nextRegionId };
  return {
    job,
    sources: (problemHash) => [...table, ...sourcesOf(draftResultFiles({ ...result, problemHash }))],
  };
}
