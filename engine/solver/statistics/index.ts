// The registry of statistics, and the one place where each meets its verifier.
import type { Rule } from '../constraints/constraint.js';
import type { Limit, RoundedLimit, Rounding } from '../constraints/limit.js';
import type { Graph } from '../graph.js';
import { gather } from '../problem.js';
import { verifyRse } from '../verifiers/adjusted.js';
import { verifyCustom } from '../verifiers/custom.js';
import { verifyDistance } from '../verifiers/distance.js';
import { verifyMax, verifyMin, verifyRange } from '../verifiers/extreme.js';
import { verifyMean, verifyRatio } from '../verifiers/quotient.js';
import { verifyCv, verifyMargin } from '../verifiers/survey.js';
import { verifyTotal } from '../verifiers/total.js';
import type { Verifier } from '../verify.js';
import { type Figure, retitled } from './figure.js';
import { type Grouping, where } from './grouping.js';
import { adjusted } from './kinds/adjusted.js';
import { custom } from './kinds/custom.js';
import { distance } from './kinds/distance.js';
import { expected } from './kinds/expected.js';
import { max, min, range } from './kinds/extreme.js';
import { margin } from './kinds/margin.js';
import { median } from './kinds/median.js';
import { mean, ratio } from './kinds/quotient.js';
import { rate } from './kinds/rate.js';
import { surveyCount, surveyProportion, surveyRatio } from './kinds/survey.js';
import { areas, centers, sum } from './kinds/total.js';
import type { LimitedType, UnlimitedType } from './statistic-type.js';
import type { Statistic } from './statistic.js';

type Verified = LimitedType<unknown> & { verify: Verifier<unknown> };

/** The pair must agree on their settings, which the registry then forgets. */
const verified = <Settings>(type: LimitedType<Settings>, verify: Verifier<Settings>): Verified => ({
  ...type,
  verify: verify as Verifier<unknown>,
});

/** Forms are tried in this order. The keys are part of the problem's hash, so they never change. */
export const STATISTICS: Record<string, Verified | UnlimitedType<unknown>> = {
  surveyCount: verified(surveyCount, verifyCv),
  sum: verified(sum, verifyTotal),
  areas: verified(areas, verifyTotal),
  mean: verified(mean, verifyMean),
  ratio: verified(ratio, verifyRatio),
  min: verified(min, verifyMin),
  max: verified(max, verifyMax),
  range: verified(range, verifyRange),
  rate,
  surveyProportion: verified(surveyProportion, verifyCv),
  surveyRatio: verified(surveyRatio, verifyCv),
  margin: verified(margin, verifyMargin),
  adjusted: verified(adjusted, verifyRse),
  expected: verified(expected, verifyTotal),
  median,
  centers: verified(centers, verifyTotal),
  distance: verified(distance, verifyDistance),
  custom: verified(custom, verifyCustom),
};

export const statisticType = ({ kind }: Statistic): Verified | UnlimitedType<unknown> => STATISTICS[kind];

export function limitType({ statistic }: Limit): Verified {
  const type = statisticType(statistic);
  if (type.limitedBy === 'nothing') throw new Error(`No rule limits ${statistic.label}`);
  return type;
}

/** What a limit on `statistic` is compared with, per group: under `--max-cv`, its CV. NaN is undefined. */
export const evaluate = (statistic: Statistic, grouping: Grouping): Float64Array =>
  statisticType(statistic).evaluate(statistic, grouping);

export function figuresOf(statistic: Statistic, regions: Grouping): Figure[] {
  const figures = statisticType(statistic).figures(statistic, regions);
  return statistic.title === undefined ? figures : retitled(figures, statistic.title);
}

export const isTotal = (statistic: Statistic): boolean => statisticType(statistic).isTotal ?? false;

export const isColumnSum = (statistic: Statistic): boolean => statisticType(statistic).isColumnSum ?? false;

export const isLimitedByCv = (statistic: Statistic): boolean => statisticType(statistic).limitedBy === 'cv';

export const isOnSize = (limit: Limit): boolean => limitType(limit).isOnSize?.(limit) ?? false;

export const bindsEveryArea = (limit: Limit): boolean => limitType(limit).bindsEveryArea?.(limit) ?? false;

/** All that the problem's hash takes of a limit, beside its statistic's columns. */
export function hashedOf(limit: Limit): unknown[] {
  const { statistic, side, value } = limit;
  return [statistic.kind, side, value, limitType(limit).hashed(statistic.settings)];
}

export function compile(limit: Limit, graph?: Graph): { rule: Rule; rounding: Rounding } {
  const { perArea = 0, scales = [], ...parts } = limitType(limit).compile(limit, graph);
  const rule: Rule = { ...parts, label: limit.label };
  if (limit.custom) rule.custom = limit.custom;
  return { rule, rounding: { perArea, scales } };
}

/** The regions that break `limit`, by its verifier. */
export function regionsBreaking(limit: RoundedLimit, regions: Grouping): Int32Array {
  const passes = limitType(limit).verify(limit, regions);
  return where(regions.count, (region) => !passes(region));
}

export const statisticOn = (statistic: Statistic, areas: Int32Array): Statistic => ({
  ...statistic,
  columns: statistic.columns.map((values) => gather(values, areas)),
});
