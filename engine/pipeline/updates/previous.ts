import type { Sources } from '../../io/index.js';
import { decodeText } from '../../io/bytes.js';
import type { Log } from '../../messages/log.js';
import { counted } from '../../messages/phrases.js';
import * as ref from '../../messages/ref.js';
import { say } from '../../messages/text.js';
import { isRecord, summaryBeside } from '../../job/job.js';
import { type Names, NO_NAMES } from '../../model/names/region-names.js';
import { readAssignments } from './assignments.js';
import { checkRowOrder } from './row-order.js';
import type { Renumbering } from './id-map.js';
import { firstIdAbove, type Labelling } from './labelling.js';
import { sortNames, type StoredNames } from './names.js';
import { type AreaMap, type Provenance, wasMadeIn } from './unmarked-names.js';
import type { CensusRecord } from './vintage.js';

export interface Previous extends Labelling {
  /** No region has ever had this id or a higher one. */
  nextRegionId: number;
  problemHash?: string;
  /** The rows of its regions.csv. */
  figures?: string[][];
  names: Names;
}

/** What an update reads of the earlier summary.json. */
export interface EarlierSummary extends StoredNames, Provenance {
  nextRegionId: number;
  problemHash: string;
  census?: CensusRecord;
  unassigned?: { id: string }[];
  notKept?: number;
  /** The regions are being edited, so they may lie in pieces. */
  isDraft?: true;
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
    const summary: unknown = JSON.parse(decodeText(bytes));
    const isOurs = isRecord(summary) && Number.isSafeInteger(summary.nextRegionId);
    return isOurs ? (summary as unknown as EarlierSummary) : undefined;
  } catch {
    log.doubt('damaged-summary', undefined, {
      finding: say`${ref.file(name)} is damaged: it is not valid JSON.`,
      remedy: 'If you edited it, check the quotes and commas there.',
      reading: 'lose the names in it, and perhaps use the ids of retired regions again',
    });
    return undefined;
  }
}

/** The names that a summary has for the regions of the file beside it. */
export function namesIn(
  earlier: (StoredNames & Provenance) | undefined,
  labelling: Labelling,
  map: AreaMap,
): Names {
  if (!earlier?.regionNames) return NO_NAMES;
  return sortNames(earlier, () => wasMadeIn(earlier, labelling, map));
}

export async function readPrevious(
  files: Sources,
  name: string,
  map: AreaMap,
  { earlier, renumbering, log }: { earlier?: EarlierSummary; renumbering?: Renumbering; log: Log },
): Promise<Previous> {
  const { dataset } = map;
  const labelling = await readAssignments(files, name, map, log, renumbering);
  const gone = labelling.absent.map(({ id }) => id);
  if (gone.length > 0) {
    log.warn(
      'vanished-areas',
      say`The map lacks ${counted(gone.length, 'area')} of ${ref.file(name)}: ${ref.ids(gone)}. If they were
        only renumbered, list them in ${ref.option('idMap')}.`,
    );
  }
  if (dataset.idsAreRows && !earlier?.isDraft) checkRowOrder(name, labelling, map.graph, log);
  const nextRegionId = Math.max(firstIdAbove(labelling.regionIds), earlier?.nextRegionId ?? 1);
  return {
    ...labelling,
    nextRegionId,
    problemHash: earlier?.problemHash,
    names: namesIn(earlier, labelling, map),
  };
}
