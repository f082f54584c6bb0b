// Stands in for what the handlers share, so that they can run in a test. Import it before any of them.
import { DescribeExecutionCommand, ExecutionDoesNotExist, SFNClient } from '@aws-sdk/client-sfn';
import { vi } from 'vitest';
import { Executions } from '../../functions/cloud/executions.js';
import { resolveSettings } from '../../infra/settings.js';
import { memoryBucket } from './memory-s3.js';

/** DescribeExecution's quota outside the three largest regions. */
const [BUCKET_SIZE, REFILL_PER_SECOND] = [250, 10];
const UNKNOWN_FOR_MS = 20_000;

/** It throttles by a bucket of tokens, and does not know of an execution that has just started. */
class FakeStepFunctions {
  readonly executions = new Map<string, { status: string; started: number }>();
  calls = 0;
  throttled = 0;
  /** The calls a second that the rest of the account makes. */
  othersPerSecond = 0;
  tokens = BUCKET_SIZE;
  private refilled = Date.now();

  async send(command: object) {
    if (!(command instanceof DescribeExecutionCommand)) return {};
    this.calls++;
    const refill = ((REFILL_PER_SECOND - this.othersPerSecond) * (Date.now() - this.refilled)) / 1000;
    [this.tokens, this.refilled] = [Math.min(BUCKET_SIZE, this.tokens + refill), Date.now()];
    if (this.tokens < 1) {
      this.throttled++;
      throw Object.assign(new Error('Rate exceeded'), { name: 'ThrottlingException' });
    }
    this.tokens--;
    const execution = this.executions.get(command.input.executionArn!);
    if (execution && Date.now() - execution.started >= UNKNOWN_FOR_MS) return execution;
    throw new ExecutionDoesNotExist({ message: 'Execution Does Not Exist', $metadata: {} });
  }
}

const shared = vi.hoisted(() => ({ buckets: {}, config: {}, executions: { client: {} } }));

vi.mock('../../functions/shared/environment.js', () => ({
  buckets: shared.buckets,
  config: shared.config,
  clientOptions: {
    endpoint: 'http://127.0.0.1:9',
    region: 'us-east-1',
    credentials: { accessKeyId: 'test', secretAccessKey: 'test' },
  },
  logger: new Proxy({}, { get: () => () => {} }),
}));
vi.mock('../../functions/shared/executions.js', () => ({
  get executions() {
    return shared.executions;
  },
}));

/** Gives the handlers an empty stack with these settings. */
export function fakeStack(settings = {}) {
  const buckets = { input: memoryBucket(), results: memoryBucket(), scratch: memoryBucket() };
  const stepFunctions = new FakeStepFunctions();
  const executions = new Executions(
    Object.assign(Object.create(SFNClient.prototype), {
      send: (command: object) => stepFunctions.send(command),
    }),
  );
  const config = Object.assign(shared.config, { censusKeySecret: undefined }, resolveSettings(settings));
  Object.assign(shared.buckets, buckets);
  shared.executions = executions;
  return { ...buckets, config, executions, stepFunctions };
}
