import * as z from 'zod/mini';
import type { Request } from '../../statemachine/state.js';
import type { Bucket } from '../cloud/bucket.js';
import { isJobName, jobOfKey } from '../cloud/layout.js';

const trigger = z.union([
  z.object({
    detail: z.object({ object: z.object({ key: z.string(), 'version-id': z.nullish(z.string()) }) }),
  }),
  z.object({ job: z.string().check(z.refine(isJobName)), rerun: z.optional(z.boolean()) }),
]);

function decodeKey(key: string): string {
  try {
    return decodeURIComponent(key.replaceAll('+', ' '));
  } catch {
    return key;
  }
}

/** An event's key may be URL-encoded or not. Where both readings exist, the object's version tells. */
async function resolveKey(input: Bucket, key: string, version?: string | null): Promise<string> {
  const decoded = decodeKey(key);
  if (decoded === key) return key;
  const [asGiven, asDecoded] = await Promise.all([input.head(key), input.head(decoded)]);
  return !asGiven || (version && asDecoded?.version === version) ? decoded : key;
}

/** The job that an execution's input asks for; undefined for an upload that lies in no job's folder. */
export async function readTrigger(input: Bucket, value: unknown): Promise<Request | undefined> {
  const parsed = trigger.safeParse(value);
  if (!parsed.success) throw new Error('Start an execution with {"job": "NAME"}, for the folder jobs/NAME/');
  if ('job' in parsed.data) return parsed.data;
  const { key, 'version-id': version } = parsed.data.detail.object;
  const job = jobOfKey(await resolveKey(input, key, version));
  return job === undefined ? undefined : { job };
}
