import { isLimitedByCv, statisticType } from '../../solver/statistics/index.js';
import type { Statistic } from '../../solver/statistics/statistic.js';
import type { Job } from '../../job/job.js';
import { flagOf, isDefault } from '../../job/option.js';
import { JOB_OPTIONS } from '../../job/options/index.js';
import { likenessOf } from '../../job/override.js';
import type { Warn } from '../../messages/warnings.js';
import { balancedBy } from '../read/terms.js';
import type { Model, ModelInput } from '../types.js';

function warnOfMaskedSettings(job: Job, warn: Warn): void {
  const masked = job.criterion.compactness;
  if (masked !== undefined && (job.compactness ?? masked) !== masked)
    warn(
      `--compactness ${job.compactness} replaces --criterion compactness=${masked}. Give only one of them.`,
    );
  for (const field of ['fill', 'weight'] as const) {
    const firstByKey = new Map<string, string>();
    for (const name of Object.keys(job[field])) {
      const first = firstByKey.get(likenessOf(name));
      if (first === undefined) firstByKey.set(likenessOf(name), name);
      else warn(`--${field} names both ${first} and ${name}. If these are one column, only the last counts.`);
    }
  }
}

/** Warns of jobs that can be solved, but are probably not what was meant. */
export function warnOfLikelySlips(
  { areas, bound, limits }: Pick<Model, 'areas' | 'bound' | 'limits'>,
  { job, warn }: ModelInput,
): void {
  // The bound reaches the number of areas only if each suffices alone.
  if (bound === areas.length && bound > 1 && (job.maxRegions ?? bound) >= bound) {
    const cause = limits.length > 0 ? 'Every area meets the constraints alone' : 'There are no constraints';
    warn(
      `${cause}, so each area is its own region. Set a higher floor with --min, or a number with --max-regions.`,
    );
  }
  if (job.pca && Object.keys(job.weight).length > 0) {
    warn('Under --pca every component has unit variance, so --weight only affects which ones are kept.');
  }
  warnOfMaskedSettings(job, warn);
  if ((job.criterion.balance ?? 0) > 0 && (balancedBy(limits)?.kind ?? 'areas') === 'areas')
    warn(
      'balance has no column to even out, so it counts areas. To balance a column, give it a floor, as in --min population=1.',
    );
  for (const { statistic, value } of limits) {
    if (isLimitedByCv(statistic) && value > 1) {
      warn(
        `--max-cv ${statistic.label}=${value} allows an error larger than the estimate. For ${value}%, write ${Number(`${value}e-2`)}.`,
      );
    }
  }
}

/** Warns of data that is probably not what these statistics were meant for. */
export function warnOfDoubtfulData(statistics: Statistic[], { warn }: ModelInput): void {
  for (const statistic of statistics) {
    const caution = statisticType(statistic).caution?.(statistic);
    if (caution) warn(caution);
  }
}

/** Warns of options that are set, but have nothing in this job to act on. */
export function warnOfIdleOptions(
  { limits, stats, attributes, weights }: Pick<Model, 'limits' | 'stats' | 'attributes' | 'weights'>,
  { job, warn, purpose = 'solve' }: ModelInput,
): void {
  const types = [...limits.map(({ statistic }) => statistic), ...stats].map((each) => statisticType(each));
  const lacksSurvey = !types.some(({ usesErrors }) => usesErrors) && 'survey figure, such as EST:MOE';
  const lacksAttributes = attributes.length === 0 && '--attrs';
  const hasOtherIds = job.previous ?? job.table ?? job.census ?? job.records.at(0);
  const lackByField: Partial<Record<keyof Job, string | false>> = {
    standard: !types.some(({ usesStandard }) => usesStandard) && 'adjusted(cases,people)',
    errors: lacksSurvey,
    zeroMoe: lacksSurvey,
    cvExemptBelow: Object.keys(job.maxCv).length === 0 && '--max-cv',
    scale: lacksAttributes,
    pca: lacksAttributes,
    weightBy: lacksAttributes && !weights.inertia && '--attrs or --criterion inertia',
    idMap: purpose === 'solve' && !job.updates && !hasOtherIds && '--previous, --table or --records',
  };
  for (const [field, option] of JOB_OPTIONS) {
    const value = job[field];
    if (!lackByField[field] || isDefault(option, value)) continue;
    const given = typeof value === 'string' ? `${flagOf(field)} ${value}` : flagOf(field);
    warn(`${given} has no effect, as the job has no ${lackByField[field]}.`);
  }
}
