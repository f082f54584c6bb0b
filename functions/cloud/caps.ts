// A job file is untrusted, so the stack's settings limit what it can spend.
import { InputError } from '../../engine/messages/errors.js';
import * as ref from '../../engine/messages/ref.js';
import { say, type Text } from '../../engine/messages/text.js';
import type { Job } from '../../engine/job/job.js';
import type { SearchPlan } from '../../engine/solver/solve/types.js';
import type { Usage } from '../../statemachine/state.js';
import { type Caps, type Config, EFFORTS, FULL_CORE_MEMORY, FUNCTION_SECONDS } from './config.js';
import { estimateCost, formatCost, mapSeconds, plannedUsage, slowdownAt } from './cost.js';

/** Half of Lambda's limit, since estimates are rough. */
const LONGEST_CALL_SECONDS = FUNCTION_SECONDS / 2;

/** A refusal that other settings of the stack would lift. */
export class OverCap extends InputError {}

type Plan = SearchPlan & { areas: number };
type Memory = Pick<Config, 'memory' | 'taskMemory'>;

const orRaise = (setting: keyof Config): string => `or deploy the stack with a higher ${setting}.`;

const lowerOrRaise = (setting: keyof Config): Text =>
  say`Lower ${ref.option('effort')}, ${ref.option('starts')} or ${ref.option('draws')}, ${orRaise(setting)}`;

export function checkEffort({ effort }: Job, { maxEffort }: Caps): void {
  if (EFFORTS.indexOf(effort) <= EFFORTS.indexOf(maxEffort)) return;
  throw new InputError(
    'over-limit',
    say`The job asks for ${ref.option('effort', effort)}, and this stack allows ${maxEffort} at most. Lower it,
      ${orRaise('maxEffort')}`,
  );
}

export function checkInputSize(bytes: number, { maxInputMegabytes }: Caps): void {
  if (bytes <= maxInputMegabytes * 1e6) return;
  throw new InputError(
    'over-limit',
    say`The job's files hold ${Math.ceil(bytes / 1e6)} MB, and this stack allows ${maxInputMegabytes} MB. Compress or
      simplify the map, ${orRaise('maxInputMegabytes')}`,
  );
}

function checkTimes({ areas, longestTaskSeconds = 0 }: Plan, { memory, taskMemory }: Memory): void {
  const tooLong = (what: string, seconds: number, advice: Text): OverCap =>
    new OverCap(
      'over-limit',
      say`${what} would take about ${Math.round(seconds)} s, too near Lambda's limit of ${FUNCTION_SECONDS} s.
        ${advice}`,
    );
  const orBuySpeed = (setting: keyof Memory, given: number): string =>
    given < FULL_CORE_MEMORY
      ? `or deploy the stack with a higher ${setting}: it buys speed up to ${FULL_CORE_MEMORY}.`
      : 'or use maxp run.';

  const taskSeconds = longestTaskSeconds * slowdownAt(taskMemory);
  if (taskSeconds > LONGEST_CALL_SECONDS) {
    const advice = say`Use ${ref.option('method', 'fast')} with a lower ${ref.option('effort')},
      ${orBuySpeed('taskMemory', taskMemory)}`;
    throw tooLong('The longest tasks of this job', taskSeconds, advice);
  }
  const stepSeconds = mapSeconds(areas, memory) / 2;
  if (stepSeconds > LONGEST_CALL_SECONDS)
    throw tooLong('Writing the results', stepSeconds, `Split the map, ${orBuySpeed('memory', memory)}`);
}

/** Returns the plan's estimated cost. */
export function checkPlan(plan: Plan, config: Caps & Memory): number {
  const { maxTasks, maxCostUsd = Infinity } = config;
  if (plan.totalTasks > maxTasks) {
    throw new OverCap(
      'over-limit',
      say`The job needs ${plan.totalTasks} tasks, and this stack allows ${maxTasks}. ${lowerOrRaise('maxTasks')}`,
    );
  }
  checkTimes(plan, config);
  const usd = estimateCost(plannedUsage(plan, config));
  if (usd <= maxCostUsd) return usd;
  throw new OverCap(
    'over-limit',
    say`The job is estimated to cost ${formatCost(usd)}, and this stack allows ${formatCost(maxCostUsd)} a run.
      ${lowerOrRaise('maxCostUsd')}`,
  );
}

/** The refusal to go on with a run that has used this much, if it is over the cap. */
export function overspent(usage: Usage, { maxCostUsd = Infinity }: Caps): OverCap | undefined {
  const usd = estimateCost(usage);
  if (usd <= maxCostUsd) return undefined;
  return new OverCap(
    'over-limit',
    say`The run was ended after using about ${formatCost(usd)}, retries and waits included, as this stack allows
      ${formatCost(maxCostUsd)} a run. ${lowerOrRaise('maxCostUsd')}`,
  );
}
