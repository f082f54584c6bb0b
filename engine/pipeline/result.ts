import { InfeasibleError } from '../messages/errors.js';
import type { Log } from '../messages/log.js';
import { explainFailure, type Fault, type Judgement } from '../model/index.js';
import { counted } from '../messages/phrases.js';
import * as ref from '../messages/ref.js';
import { render } from '../messages/render.js';
import { say, type Text } from '../messages/text.js';
import { judge } from '../model/checks/judge.js';
import type { Posed } from './run.js';
import { readOutcome } from './search/index.js';
import type { SearchOutcome } from '../solver/solve/types.js';
import type { Store } from './storage/store.js';
import { type Changes, findChanges } from './updates/changes.js';
import { compareRegionIds, type RegionId, restrict } from './updates/labelling.js';
import { findOverlaps, matchRegions } from './updates/match.js';
import { reasonsForChanges } from './updates/reasons.js';

/** A verified partition. Regions are in the order of their ids, here and in the judgement. */
export interface Result {
  regionIds: RegionId[];
  /** Per input area: an index into `regionIds`, or -1 for an area left out. */
  regionByArea: Int32Array;
  nextRegionId: number;
  judgement: Judgement;
  /** The model's bound on p, or the tighter one that the search proved. */
  bound: number;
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

/** The search's regions can break only their number. Any other fault is a bug. */
function checkJudgement(
  { faults }: Judgement,
  { job, model, previous }: Posed,
  { p, exact }: SearchOutcome,
  regionIds: RegionId[],
  log: Log,
): void {
  const bug = faults.find(({ rule }) => rule !== 'maxRegions');
  if (bug) throw new Error(`The result failed verification. ${render(wordFault(bug, regionIds))}`);
  const maxRegions = model.regionCount?.most;
  if (maxRegions === undefined || p === maxRegions) return;
  if (p > maxRegions) {
    const verdict = exact ? 'exists' : 'was found, though one may exist';
    throw new InfeasibleError(
      'infeasible',
      say`No partition into ${counted(maxRegions, 'region')} or fewer ${verdict}: the search came down to
        ${p}. Raise ${ref.option('maxRegions')} to ${p}, or loosen the ceilings.`,
      { proved: exact },
    );
  }
  const [fault] = faults;
  if (fault) {
    const verdict = exact ? 'No more can be made' : 'No more were found, though they may exist';
    throw new InfeasibleError(
      'infeasible',
      say`${fault.text} ${verdict}. Give ${ref.option('equal')} a larger share, or lower
        ${ref.option('maxRegions')}.`,
      {
        proved: exact,
      },
    );
  }
  // In these cases, no more regions were sought.
  if (model.target || (previous && job.stability === 1)) return;
  log.warn(
    'fewer-regions',
    say`${ref.option('maxRegions')} asks for ${maxRegions}, but only ${counted(p, 'region')} could be made.
      Loosen the constraints to get more.`,
  );
}

function giveIds({ previous, model, shares }: Posed, { regionByArea, p }: SearchOutcome) {
  if (!previous)
    return { regionIds: Array.from({ length: p }, (_, region) => region + 1), nextRegionId: p + 1 };
  const before = model.areas.map((area) => previous.regionByArea[area]);
  const weights = shares && Float64Array.from(model.areas, (area) => shares.weightByArea[area]);
  return matchRegions(findOverlaps(before, regionByArea, p, weights), p, previous, previous.nextRegionId);
}

export const wordFault = ({ region, text }: Fault, regionIds: RegionId[]): Text =>
  region < 0 ? text : say`Region ${regionIds[region]} ${text}`;

export const conclude = async (store: Store, posed: Posed, log: Log): Promise<Result> =>
  concludeFrom(await outcomeOf(store, posed), posed, log);

/** Takes the search's outcome, gives its regions their ids, and verifies them from scratch. */
export function concludeFrom(outcome: SearchOutcome, posed: Posed, log: Log): Result {
  const { model, previous } = posed;
  if (!outcome.feasible) throw explainFailure(model, outcome);

  if (outcome.lostTasks > 0) {
    log.warn(
      'lost-tasks',
      `${counted(outcome.lostTasks, 'search task')} stored no result, so a complete run may give other regions.`,
    );
  }

  const named = giveIds(posed, outcome);
  const regionIds: RegionId[] = named.regionIds.toSorted(compareRegionIds);
  const rankById = new Map(regionIds.map((id, rank) => [id, rank]));
  const rankByRegion = Int32Array.from(named.regionIds, (id) => rankById.get(id) ?? -1);
  const solved = outcome.regionByArea.map((region) => rankByRegion[region] ?? -1);

  const judgement = judge(model, solved, outcome.p);
  checkJudgement(judgement, posed, outcome, regionIds, log);

  const bound = Math.min(model.bound, outcome.bound ?? Infinity);
  if (outcome.p > bound) throw new Error(`${outcome.p} regions pass the proved bound of ${bound}`);

  const regionByArea = new Int32Array(model.ids.length).fill(-1);
  model.areas.forEach((area, at) => (regionByArea[area] = solved[at]));
  const after = { regionIds, regionByArea };
  const changes =
    previous &&
    findChanges(model.ids, previous, after, reasonsForChanges(model, previous, after, posed.job.maxRegions));
  return { regionIds, regionByArea, nextRegionId: named.nextRegionId, judgement, bound, outcome, changes };
}
