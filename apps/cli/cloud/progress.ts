// Reads how far a run has come from its execution's history.
import { setTimeout as sleep } from 'node:timers/promises';
import { ExecutionDoesNotExist, paginateGetExecutionHistory } from '@aws-sdk/client-sfn';
import { counted, InputError } from '../../../engine/index.js';
import { type Executions, patiently } from '../../../functions/cloud/executions.js';
import type { ClaimResult, RunState, Skip } from '../../../statemachine/state.js';
import { RunCrash } from './connection.js';

const [POLL_MS, QUEUED_POLL_MS] = [1000, 10_000];

async function searchHistory({ client }: Executions, executionArn: string): Promise<RunState | undefined> {
  const pages = paginateGetExecutionHistory({ client, pageSize: 20 }, { executionArn, reverseOrder: true });
  for await (const { events = [] } of pages) {
    for (const event of events) {
      const input = JSON.parse(event.stateEnteredEventDetails?.input ?? '{}') as ClaimResult;
      if ('usage' in input) return input;
    }
  }
  return undefined;
}

/** The last state that the execution's own run was in, or undefined until it has claimed one. */
export const readState = (executions: Executions, execution: string): Promise<RunState | undefined> =>
  patiently(() => searchHistory(executions, execution)).catch((error: unknown) => {
    if (!(error instanceof ExecutionDoesNotExist)) throw error;
    return undefined;
  });

export function describeStep(state: RunState | undefined): string {
  if (!state) return "Checking the job's folder";
  const tasks = counted(state.tasks.length, 'task');
  if (state.next === 'queue') return 'Waiting for its turn, as maxRuns others are going';
  if (state.next === 'prepare') return 'Reading the map';
  if (state.next === 'initialize') return `Growing regions, in ${tasks}`;
  if (state.next === 'improve') return `Improving, round ${state.round} of ${state.rounds}, in ${tasks}`;
  return state.next === 'fail' ? 'Recording a failure' : 'Verifying and writing';
}

export interface Followed {
  run: string;
  /** Set if an earlier run of the same inputs stands in for a new one. */
  earlier?: Skip['reason'];
  /** Set if the execution has ended. */
  status?: string;
}

/** Polls until `isEnough` or the end. If another execution holds the claim, follows that one instead. */
export async function follow(
  executions: Executions,
  execution: string,
  isEnough: (state: RunState | undefined) => boolean,
): Promise<Followed> {
  for (;;) {
    // For a moment, Step Functions may not know of an execution that it has just started.
    const described = await patiently(() => executions.describe(execution));
    const { status = 'RUNNING', output, cause } = described ?? {};
    const end = status === 'SUCCEEDED' ? (JSON.parse(output!) as ClaimResult) : undefined;
    if (end?.next === 'skip') {
      if (end.reason === 'incomplete')
        throw new InputError('folder-changed', `The job's folder changed meanwhile. ${end.message}`);
      if (end.reason !== 'running') return { run: end.run, earlier: end.reason, status };
      execution = end.execution;
      continue;
    }
    const state = await readState(executions, execution);
    if (status !== 'RUNNING') {
      if (state) return { run: state.run, status };
      throw new RunCrash(`The execution ended as ${status} before it began a run. ${cause ?? ''}`);
    }
    if (isEnough(state) && state) return { run: state.run };
    await sleep(state?.next === 'queue' ? QUEUED_POLL_MS : POLL_MS);
  }
}
