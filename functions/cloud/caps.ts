// A job file is untrusted, so the stack's settings limit what it can spend.
import { InputError } from '../../engine/messages/errors.js';
import type { Job } from '../../engine/job/job.js';
import type { SearchPlan } from '../../engine/solver/solve/types.js';
import type { Usage } from '../../statemachine/state.js';
import { type Caps, type Config, EFFORTS, FUNCTION_SECONDS } from './config.js';
import { estimateCost, formatCost, plannedUsage } from './cost.js';

/** Half of Lambda's limit, since estimates are rough. */
const LONGEST_TASK_SECONDS = FUNCTION_SECONDS / 2;

/** A refusal that other settings of the stack would lift. */
export class OverCap extends InputError {}

const orRaise = (setting: keyof Caps): string => `or deploy the stack with a higher ${setting}.`;

export function checkEffort({ effort }: Job, { maxEffort }: Caps): void {
  if (EFFORTS.indexOf(effort) <= EFFORTS.indexOf(maxEffort)) return;
  throw new InputError(
    'over-limit',
    `The job asks for effort ${effort}, and this stack allows ${maxEffort} at most. Lower it, ${orRaise('maxEffort')}`,
  );
}

export function checkInputSize(bytes: number, { maxInputMegabytes }: Caps): void {
  if (bytes <= maxInputMegabytes * 1e6) return;
  throw new InputError(
    'over-limit',
    `The job's files hold ${Math.ceil(bytes / 1e6)} MB, and this stack allows ${maxInputMegabytes} MB. ` +
      `Compress or simplify the map, ${orRaise('maxInputMegabytes')}`,
  );
}

/** Returns the plan's estimated cost. */
export function checkPlan(
  plan: SearchPlan & { areas: number },
  config: Caps & Pick<Config, 'memory' | 'taskMemory'>,
): number {
  const { totalTasks, estimatedSeconds } = plan;
  const { maxTasks, maxCostUsd = Infinity } = config;
  if (totalTasks > maxTasks) {
    throw new OverCap(
      'over-limit',
      `The job needs ${totalTasks} tasks, and this stack allows ${maxTasks}. ` +
        `Lower its effort, starts or draws, ${orRaise('maxTasks')}`,
    );
  }
  if (estimatedSeconds > totalTasks * LONGEST_TASK_SECONDS) {
    throw new InputError(
      'over-limit',
      `Each task of this job would take about ${Math.round(estimatedSeconds / totalTasks)} s, too near Lambda's ` +
        'limit of 900 s. Use the fast method with more starts and draws, lower the effort, or use maxp run.',
    );
  }
  const usd = estimateCost(plannedUsage(plan, config));
  if (usd <= maxCostUsd) return usd;
  throw new OverCap(
    'over-limit',
    `The job is estimated to cost ${formatCost(usd)}, and this stack allows ${formatCost(maxCostUsd)} a run. ` +
      `Lower its effort, starts or draws, ${orRaise('maxCostUsd')}`,
  );
}

/** The refusal to go on with a run that has used this much, if it is over the cap. */
export function overspent(usage: Usage, { maxCostUsd = Infinity }: Caps): OverCap | undefined {
  const usd = estimateCost(usage);
  if (usd <= maxCostUsd) return undefined;
  return new OverCap(
    'over-limit',
    `The run was ended after using about ${formatCost(usd)}, retries included, as this stack allows ` +
      `${formatCost(maxCostUsd)} a run. Lower its effort, starts or draws, ${orRaise('maxCostUsd')}`,
  );
}
