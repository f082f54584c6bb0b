// What `maxp inspect` may say of a column.
import type { Dataset } from '../../io/dataset.js';
import { nameKey } from '../../io/table.js';
import type { Job } from '../../job/job.js';
import { USUAL_THRESHOLD } from './counts.js';
import { isOfRecords, mayTell, readSecrecy } from './secrecy.js';

interface Profile {
  name: string;
  distinct: number;
  sum?: number;
  min?: number;
  max?: number;
}

/** The extremes are areas' own values. The sum may be a small count, or with others give one away. */
export function shownProfiles<T extends Profile>(profiles: T[], job: Job, dataset: Dataset): T[] {
  const secrecy = readSecrecy(job, dataset);
  const threshold = Math.max(USUAL_THRESHOLD, ...Object.values(job.suppress));
  const suppressed = Object.keys(job.suppress).map(nameKey);
  return profiles.map((profile) => {
    if (mayTell(secrecy, [profile.name])) return profile;
    const { min, max, sum = 0, ...rest } = profile;
    const isCount = suppressed.includes(nameKey(profile.name)) || isOfRecords(secrecy, profile.name);
    const hidesSum = profile.distinct === 1 || (secrecy.isStrict && (isCount || sum < threshold));
    return (hidesSum ? rest : { ...rest, sum: profile.sum }) as T;
  });
}
