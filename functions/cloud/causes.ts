// Why a function failed, and what mends it.
import { counted } from '../../engine/messages/phrases.js';
import type { Caught, Cause, Losses } from '../../statemachine/state.js';
import { FULL_CORE_MEMORY } from './config.js';

/** The settings for a function's memory. */
type MemorySetting = 'memory' | 'taskMemory';

/** What a Catch caught, on one line. */
export function textOf({ Error: name, Cause: cause = '' }: Caught): string {
  try {
    const { errorType, errorMessage } = JSON.parse(cause) as { errorType?: string; errorMessage?: string };
    return `${errorType ?? name}: ${errorMessage ?? cause}`;
  } catch {
    return `${name}: ${cause}`;
  }
}

export function causeOf(caught: Caught): Cause {
  if (caught.Error === 'Lambda.TooManyRequestsException') return 'throttling';
  // Lambda has no one name for the other causes, so its own text is read too.
  const text = `${caught.Error} ${textOf(caught)}`;
  // Lambda kills a process that passes its memory, and Node aborts when its heap is full.
  if (/OutOfMemory|out of memory|allocation failed|signal: (killed|aborted)/i.test(text)) return 'memory';
  return /Sandbox\.Timedout|States\.Timeout|Task timed out/.test(text) ? 'timeout' : 'crash';
}

const VERB_BY_CAUSE: Record<Cause, string> = {
  memory: 'ran out of memory',
  timeout: 'ran out of time',
  throttling: "waited an hour for Lambda's quota",
  crash: 'failed on every attempt',
};

/** `subject` is such as "A step" or "3 tasks". */
export function explain(subject: string, cause: Cause, setting: MemorySetting): string {
  const adviceByCause: Record<Cause, string> = {
    memory: `Deploy the stack with a higher ${setting}.`,
    timeout: `Lower the effort, or deploy the stack with a higher ${setting}: it buys speed up to ${FULL_CORE_MEMORY}.`,
    throttling: 'Deploy the stack with a lower concurrency or maxRuns, or have AWS raise the quota.',
    crash: 'maxp logs has the details.',
  };
  return `${subject} ${VERB_BY_CAUSE[cause]}. ${adviceByCause[cause]}`;
}

export const explainLosses = (losses: Losses): string[] =>
  Object.entries(losses).map(([cause, tasks]) =>
    explain(counted(tasks, 'search task'), cause as Cause, 'taskMemory'),
  );
