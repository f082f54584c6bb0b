import { InfeasibleError } from '../../messages/errors.js';
import { worstOf } from '../../solver/proofs.js';
import { evaluate, regionsBreaking } from '../../solver/statistics/index.js';
import { counted } from '../../messages/phrases.js';
import type { SearchOutcome } from '../../solver/solve/types.js';
import { decisionFaults } from '../decisions/faults.js';
import { mayTell } from '../secrecy.js';
import type { Model } from '../types.js';
import { flagFor, listIds } from '../wording.js';

/** Says which limit the closest partition breaks most, where, and under what limits it would pass. */
export function explainFailure(model: Model, outcome: SearchOutcome): InfeasibleError {
  const { regionByArea, p, exact: proved } = outcome;
  const regions = { groupByArea: regionByArea, count: p };
  const opening = proved
    ? 'No feasible partition exists (proved by trying them all).'
    : 'No feasible partition was found, though one may exist (not proved).';
  const retry = proved ? '' : ' A longer search (--effort thorough) or another --seed may succeed.';
  const failures = model.limits
    .map((limit) => ({ limit, breaking: regionsBreaking(limit, regions) }))
    .filter(({ breaking }) => breaking.length > 0)
    .sort((a, b) => b.breaking.length - a.breaking.length);
  const [unmet] = decisionFaults(model, regions);
  if (unmet) {
    const place = `In the closest one, a region ${unmet.message}.`;
    return new InfeasibleError(`${opening} ${place} Drop a decision, or relax the limits.${retry}`, {
      proved,
    });
  }
  if (failures.length === 0) {
    return new InfeasibleError(`${opening} Relax the limits, or raise --max-regions.${retry}`, { proved });
  }

  const [{ limit, breaking }, ...others] = failures;
  const broken = new Set(breaking);
  const rows = model.areas.filter((_, area) => broken.has(regionByArea[area]));
  const also = others.map((other) => ` ${other.limit.label} fails in ${other.breaking.length}.`).join('');
  const at = mayTell(model.secrecy, limit.statistic.names) ? `, at ${listIds(model.ids, rows)}` : '';
  const place = `In the closest one, ${limit.label} fails in ${breaking.length} of ${counted(p, 'region')}${at}.${also}`;

  const nearest = failures.map((item) =>
    worstOf(item.limit, evaluate(item.limit.statistic, regions), item.breaking),
  );
  // One --equal sets both of its limits, so the farther one speaks for the two.
  const gapOf = (at: number): number => Math.abs(nearest[at] - failures[at].limit.value);
  const flags = failures.flatMap(({ limit: own }, at) => {
    const twin = failures.findIndex(
      (item, other) =>
        other !== at && own.equal && item.limit.equal && item.limit.statistic.label === own.statistic.label,
    );
    return twin >= 0 && (gapOf(twin) - gapOf(at) || at - twin) > 0 ? [] : [flagFor(own, nearest[at])];
  });
  const advice =
    nearest.every(Number.isFinite) &&
    model.limits.every(({ equal }) => !equal || equal.regions === p) &&
    failures.every((item) => mayTell(model.secrecy, item.limit.statistic.names))
      ? `It would pass with ${flags.join(' ')}.`
      : 'Relax that limit, or leave those areas out with --exclude.';
  return new InfeasibleError(`${opening} ${place} ${advice}${retry}`, { proved });
}
