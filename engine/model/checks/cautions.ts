import { isLimitedByCv, statisticType } from '../../solver/statistics/index.js';
import type { Statistic } from '../../solver/statistics/statistic.js';
import type { Job } from '../../job/job.js';
import { isDefault } from '../../job/option.js';
import { JOB_OPTIONS } from '../../job/options/index.js';
import { likenessOf } from '../../job/override.js';
import type { Log } from '../../messages/log.js';
import * as ref from '../../messages/ref.js';
import { say, type Text } from '../../messages/text.js';
import { scaleColumn } from '../../solver/scaling.js';
import type { Built } from '../build.js';
import { warnOfIdleDecisions } from '../decisions/index.js';
import { balancedBy } from '../read/terms.js';
import type { Model, ModelInput } from '../types.js';

function warnOfMaskedSettings(job: Job, log: Log): void {
  const masked = job.criterion.compactness;
  if (masked !== undefined && (job.compactness ?? masked) !== masked)
    log.warn(
      'repeated-option',
      say`${ref.option('compactness', job.compactness)} replaces ${ref.option('criterion')}
        compactness=${masked}. Give only one of them.`,
    );
  for (const field of ['fill', 'weight'] as const) {
    const firstByKey = new Map<string, string>();
    for (const name of Object.keys(job[field])) {
      const first = firstByKey.get(likenessOf(name));
      if (first === undefined) firstByKey.set(likenessOf(name), name);
      else
        log.warn(
          'repeated-option',
          say`${ref.option(field)} names both ${first} and ${name}. If these are one column, only the last
            counts.`,
        );
    }
  }
}

/** Warns of jobs that can be solved, but are probably not what was meant. */
export function warnOfLikelySlips(
  {
    areas,
    bound,
    limits,
    mostRegions,
    target,
  }: Pick<Model, 'areas' | 'bound' | 'limits' | 'mostRegions' | 'target'>,
  { job, log }: ModelInput,
): void {
  // The bound reaches the number of areas only if each suffices alone.
  if (bound === areas.length && bound > 1 && mostRegions === bound) {
    const cause = target
      ? say`${ref.option('target')} is about one area or less`
      : limits.length > 0
        ? 'Every area meets the constraints alone'
        : 'There are no constraints';
    const cure = target ? 'Raise it' : say`Set a higher floor with ${ref.option('min')}`;
    log.warn(
      'no-grouping',
      say`${cause}, so each area is its own region. ${cure}, or give a number with
        ${ref.option('maxRegions')}.`,
    );
  }
  if (job.pca && Object.keys(job.weight).length > 0) {
    log.warn(
      'idle-option',
      say`Under ${ref.option('pca')} every component has unit variance, so ${ref.option('weight')} only
        affects which ones are kept.`,
    );
  }
  if (job.criterion.target && !target)
    log.warn(
      'idle-option',
      say`${ref.setting('criterion', 'target', job.criterion.target)} has no effect, as the job has no
        ${ref.option('target')}.`,
    );
  warnOfMaskedSettings(job, log);
  if (
    job.idMap !== undefined &&
    !job.updates &&
    !(job.previous ?? job.table.at(0) ?? job.census ?? job.records.at(0))
  )
    log.warn(
      'idle-option',
      say`${ref.option('idMap')} ${ref.file(job.idMap)} has no effect, as the job has no
        ${ref.option('previous')}, ${ref.option('table')} or ${ref.option('records')}.`,
    );
  if ((job.criterion.balance ?? 0) > 0 && !target && (balancedBy(limits)?.kind ?? 'areas') === 'areas')
    log.warn(
      'balance-counts-areas',
      say`balance has no column to even out, so it counts areas. To balance a column, give it a floor, as in
        ${ref.setting('min', 'population', '1')}.`,
    );
  for (const { statistic, value } of limits) {
    if (isLimitedByCv(statistic) && value > 1) {
      log.doubt('cv-above-one', undefined, {
        finding: say`${ref.setting('maxCv', statistic.label, value)} allows an error larger than the
          estimate.`,
        remedy: say`For ${value}%, write ${Number(`${value}e-2`)}.`,
        reading: 'allow that',
      });
    }
  }
}

/** Warns of data that is probably not what these statistics were meant for. */
function warnOfDoubtfulData(statistics: Statistic[], { log }: ModelInput): void {
  for (const statistic of statistics) {
    const caution = statisticType(statistic).caution?.(statistic);
    if (caution) log.warn('doubtful-statistic', caution);
  }
}

/** Warns of options that are set, but have nothing in this job to act on. */
function warnOfIdleOptions(
  { limits, stats, attributes, weights }: Pick<Model, 'limits' | 'stats' | 'attributes' | 'weights'>,
  { job, log }: ModelInput,
): void {
  const types = [...limits.map(({ statistic }) => statistic), ...stats].map((each) => statisticType(each));
  const lacksSurvey = !types.some(({ usesErrors }) => usesErrors) && 'survey figure, such as EST:MOE';
  const lacksAttributes = attributes.length === 0 && ref.option('attrs');

  const lackByField: Partial<Record<keyof Job, Text | false>> = {
    standard: !types.some(({ usesStandard }) => usesStandard) && 'adjusted(cases,people)',
    errors: lacksSurvey,
    zeroMoe: lacksSurvey,
    cvExemptBelow: Object.keys(job.maxCv).length === 0 && ref.option('maxCv'),
    scale: lacksAttributes,
    pca: lacksAttributes,
    weightBy:
      lacksAttributes &&
      !weights.inertia &&
      say`${ref.option('attrs')} or ${ref.option('criterion', 'inertia')}`,
  };
  for (const [field, option] of JOB_OPTIONS) {
    const value = job[field];
    const lack = lackByField[field];
    if (!lack || isDefault(option, value)) continue;
    const given = ref.option(field, typeof value === 'string' ? value : undefined);

    log.warn('idle-option', say`${given} has no effect, as the job has no ${lack}.`);
  }
}

function warnOfConstants({ areas, attributes, scaling, masses }: Model, { log }: ModelInput): void {
  for (const { name, values, weight } of areas.length > 1 ? attributes : []) {
    if (weight > 0 && !scaleColumn(values, scaling, weight, masses))
      log.warn('constant-attribute', say`${ref.column(name)} does not vary, so it adds nothing to the SSD.`);
  }
}

/** Warns of what may surprise in a model, whether it is to be solved or to judge a given partition. */
export function warnOfModel({ model, input, reading, islands }: Built): void {
  for (const warning of islands.warnings) input.log.add(warning);
  warnOfDoubtfulData([...model.limits.map(({ statistic }) => statistic), ...model.stats], input);
  warnOfConstants(model, input);
  warnOfIdleOptions(model, input);
  warnOfIdleDecisions(model, reading.decisionCells, input);
}
