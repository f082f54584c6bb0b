import { InfeasibleError } from '../../messages/errors.js';
import { worstOf } from '../../solver/proofs.js';
import { evaluate } from '../../solver/statistics/index.js';
import { counted } from '../../messages/phrases.js';
import * as ref from '../../messages/ref.js';
import { joined, say } from '../../messages/text.js';
import { judge } from './judge.js';
import { DECISION_KINDS } from '../decisions/read.js';
import type { SearchOutcome } from '../../solver/solve/types.js';
import type { Model } from '../types.js';
import { canRelax, optionFor, originOfLimits } from '../wording.js';

/** Says which limit the closest partition breaks most, where, and under what limits it would pass. */
export function explainFailure(model: Model, outcome: SearchOutcome): InfeasibleError {
  const { regionByArea, p, exact: proved } = outcome;
  const regions = { groupByArea: regionByArea, count: p };
  const opening = proved
    ? 'No feasible partition exists (proved by trying them all).'
    : 'No feasible partition was found, though one may exist (not proved).';
  const retry = proved
    ? ''
    : say` A longer search (${ref.option('effort', 'thorough')}) or another ${ref.option('seed')} may
      succeed.`;
  const { faults } = judge(model, regionByArea, p);
  const failures = model.limits
    .map((limit) => ({
      limit,
      breaking: Int32Array.from(
        faults.filter(({ rule }) => rule === limit.label),
        ({ region }) => region,
      ),
    }))
    .filter(({ breaking }) => breaking.length > 0)
    .sort((a, b) => b.breaking.length - a.breaking.length);
  const unmet = faults.find(({ rule }) => DECISION_KINDS.some((kind) => kind === rule));
  if (unmet) {
    const place = say`In the closest one, a region ${unmet.text}.`;
    return new InfeasibleError(
      'infeasible',
      say`${opening} ${place} Drop a decision, or relax the limits.${retry}`,
      {
        proved,
      },
    );
  }
  if (failures.length === 0) {
    return new InfeasibleError(
      'infeasible',
      say`${opening} Relax the limits, or raise ${ref.option('maxRegions')}.${retry}`,
      { proved },
    );
  }

  const [{ limit, breaking }, ...others] = failures;
  const broken = new Set(breaking);
  const rows = model.areas.filter((_, area) => broken.has(regionByArea[area]));
  const also = others.map((other) => ` ${other.limit.label} fails in ${other.breaking.length}.`).join('');
  const at = ref.secret(originOfLimits(limit), say`, at ${ref.idsAt(model.ids, rows)}`);
  const place = say`In the closest one, ${limit.label} fails in ${breaking.length} of
    ${counted(p, 'region')}${at}.${also}`;

  const nearest = failures.map((item) =>
    worstOf(item.limit, evaluate(item.limit.statistic, regions), item.breaking),
  );
  // One --equal sets both of its limits, so only the farther one is reported.
  const gapOf = (at: number): number => Math.abs(nearest[at] - failures[at].limit.value);
  const flags = failures.flatMap(({ limit: own }, at) => {
    const twin = failures.findIndex(
      (item, other) =>
        other !== at && own.equal && item.limit.equal && item.limit.statistic.label === own.statistic.label,
    );
    return twin >= 0 && (gapOf(twin) - gapOf(at) || at - twin) > 0 ? [] : [optionFor(own, nearest[at])];
  });
  const relax = say`Relax that limit, or leave those areas out with ${ref.option('exclude')}.`;
  const canPass =
    nearest.every(Number.isFinite) &&
    failures.every((item) => canRelax(item.limit)) &&
    model.limits.every(({ equal }) => !equal || equal.regions === p);
  const origin = originOfLimits(...failures.map((item) => item.limit));
  const advice = canPass ? ref.secret(origin, say`It would pass with ${joined(flags, ' ')}.`, relax) : relax;
  return new InfeasibleError('infeasible', say`${opening} ${place} ${advice}${retry}`, { proved });
}
