// How names pass from one result to the next. A summary has each region's name, and a checksum of those that maxp made.
// So any other name is a person's, however it got there.
import { isRecord } from '../../job/job.js';
import type { Log } from '../../messages/log.js';
import { counted, sample } from '../../messages/phrases.js';
import { nameRegions, type Names, NO_NAMES, type Partition } from '../../model/names/region-names.js';
import type { Model } from '../../model/types.js';
import { groupBy, membersOf } from '../../solver/graph.js';
import { findOverlaps } from './match.js';

/** The fields of a summary, by region id. Releases before 3 wrote no checksums. */
export interface StoredNames {
  regionNames?: Record<string, string>;
  madeNameChecksums?: Record<string, number>;
}

export type WasMade = (id: string, name: string) => boolean;

/** FNV-1a. A copy of the name would not do, as a search and replace would change that too. */
function checksumOf(name: string): number {
  let sum = 0x811c9dc5;
  for (let at = 0; at < name.length; at++) sum = Math.imul(sum ^ name.charCodeAt(at), 0x01000193);
  return sum >>> 0;
}

export const storeNames = ({ given, made }: Names): Required<StoredNames> => ({
  regionNames: { ...made, ...given },
  madeNameChecksums: Object.fromEntries(Object.entries(made).map(([id, name]) => [id, checksumOf(name)])),
});

/** `evidence` is asked where there are no checksums. An emptied name is none, so that region gets a new one. */
export function sortNames({ regionNames, madeNameChecksums }: StoredNames, evidence: () => WasMade): Names {
  const wasMade: WasMade = isRecord(madeNameChecksums)
    ? (id, name) => madeNameChecksums[id] === checksumOf(name)
    : evidence();
  const entries = Object.entries(isRecord(regionNames) ? regionNames : {})
    .filter(([, name]) => ['string', 'number'].includes(typeof name) && String(name).trim() !== '')
    .map(([id, name]) => [id, String(name)]);
  const areMade = entries.map(([id, name]) => wasMade(id, name));
  return {
    given: Object.fromEntries(entries.filter((_, at) => !areMade[at])),
    made: Object.fromEntries(entries.filter((_, at) => areMade[at])),
  };
}

/** Where both name a region, the later counts. */
function mergeNames(earlier: Names = NO_NAMES, later: Names = NO_NAMES): Names {
  const isRenamed = (id: string) => Object.hasOwn(later.given, id) || Object.hasOwn(later.made, id);
  const others = (names: Names['given']) =>
    Object.fromEntries(Object.entries(names).filter(([id]) => !isRenamed(id)));
  return {
    given: { ...others(earlier.given), ...later.given },
    made: { ...others(earlier.made), ...later.made },
  };
}

/** The given name of a region that is no more goes to the one that has most of its areas, unless that has its own. */
function handOn({ given, made }: Names, before: Partition, after: Partition): Names {
  const nameById = new Map(Object.entries(given));
  const current = new Set(after.regionIds.map(String));
  const members = groupBy(before.regionByArea, before.regionIds.length);
  for (const overlap of findOverlaps(before.regionByArea, after.regionByArea, after.regionIds.length)) {
    const [from, to] = [String(before.regionIds[overlap.before]), String(after.regionIds[overlap.after])];
    const name = overlap.before < 0 || current.has(from) ? undefined : nameById.get(from);
    if (!name || nameById.has(to) || 2 * overlap.areas <= membersOf(members, overlap.before).length) continue;
    nameById.set(to, name).delete(from);
  }
  return { given: Object.fromEntries(nameById), made };
}

function warnOfLostNames(earlier: Names, { given }: Names, { naming }: Model, log: Log): void {
  const locks = new Set(naming?.locks);
  const lost = Object.entries(earlier.given)
    .filter(([id, name]) => !Object.hasOwn(given, id) && !locks.has(name))
    .map(([id, name]) => `"${name}" of region ${id}`);
  if (lost.length === 0) return;
  log.warn(
    'lost-names',
    `Dropped ${counted(lost.length, 'given name')}: ${sample(lost)}. No region continues that one, or another has the name.`,
  );
}

interface Named {
  model: Model;
  previous?: Partition & { names: Names };
  /** A given partition brings its own. */
  given?: { names: Names };
}

/** The names of a run's regions. */
export function namesOfRun({ model, previous, given }: Named, partition: Partition, log: Log): Names {
  const earlier = mergeNames(previous && handOn(previous.names, previous, partition), given?.names);
  const names = nameRegions(model, partition, earlier);
  warnOfLostNames(earlier, names, model, log);
  return names;
}
