// latest.json points at a job's current result.
import type { Bucket } from './bucket.js';
import type { Buckets } from './buckets.js';
import type { Caps } from './config.js';
import { type PinnedFile, snapshotFolder } from './folder.js';
import { latestKey } from './layout.js';

export interface Latest {
  formatVersion: 1;
  job: string;
  run: string;
  /** The key of the run's folder. */
  folder: string;
  p: number;
  /** When the run took its snapshot of the inputs. */
  claimed: string;
  fingerprint: string;
  inputs: string;
  files: PinnedFile[];
  censusYear?: number;
}

export const readLatest = async (results: Bucket, job: string): Promise<Latest | undefined> =>
  (await results.getJson<Latest>(latestKey(job)))?.value;

/** Makes a run the latest, unless its inputs have changed since or a later run of them has finished. */
export async function promote({ input, results }: Buckets, caps: Caps, run: Latest): Promise<boolean> {
  for (;;) {
    // Read before the inputs are: a run of newer inputs that publishes in between then fails our write.
    const latest = await results.getJson<Latest>(latestKey(run.job));
    if (latest?.value.run === run.run) return true;
    if (latest?.value.inputs === run.inputs && latest.value.claimed > run.claimed) return false;
    const now = await snapshotFolder(input, run.job, caps, run.files);
    if (!('inputs' in now) || now.inputs !== run.inputs) return false;
    if (await results.swapJson(latestKey(run.job), latest?.etag, run)) return true;
  }
}
