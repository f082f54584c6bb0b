// Wraps handlers with what they all need: the run's store, a log line, metering, and bad input as a result.
import type { Store } from '../../engine/pipeline/storage/store.js';
import { TooManyLost } from '../../engine/solver/solve/close.js';
import type {
  Call,
  FunctionName,
  RunName,
  RunState,
  Step,
  TaskInput,
  TaskResult,
} from '../../statemachine/state.js';
import { overspent } from '../cloud/caps.js';
import { storeFolder } from '../cloud/layout.js';
import { addUsage, failureOf, lossOf, withoutResults } from './run-state.js';
import { beginAttempt, spentOn } from './attempts.js';
import { buckets, config, logger } from './environment.js';

type Fields = Partial<RunName & { round: number; task: number }>;

const peakMegabytes = (): number => Math.round(process.resourceUsage().maxRSS / 1024);

/** Runs `work`, with `fields` on every log line. Returns its result and its seconds. */
export async function logged<T>(
  step: FunctionName,
  { job, run, round, task }: Fields,
  work: () => Promise<T>,
): Promise<[T, number]> {
  logger.resetKeys();
  logger.appendKeys({ step, job, run, round, task });
  // A function that is killed logs nothing more.
  logger.info('Started');
  const started = performance.now();
  const cpuBefore = process.cpuUsage();
  try {
    const result = await work();
    const seconds = Math.round(performance.now() - started) / 1000;
    const { user, system } = process.cpuUsage(cpuBefore);
    logger.info('Finished', { seconds, cpuSeconds: (user + system) / 1e6, peakMegabytes: peakMegabytes() });
    return [result, seconds];
  } catch (error) {
    logger.error('Failed', error as Error);
    throw error;
  }
}

const storeOf = (name: RunName): Store => buckets.scratch.storeIn(storeFolder(name));

export function taskHandler(step: Step, work: (store: Store, input: TaskInput) => Promise<void>) {
  return async (call: Call<TaskInput>): Promise<TaskResult> => {
    const { input } = call;
    const failed = await beginAttempt(buckets.scratch, call);
    const [, seconds] = await logged(step, input, () => work(storeOf(input), input));
    return { ...spentOn(failed, seconds, config.taskMemory), megabytes: peakMegabytes() };
  };
}

export function stepHandler(step: Step, work: (store: Store, state: RunState) => Promise<Partial<RunState>>) {
  return async (call: Call<RunState>): Promise<RunState> => {
    const failed = await beginAttempt(buckets.scratch, call);
    const folded = withoutResults(call.input);
    const state = { ...folded, usage: addUsage(folded.usage, spentOn(failed, 0, config.memory)) };
    const [changes, seconds] = await logged(step, state, () =>
      work(storeOf(state), state).catch((error: unknown) => {
        const failure = error instanceof TooManyLost ? lossOf(call.input.results) : failureOf(error);
        if (!failure) throw error;
        return { next: 'fail' as const, failure };
      }),
    );
    const usage = addUsage(folded.usage, spentOn(failed, seconds, config.memory));
    const peak = Math.max(state.peakMegabytes?.step ?? 0, peakMegabytes());
    const next = { ...state, ...changes, usage, peakMegabytes: { ...state.peakMegabytes, step: peak } };
    // A search that is over has been paid for, and is published whatever it cost.
    const refusal = next.tasks.length > 0 && overspent(usage, config);
    return refusal ? { ...next, next: 'fail', failure: failureOf(refusal) } : next;
  };
}
