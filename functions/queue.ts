// Asks again for the turn of a run that is waiting for one.
import type { Call, RunState } from '../statemachine/state.js';
import { buckets, config } from './shared/environment.js';
import { executions } from './shared/executions.js';
import { readRecord } from './shared/record.js';
import { addUsage } from './shared/run-state.js';
import { logged } from './shared/step.js';
import { nextWait, takeTurn } from './shared/turns.js';

/** The wait, this step and the choice after it. */
const TRANSITIONS_PER_WAIT = 3;

export async function handler({
  input: { waitSeconds, ...state },
  retries,
}: Call<RunState>): Promise<RunState> {
  const [hasTurn] = await logged('queue', state, async () => {
    const { execution } = await readRecord(state);
    return takeTurn(buckets.scratch, execution, {
      maxRuns: config.maxRuns,
      isRunning: executions.mayBeRunning,
    });
  });
  const usage = addUsage(state.usage, { waits: TRANSITIONS_PER_WAIT + retries });
  return hasTurn
    ? { ...state, usage, next: 'prepare' }
    : { ...state, usage, waitSeconds: nextWait(waitSeconds!) };
}
