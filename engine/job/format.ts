// The versions of the job format. A stored job is brought up to the present one as it is read.
import { InputError } from '../messages/errors.js';
import type { JobValues } from './options/index.js';

export const JOB_FORMAT = 2;
/** Of a job file that does not say. Flags and arguments are never stored, so they are always of the present format. */
export const UNSTATED_JOB_FORMAT = 1;

type Weights = Pick<JobValues, 'compactness' | 'criterion'>;

/** The weight of `compactness`, under either of its names. */
export const compactnessOf = ({ compactness, criterion }: Weights): number | undefined =>
  compactness ?? criterion.compactness;

/** In format 1, `compactness` weighed the share of links cut. That is now the criterion `cuts`. */
export function fromFormat1<Fields extends Weights>(job: Fields): Fields {
  const cuts = compactnessOf(job);
  if (cuts === undefined) return job;
  if (job.criterion.cuts !== undefined) {
    throw new InputError(
      'bad-job',
      `The job is in format 1, where "compactness" means "cuts", and it has both. Set "formatVersion": ${JOB_FORMAT}.`,
    );
  }
  const { compactness, ...fields } = job;
  const { compactness: renamed, ...criterion } = job.criterion;
  return { ...fields, criterion: { ...criterion, cuts } } as Fields;
}

/**
 * The defaults of format 1 that have changed since. They hold for a job that states that format, as every one that maxp
 * wrote does. One that says nothing may have been written today, and its author has not asked to leave anybody out.
 */
export const FORMAT_1_DEFAULTS = { islands: 'separate' } as const;
