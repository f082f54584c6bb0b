// Limits how many runs go at once. A run holds one of the turns for as long as its execution is running, so one that
// is aborted has nothing to give back.
//
// An account may describe only 10 executions a second. So a turn records when its holder was last asked about, and
// only the run that renews that record asks. The rate of calls does not depend on how many runs are waiting.
import type { Bucket } from '../cloud/bucket.js';
import type { Holder, IsRunning } from '../cloud/executions.js';
import { TURNS } from '../cloud/layout.js';

interface Turn extends Holder {
  checked: number;
}

const CHECKS_PER_SECOND = 1;

/** A day of such waits stays well within an execution's history. */
export const LONGEST_WAIT_SECONDS = 300;

/** A longer wait than the last. Its random part spreads out runs that began together. */
export const nextWait = (seconds: number): number =>
  Math.ceil(Math.min(1.6 * seconds, LONGEST_WAIT_SECONDS) * (1 - 0.4 * Math.random()));

/** False if every turn is taken. Asking again after a success succeeds. */
export async function takeTurn(
  scratch: Bucket,
  execution: string,
  { maxRuns, isRunning }: { maxRuns: number; isRunning: IsRunning },
): Promise<boolean> {
  const keys = Array.from({ length: maxRuns }, (_, turn) => `${TURNS}${turn}.json`);
  const turns = await Promise.all(keys.map((key) => scratch.getJson<Turn>(key)));
  if (turns.some((turn) => turn?.value.execution === execution)) return true;

  const take = (key: string, etag?: string): Promise<boolean> =>
    scratch.swapJson(key, etag, { execution, claimed: new Date().toISOString(), checked: Date.now() });
  for (const [at, key] of keys.entries()) {
    const turn = turns[at];
    if (!turn) {
      if (await take(key)) return true;
      continue;
    }
    if (Date.now() - turn.value.checked < (1000 * maxRuns) / CHECKS_PER_SECOND) continue;
    const isOursToCheck = await scratch.swapJson(key, turn.etag, { ...turn.value, checked: Date.now() });
    if (!isOursToCheck || (await isRunning(turn.value))) continue;
    const renewed = await scratch.getJson<Turn>(key);
    if (renewed?.value.execution === turn.value.execution && (await take(key, renewed.etag))) return true;
  }
  return false;
}
