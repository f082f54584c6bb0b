// Limits how many runs go at once. A run holds one of the slots for as long as its execution is running, so one that
// is aborted has nothing to give back.
import type { Bucket } from '../cloud/bucket.js';
import type { IsRunning } from '../cloud/claims.js';
import { SLOTS } from '../cloud/layout.js';

/** A day of such waits stays well within an execution's history. */
export const LONGEST_WAIT_SECONDS = 300;

/** False if every slot is taken. Asking again after a success succeeds. */
export async function takeTurn(
  scratch: Bucket,
  execution: string,
  { slots, isRunning }: { slots: number; isRunning: IsRunning },
): Promise<boolean> {
  const keys = Array.from({ length: slots }, (_, slot) => `${SLOTS}${slot}.json`);
  const holders = await Promise.all(keys.map((key) => scratch.getJson<string>(key)));
  if (holders.some((holder) => holder?.value === execution)) return true;
  for (const [slot, holder] of holders.entries()) {
    if (holder && (await isRunning(holder.value))) continue;
    if (await scratch.swapJson(keys[slot], holder?.etag, execution)) return true;
  }
  return false;
}
