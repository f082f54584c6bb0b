import {
  DescribeExecutionCommand,
  type DescribeExecutionOutput,
  ExecutionDoesNotExist,
  type SFNClient,
  StartExecutionCommand,
  StopExecutionCommand,
} from '@aws-sdk/client-sfn';
import type { Request } from '../../statemachine/state.js';

export class Executions {
  constructor(readonly client: SFNClient) {}

  /** Returns the execution's ARN. */
  async start(stateMachineArn: string, request: Request): Promise<string> {
    const command = new StartExecutionCommand({ stateMachineArn, input: JSON.stringify(request) });
    return (await this.client.send(command)).executionArn!;
  }

  async stop(executionArn: string): Promise<void> {
    await this.client.send(
      new StopExecutionCommand({ executionArn, error: 'Cancelled', cause: 'maxp cancel' }),
    );
  }

  /** Undefined for one that Step Functions has forgotten, as it does after 90 days. */
  async describe(executionArn: string): Promise<DescribeExecutionOutput | undefined> {
    try {
      return await this.client.send(new DescribeExecutionCommand({ executionArn }));
    } catch (error) {
      if (error instanceof ExecutionDoesNotExist) return undefined;
      throw error;
    }
  }

  readonly isRunning = async (executionArn: string): Promise<boolean> =>
    (await this.describe(executionArn))?.status === 'RUNNING';
}
