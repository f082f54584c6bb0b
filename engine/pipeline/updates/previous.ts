import type { Dataset, Sources } from '../../io/index.js';
import type { Log } from '../../messages/log.js';
import { counted } from '../../messages/phrases.js';
import * as ref from '../../messages/ref.js';
import { say } from '../../messages/text.js';
import { isRecord, type Job, summaryBeside } from '../../job/job.js';
import { readAssignments } from './assignments.js';
import type { Renumbering } from './id-map.js';
import { firstIdAbove, type Labelling } from './labelling.js';
import type { CensusRecord } from './vintage.js';

export interface Previous extends Labelling {
  /** No region has ever had this id or a higher one. */
  nextRegionId: number;
  problemHash?: string;
  /** What its regions were called, by their ids. */
  regionNames?: Record<string, string>;
}

/** What an update reads of the earlier summary.json. */
export interface EarlierSummary {
  nextRegionId: number;
  problemHash: string;
  census?: CensusRecord;
  regionNames?: Record<string, string>;
  job?: Partial<Job>;
}

/** Whoever names another column wants other names. The file may have been edited, to give a region a better one. */
export function withNamesFor(job: Job, earlier: EarlierSummary): EarlierSummary {
  const isSameSource = earlier.job?.areaName?.toLowerCase() === job.areaName?.toLowerCase();
  const entries = isSameSource && isRecord(earlier.regionNames) ? Object.entries(earlier.regionNames) : [];
  return {
    ...earlier,
    regionNames: Object.fromEntries(entries.filter(([, name]) => typeof name === 'string')),
  };
}

/** Our summary beside the assignments, if there is one. Another tool's file of that name is passed over. */
export async function readEarlierSummary(
  files: Sources,
  assignments: string,
  log: Log,
): Promise<EarlierSummary | undefined> {
  const name = summaryBeside(assignments);
  const bytes = await files.read(name);
  if (!bytes) return undefined;
  try {
    const summary: unknown = JSON.parse(new TextDecoder().decode(bytes));
    const isOurs = isRecord(summary) && Number.isSafeInteger(summary.nextRegionId);
    return isOurs ? (summary as unknown as EarlierSummary) : undefined;
  } catch {
    log.warn(
      'damaged-summary',
      say`${ref.file(name)} is damaged, so the ids of regions retired earlier may be used again.`,
    );
    return undefined;
  }
}

function previousOf(labelling: Labelling, earlier?: EarlierSummary): Previous {
  const nextRegionId = Math.max(firstIdAbove(labelling.regionIds), earlier?.nextRegionId ?? 1);
  return { ...labelling, nextRegionId, problemHash: earlier?.problemHash, regionNames: earlier?.regionNames };
}

export async function readPrevious(
  files: Sources,
  name: string,
  dataset: Dataset,
  { earlier, renumbering, log }: { earlier?: EarlierSummary; renumbering?: Renumbering; log: Log },
): Promise<Previous> {
  const labelling = await readAssignments(files, name, dataset, log, renumbering);
  const gone = labelling.absent.map(({ id }) => id);
  if (gone.length > 0) {
    log.warn(
      'vanished-areas',
      say`The map lacks ${counted(gone.length, 'area')} of ${ref.file(name)}: ${ref.ids(gone)}. If they were
        only renumbered, list them in ${ref.option('idMap')}.`,
    );
  }
  if (dataset.idsAreRows)
    log.warn(
      'previous-by-row',
      say`Areas are matched to ${ref.file(name)} by row number. If the rows have changed, name an
        ${ref.option('id')}.`,
    );
  return previousOf(labelling, earlier);
}
