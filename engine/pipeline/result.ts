import { InfeasibleError } from '../messages/errors.js';
import type { Warn } from '../messages/warnings.js';
import { regionCountFault } from '../model/read/equal.js';
import { assess, type Assessment, explainFailure, type Fault } from '../model/index.js';
import { counted } from '../messages/phrases.js';
import type { Posed } from './run.js';
import { readOutcome } from './search/index.js';
import type { SearchOutcome } from '../solver/solve/types.js';
import type { Store } from './storage/store.js';
import { type Changes, findChanges } from './updates/changes.js';
import { compareRegionIds, type RegionId, restrict } from './updates/labelling.js';
import { findOverlaps, matchRegions } from './updates/match.js';
import { reasonsForChanges } from './updates/reasons.js';

/** A verified partition. Regions are in the order of their ids, here and in the assessment. */
export interface Result {
  regionIds: RegionId[];
  /** Per input area: an index into `regionIds`, or -1 for an area left out. */
  regionByArea: Int32Array;
  nextRegionId: number;
  assessment: Assessment;
  outcome: Omit<SearchOutcome, 'regionByArea'>;
  changes?: Changes;
}

function outcomeOf(
  store: Store,
  { unchanged, previous, model }: Posed,
): Promise<SearchOutcome> | SearchOutcome {
  if (!unchanged || !previous) return readOutcome(store);
  const { regionByArea, regionIds } = restrict(previous, model.areas);
  return { regionByArea, p: regionIds.length, feasible: true, exact: false, history: [], lostTasks: 0 };
}

function checkRegionCount({ job }: Posed, { p, exact }: SearchOutcome, warn: Warn): void {
  const { maxRegions } = job;
  if (maxRegions === undefined || p === maxRegions) return;
  if (p > maxRegions) {
    const verdict = exact ? 'exists' : 'was found, though one may exist';
    throw new InfeasibleError(
      `No partition into ${counted(maxRegions, 'region')} or fewer ${verdict}: the search came down to ${p}. ` +
        `Raise --max-regions to ${p}, or loosen the ceilings.`,
      { proved: exact },
    );
  }
  const fault = regionCountFault(job, p);
  if (fault) {
    const verdict = exact ? 'No more can be made' : 'No more were found, though they may exist';
    throw new InfeasibleError(`${fault} ${verdict}. Give --equal a larger share, or lower --max-regions.`, {
      proved: exact,
    });
  }
  warn(
    `--max-regions asks for ${maxRegions}, but only ${counted(p, 'region')} could be made. Loosen the constraints to get more.`,
  );
}

function giveIds({ previous, model, shares }: Posed, { regionByArea, p }: SearchOutcome) {
  if (!previous)
    return { regionIds: Array.from({ length: p }, (_, region) => region + 1), nextRegionId: p + 1 };
  const before = model.areas.map((area) => previous.regionByArea[area]);
  const weights = shares && Float64Array.from(model.areas, (area) => shares.weightByArea[area]);
  return matchRegions(findOverlaps(before, regionByArea, p, weights), p, previous, previous.nextRegionId);
}

export const wordFault = ({ region, message }: Fault, regionIds: RegionId[]): string =>
  region < 0 ? message : `Region ${regionIds[region]} ${message}`;

export const conclude = async (store: Store, posed: Posed, warn: Warn): Promise<Result> =>
  concludeFrom(await outcomeOf(store, posed), posed, warn);

/** Takes the search's outcome, gives its regions their ids, and verifies them from scratch. */
export function concludeFrom(outcome: SearchOutcome, posed: Posed, warn: Warn): Result {
  const { model, previous } = posed;
  if (!outcome.feasible) throw explainFailure(model, outcome);
  checkRegionCount(posed, outcome, warn);
  if (outcome.lostTasks > 0) {
    warn(
      `${counted(outcome.lostTasks, 'search task')} stored no result, so a complete run may give other regions.`,
    );
  }

  const named = giveIds(posed, outcome);
  const regionIds: RegionId[] = named.regionIds.toSorted(compareRegionIds);
  const rankById = new Map(regionIds.map((id, rank) => [id, rank]));
  const rankByRegion = Int32Array.from(named.regionIds, (id) => rankById.get(id) ?? -1);
  const solved = outcome.regionByArea.map((region) => rankByRegion[region] ?? -1);

  const assessment = assess(model, solved, outcome.p);
  const [fault] = assessment.faults;
  if (fault) throw new Error(`The result failed verification. ${wordFault(fault, regionIds)}`);
  if (outcome.p > model.bound)
    throw new Error(`${outcome.p} regions pass the proved bound of ${model.bound}`);

  const regionByArea = new Int32Array(model.ids.length).fill(-1);
  model.areas.forEach((area, at) => (regionByArea[area] = solved[at]));
  const after = { regionIds, regionByArea };
  const changes =
    previous &&
    findChanges(model.ids, previous, after, reasonsForChanges(model, previous, after, posed.job.maxRegions));
  return { regionIds, regionByArea, nextRegionId: named.nextRegionId, assessment, outcome, changes };
}
