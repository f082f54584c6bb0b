// Accounts for a search task that has failed for good: logs its cause, and returns the kind and the bill.
import { causeOf, explain, textOf } from './cloud/causes.js';
import type { Call, Caught, TaskInput, TaskResult } from '../statemachine/state.js';
import { failedAttempts, spentOn } from './shared/attempts.js';
import { buckets, config, logger } from './shared/environment.js';
import { logged } from './shared/step.js';

export async function handler({ input, retries }: Call<TaskInput & { error: Caught }>): Promise<TaskResult> {
  const { error, ...task } = input;
  const [result] = await logged('lost', task, async () => {
    const lost = causeOf(error);
    logger.error(explain('The task', lost, 'taskMemory'), { cause: textOf(error) });
    const failed = await failedAttempts(buckets.scratch, task, error);
    return { lost, ...spentOn({ ...failed, waits: failed.waits + retries }, 0, config.taskMemory) };
  });
  return result;
}
