// Makes the states that pass between steps, and keeps them small.
import { InfeasibleError, InputError } from '../../engine/messages/errors.js';
import type { Round } from '../../engine/solver/solve/types.js';
import { OverCap } from '../cloud/caps.js';
import { causeOf, explain, explainLosses, textOf } from '../cloud/causes.js';
import { MOST_TRIES } from '../cloud/claims.js';
import type { Caught, Failure, RunName, RunState, TaskResult, Usage } from '../../statemachine/state.js';

/** Step Functions takes a failure's cause up to 32,768 characters, and a state up to 256 KiB. */
const LONGEST_MESSAGE = 16_000;

const UNTIL_CHANGED = { final: true, untilChanged: true };

export const firstState = ({ job, run }: RunName): RunState => ({
  next: 'prepare',
  job,
  run,
  round: 0,
  rounds: 0,
  tasks: [],
  usage: { tasks: 0, rounds: 0, seconds: 0, gigabyteSeconds: 0 },
});

/** The state that runs `round`, or publishes if it has no tasks. */
export const stateFor = ({ round, rounds, tasks }: Round): Partial<RunState> => ({
  next: tasks === 0 ? 'publish' : round === 0 ? 'initialize' : 'improve',
  round,
  rounds,
  tasks: Array.from({ length: tasks }, (_, task) => task),
});

export const addUsage = (usage: Usage, more: Partial<Usage>): Usage => ({
  tasks: usage.tasks + (more.tasks ?? 0),
  rounds: usage.rounds + (more.rounds ?? 0),
  retries: (usage.retries ?? 0) + (more.retries ?? 0),
  waits: (usage.waits ?? 0) + (more.waits ?? 0),
  seconds: usage.seconds + (more.seconds ?? 0),
  gigabyteSeconds: usage.gigabyteSeconds + (more.gigabyteSeconds ?? 0),
});

/** Folds the results of a round's tasks into the run's usage. */
export function withoutResults({ results, ...state }: RunState): RunState {
  if (!results) return state;
  let usage = addUsage(state.usage, { tasks: results.length, rounds: 1 });
  let { losses } = state;
  for (const { lost, ...spent } of results) {
    usage = addUsage(usage, spent);
    if (lost) losses = { ...losses, [lost]: (losses?.[lost] ?? 0) + 1 };
  }
  const task = Math.max(state.peakMegabytes?.task ?? 0, ...results.map(({ megabytes = 0 }) => megabytes));
  return { ...state, tasks: [], usage, losses, peakMegabytes: { ...state.peakMegabytes, task } };
}

export const shorten = (message: string): string =>
  message.length > LONGEST_MESSAGE ? `${message.slice(0, LONGEST_MESSAGE)}…` : message;

/** What to tell the user, or undefined for an error that is not theirs. */
export function failureOf(error: unknown): Failure | undefined {
  if (!(error instanceof InputError || error instanceof InfeasibleError)) return undefined;
  return {
    exitCode: error instanceof InputError ? 2 : 3,
    code: error.code,
    message: shorten(error.message),
    final: !('transient' in error),
    ...(error instanceof OverCap && { untilChanged: true }),
  };
}

export const crashOf = (error: Caught): Failure => ({
  exitCode: 1,
  message: shorten(`${explain('A step', causeOf(error), 'memory')}\n${textOf(error)}`),
  final: false,
});

/** The failure of a round that lost too many of its tasks. */
export function lossOf(results: TaskResult[] = []): Failure {
  const { losses = {} } = withoutResults({ ...firstState({ job: '', run: '' }), results });
  const message = `Too many tasks of one round were lost. ${explainLosses(losses).join(' ')}`;
  // Tasks that lack time or memory would lack them again, and a round of them is expensive.
  const { crash = 0, throttling = 0, timeout = 0, memory = 0 } = losses;
  return {
    exitCode: 1,
    message,
    ...(timeout + memory > crash + throttling ? UNTIL_CHANGED : { final: false }),
  };
}

/** Makes a temporary failure final. */
export const givenUp = ({ exitCode, message }: Pick<Failure, 'exitCode' | 'message'>): Failure => ({
  exitCode,
  message: `Gave up after ${MOST_TRIES} tries. Mend the cause, then submit the job with --rerun.\n${message}`,
  ...UNTIL_CHANGED,
});
