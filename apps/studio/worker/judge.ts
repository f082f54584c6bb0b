// An edit is judged by the verifier that judges every result, and its figures are those that the outputs would have.
import { pick } from '../../../engine/solver/graph.js';
import { regionCountFault } from '../../../engine/model/read/equal.js';
import { assess, buildModel, type Model, tabulate } from '../../../engine/model/index.js';
import { measureName } from '../../../engine/model/wording.js';
import type { Scores, TableRule } from '../../../engine/model/figures/table.js';
import type { Requests, Work } from '../types.js';
import { Heard } from './heard.js';
import { jobOf } from './job.js';
import { memo } from './memo.js';
import { keyOf, readAll } from './reading.js';

const models = memo<Model>(2);

export function modelOf({ settings, sources }: Work): Promise<Model> {
  const job = jobOf(settings);
  return models(keyOf(job, sources), async () => {
    const input = await readAll(job, sources, new Heard());
    return buildModel({ ...input, job, warn: () => {}, purpose: 'inspect' });
  });
}

export const ssdRatioOf = ({ ssd }: Scores): number | null => (ssd.total > 0 ? ssd.ratio : null);

/** The table spells a rule out for readers, but a fault names it by its limit's label. */
function asFaultsNameIt({ limits }: Model, rule: TableRule): TableRule {
  const own = limits.find(
    (limit) =>
      limit.side === rule.side &&
      rule.label.startsWith(`${measureName(limit)} at `) &&
      limit.value === rule.limit,
  );
  return { ...rule, label: own?.label ?? rule.label };
}

export const judge: Requests['judge'] = async (work, { regionByArea, regionIds }) => {
  const model = await modelOf(work);
  const assessment = assess(model, pick(regionByArea, model.areas), regionIds.length);
  const { figures, rules, scores } = tabulate({ ...model, naming: undefined }, { regionIds, assessment });
  const message = regionCountFault(jobOf(work.settings), regionIds.length);
  return {
    figures: figures.map((figure) => ({ ...figure, byArea: undefined })),
    rules: rules.map((rule) => asFaultsNameIt(model, rule)),
    faults: [...assessment.faults, ...(message ? [{ region: -1, rule: 'maxRegions', message }] : [])],
    ssdRatio: ssdRatioOf(scores),
  };
};
