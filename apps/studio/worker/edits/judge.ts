// An edit is judged by the verifier that judges every result, and its figures are those that the outputs would have.
import { pick } from '../../../../engine/data.js';
import {
  count,
  counted,
  type Job,
  judge,
  type Model,
  nameRegions,
  type Names,
  namesIn,
  noNeighbors,
  ref,
  sample,
  say,
  type Scores,
  sharesOf,
  tabulate,
  type Text,
  unitsJoinedBy,
} from '../../../../engine/index.js';
import type { Draft, Edited, Requests, Source, Work } from '../../types.js';
import { tiesOf } from './ties.js';
import { jobOf } from '../job.js';
import { memo } from '../memo.js';
import { inspected } from '../files.js';

const models = memo<Awaited<ReturnType<typeof modelled>>>(2);

export async function modelled(job: Job, sources: Source[]) {
  const found = await inspected(job, sources);
  if (found.model) return { ...found, model: found.model };
  throw noNeighbors(found.dataset);
}

const modelledOnce = ({ settings, sources }: Work) =>
  models([settings, sources.map(({ stamp }) => stamp)], () => modelled(jobOf(settings), sources));

export const modelOf = async (work: Work): Promise<Model> => (await modelledOnce(work)).model;

/** The typed names, then those of the search that are still true, then new ones. */
export async function namesOf(work: Work, { draft, found }: Edited): Promise<Names> {
  const { model, dataset } = await modelledOnce(work);
  const map = { dataset, graph: model.graph };
  const earlier = namesIn({ ...found, job: jobOf(work.settings) }, { ...draft, absent: [] }, map);
  return nameRegions(model, draft, { ...earlier, given: { ...earlier.given, ...draft.names } });
}

export const ssdRatioOf = ({ ssd }: Scores): number | null => (ssd.total > 0 ? ssd.ratio : null);

/** One move across a line can bring two whole counties into a region. */
function cautionsOfNesting(model: Model, draft: Draft): Text[] {
  const ties = tiesOf(model, draft).filter(({ hasGained }) => hasGained);
  const groupByArea = new Int32Array(model.ids.length).fill(-1);
  ties.forEach(({ areas }, tie) => areas.forEach((area) => (groupByArea[area] = tie)));
  const shares = sharesOf(model);
  return unitsJoinedBy(model, { groupByArea, count: ties.length })
    .filter(({ areas }) => areas.some((area) => draft.regionByArea[area] !== draft.regionByArea[areas[0]]))
    .map(({ units, areas, isPossible }) => {
      const total = shares && areas.reduce((sum, area) => sum + shares.weightByArea[area], 0);
      const size = total ? `, with ${shares.name} ${count(Math.round(total))}` : '';
      const outcome = isPossible
        ? `would join all of ${sample(units)} into one region of at least ${counted(areas.length, 'area')}${size}`
        : `cannot keep a move between ${sample(units)}, as no unit is that small`;
      return say`Under ${ref.option('nest')}, a region that crosses a line holds whole units, and one that is too small
        alone. So Solve the rest ${outcome}. To keep them apart, undo the move.`;
    });
}

export const judgeDraft: Requests['judge'] = async (work, edited) => {
  const { regionByArea, regionIds } = edited.draft;
  const model = await modelOf(work);
  const solved = pick(regionByArea, model.areas);
  const judgement = judge(model, solved, regionIds.length);
  const { figures, rules, scores, faults = [] } = tabulate(model, { regionIds, judgement });
  const { given, made } = await namesOf(work, edited);
  const locked = new Set(solved.filter((_, at) => (model.decisions?.lock?.groupByArea[at] ?? -1) >= 0));
  // A project of release 2 may hold moves that broke such a lock, and they must be free to go back.
  for (const { region, rule } of faults) if (rule === 'lock') locked.delete(region);
  return {
    names: { ...made, ...given },
    lockedByColumn: regionIds.filter((_, region) => locked.has(region)),
    cautions: faults.some(({ rule }) => rule === 'nest') ? cautionsOfNesting(model, edited.draft) : [],
    figures: figures.map((figure) => ({ ...figure, byArea: undefined })),
    rules,
    faults,
    ssdRatio: ssdRatioOf(scores),
  };
};
