// --nest FILE: the regions of another result are the units, and become the parents of this one's.
import type { Dataset } from '../../io/dataset.js';
import type { Job } from '../../job/job.js';
import { InputError } from '../../messages/errors.js';
import type { Log } from '../../messages/log.js';
import { counted, sample } from '../../messages/phrases.js';
import * as ref from '../../messages/ref.js';
import { say } from '../../messages/text.js';
import { type Grouping, where } from '../../solver/statistics/grouping.js';
import type { FigureTable, Level } from '../figures/table.js';
import type { LeftOutRows } from '../read/roster.js';

/** What is read of the other result. Rows and flags are of the input areas. */
export interface Parents {
  file: string;
  /** Its regions, then their parents, and so on up. */
  levels: Level[];
  /** Of its regions. */
  names: string[];
  /** The areas that its file lacks, and those that its own `--keep` left out. */
  unlisted: Int32Array;
  notKept: Int32Array;
}

export const parentColumnOf = (level: number): string => (level === 0 ? 'parent' : `parent_${level + 1}`);

/** Each area's parent, as a column of units would have it. */
export const parentCells = ({ groupByArea, ids }: Level): string[] =>
  Array.from(groupByArea, (parent) => String(ids[parent] ?? ''));

/** An area that the other result left out stays out. */
export function leftOutByParents(parents?: Parents): LeftOutRows[] {
  if (!parents) return [];
  const { levels, notKept } = parents;
  const [{ groupByArea }] = levels;
  const reason = 'no region in the parent level';
  return [
    { rows: notKept, reason, isNotKept: true },
    { rows: where(groupByArea.length, (row) => groupByArea[row] < 0), reason },
  ];
}

/** An area that its file lacks stops the run. `leftOut` is what the job itself leaves out. */
export function refuseUnlisted(
  leftOut: LeftOutRows[],
  { parents, dataset, job, log }: { parents?: Parents; dataset: Dataset; job: Job; log: Log },
): InputError[] {
  if (!parents || parents.unlisted.length === 0) return [];
  const isOut = new Set(leftOut.flatMap(({ rows }) => [...rows]));
  const rows = parents.unlisted.filter((row) => !isOut.has(row));
  if (rows.length === 0) return [];
  const finding = say`${ref.file(parents.file)} does not list ${ref.areas(dataset.ids, rows)}`;
  if (job.missing === 'drop') {
    log.warn('missing-values', say`${finding}. They are left out.`);
    return [];
  }
  const remedy = say`Update that level first, or leave them out with ${ref.option('keep')},
    ${ref.option('exclude')} or ${ref.option('missing', 'drop')}.`;
  return [new InputError('missing-values', say`${finding}, so they have no parent. ${remedy}`)];
}

/** For each of the `inner` groups, the outer one that holds all its areas, or -1. */
export function holdersOf(inner: Grouping, outer: Grouping): Int32Array {
  const UNSEEN = -2;
  const holders = new Int32Array(inner.count).fill(UNSEEN);
  inner.groupByArea.forEach((group, area) => {
    const holder = outer.groupByArea[area];
    if (group >= 0) holders[group] = holders[group] === UNSEEN || holders[group] === holder ? holder : -1;
  });
  return holders.map((holder) => Math.max(holder, -1));
}

/** Levels may also be built upward, each region of whole earlier ones. Anything between the two is no hierarchy. */
export function warnOfCrossedParents({ parents, regionByArea, regionIds }: FigureTable, log: Log): void {
  if (!parents) return;
  const regions = { groupByArea: regionByArea, count: regionIds.length };
  const holders = holdersOf(regions, parents[0]);
  const crossing = regionIds.filter((_, region) => holders[region] < 0).map(String);
  const solved = parents[0].groupByArea.map((parent, area) => (regionByArea[area] < 0 ? -1 : parent));
  const wholes = holdersOf({ ...parents[0], groupByArea: solved }, regions);
  if (crossing.length === 0 || solved.every((parent) => parent < 0 || wholes[parent] >= 0)) return;
  log.warn(
    'crossed-parents',
    say`The levels do not nest: ${counted(crossing.length, 'region')} (${sample(crossing)}) cannot lie in one
      region of ${ref.option('nest')}, and ${crossing.length === 1 ? 'has' : 'have'} no parent in regions.csv.
      Make or update that level with limits at least as strict as these.`,
  );
}
