// Which option sets the number of regions.
import type { Job } from '../../job/job.js';
import { InputError } from '../../messages/errors.js';
import { counted } from '../../messages/phrases.js';
import * as ref from '../../messages/ref.js';
import { say } from '../../messages/text.js';
import type { GivenCenters, RegionCount } from '../types.js';

/** A target alone is no limit: it gives the number that `--equal` needs, and otherwise only steers the search. */
export function regionCountOf(
  { maxRegions, equal }: Job,
  centers?: GivenCenters,
  forTarget?: number,
): RegionCount | undefined {
  const isExact = Object.keys(equal).length > 0;
  if (centers) {
    const most = centers.names.length;
    if ((maxRegions ?? most) === most) return { most, isExact: true, source: 'centers' };
    throw new InputError(
      'bad-option',
      say`${centers.context} makes ${counted(most, 'region')}, one for each centre. Leave out
        ${ref.option('maxRegions', maxRegions)}.`,
    );
  }
  if (maxRegions !== undefined) return { most: maxRegions, isExact, source: 'maxRegions' };
  return isExact && forTarget ? { most: forTarget, isExact, source: 'target' } : undefined;
}
