import { setTimeout as sleep } from 'node:timers/promises';
import {
  DescribeExecutionCommand,
  type DescribeExecutionOutput,
  ExecutionDoesNotExist,
  type SFNClient,
  StartExecutionCommand,
  StopExecutionCommand,
} from '@aws-sdk/client-sfn';
import type { Request } from '../../statemachine/state.js';

/** An execution, and when it took what it holds. */
export interface Holder {
  execution: string;
  claimed?: string;
}

export type IsRunning = (holder: Holder) => Promise<boolean>;

/** DescribeExecution is eventually consistent. AWS gives no figure, so this is generous. */
const UNKNOWN_AT_FIRST_MS = 5 * 60_000;
const [PATIENCE_MS, LONGEST_PAUSE_MS] = [5 * 60_000, 30_000];

const isThrottled = (error: unknown): boolean => (error as Error).name === 'ThrottlingException';

/** Waits out a quota of Step Functions. The SDK stops retrying once a client has had a hundred calls throttled. */
export async function patiently<T>(call: () => Promise<T>): Promise<T> {
  const deadline = Date.now() + PATIENCE_MS;
  for (let pauseMs = 1000; ; pauseMs = Math.min(2 * pauseMs, LONGEST_PAUSE_MS)) {
    try {
      return await call();
    } catch (error) {
      if (!isThrottled(error) || Date.now() > deadline) throw error;
      await sleep(Math.random() * pauseMs);
    }
  }
}

export class Executions {
  constructor(readonly client: SFNClient) {}

  /** Returns the execution's ARN. */
  async start(stateMachineArn: string, request: Request): Promise<string> {
    const command = new StartExecutionCommand({ stateMachineArn, input: JSON.stringify(request) });
    return (await patiently(() => this.client.send(command))).executionArn!;
  }

  async stop(executionArn: string): Promise<void> {
    const command = new StopExecutionCommand({ executionArn, error: 'Cancelled', cause: 'maxp cancel' });
    await patiently(() => this.client.send(command));
  }

  /** Undefined for one that Step Functions does not know yet, or has forgotten, as it does after 90 days. */
  async describe(executionArn: string): Promise<DescribeExecutionOutput | undefined> {
    try {
      return await this.client.send(new DescribeExecutionCommand({ executionArn }));
    } catch (error) {
      if (error instanceof ExecutionDoesNotExist) return undefined;
      throw error;
    }
  }

  private async askIfRunning({ execution, claimed }: Holder): Promise<boolean> {
    const described = await this.describe(execution);
    if (described) return described.status === 'RUNNING';
    return claimed !== undefined && Math.abs(Date.now() - Date.parse(claimed)) < UNKNOWN_AT_FIRST_MS;
  }

  readonly isRunning: IsRunning = (holder) => patiently(() => this.askIfRunning(holder));

  /** For a caller who will ask again anyway: true if the call is throttled. */
  readonly mayBeRunning: IsRunning = (holder) =>
    this.askIfRunning(holder).catch((error: unknown) => {
      if (!isThrottled(error)) throw error;
      return true;
    });
}
