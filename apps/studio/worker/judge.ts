// An edit is judged by the verifier that judges every result, and its figures are those that the outputs would have.
import { pick } from '../../../engine/data.js';
import { type Job, judge, type Model, noNeighbors, type Scores, tabulate } from '../../../engine/index.js';
import type { Requests, Source, Work } from '../types.js';
import { jobOf } from './job.js';
import { memo } from './memo.js';
import { inspected } from './files.js';

const models = memo<Model>(2);

export async function modelled(job: Job, sources: Source[]) {
  const found = await inspected(job, sources);
  if (found.model) return { ...found, model: found.model };
  throw noNeighbors(found.dataset);
}

export function modelOf({ settings, sources }: Work): Promise<Model> {
  const stamps = sources.map(({ stamp }) => stamp);
  return models([settings, stamps], async () => (await modelled(jobOf(settings), sources)).model);
}

export const ssdRatioOf = ({ ssd }: Scores): number | null => (ssd.total > 0 ? ssd.ratio : null);

export const judgeDraft: Requests['judge'] = async (work, { regionByArea, regionIds }) => {
  const model = await modelOf(work);
  const judgement = judge(model, pick(regionByArea, model.areas), regionIds.length);
  const { figures, rules, scores, faults = [] } = tabulate(model, { regionIds, judgement });

  return {
    figures: figures.map((figure) => ({ ...figure, byArea: undefined })),
    rules,
    faults,
    ssdRatio: ssdRatioOf(scores),
  };
};
