// The state machine, in plain JSONPath. Handlers report bad input as a result whose `next` is `fail`, so whatever
// a handler throws is worth retrying.
import { MOST_THROTTLED_RETRIES, type Step } from './state.js';

export interface DefinitionSettings {
  arnByStep: Record<Step, string>;
  concurrency: number;
  settleSeconds: number;
}

type State = Record<string, unknown>;

const RUN_SECONDS = 24 * 60 * 60;

const RETRY = [
  // Tasks of several runs may queue for a small quota.
  {
    ErrorEquals: ['Lambda.TooManyRequestsException'],
    IntervalSeconds: 2,
    BackoffRate: 2,
    MaxDelaySeconds: 60,
    MaxAttempts: MOST_THROTTLED_RETRIES,
    JitterStrategy: 'FULL',
  },
  {
    ErrorEquals: [
      'Lambda.ServiceException',
      'Lambda.AWSLambdaException',
      'Lambda.SdkClientException',
      'Lambda.ClientExecutionTimeoutException',
    ],
    IntervalSeconds: 2,
    BackoffRate: 2,
    MaxAttempts: 6,
  },
  // The same work would take as long again, and be billed again.
  { ErrorEquals: ['Sandbox.Timedout'], MaxAttempts: 0 },
  { ErrorEquals: ['States.ALL'], IntervalSeconds: 1, BackoffRate: 3, MaxAttempts: 2 },
];

const catchInto = (state: string): State[] => [
  { ErrorEquals: ['States.ALL'], ResultPath: '$.error', Next: state },
];
const CATCH = catchInto('Record failure');

const CALL = { 'input.$': '$', 'retries.$': '$$.State.RetryCount' };
const START = { ...CALL, 'execution.$': '$$.Execution.Id', 'started.$': '$$.Execution.StartTime' };

const when = (next: string, state: string): State => ({
  Variable: '$.next',
  StringEquals: next,
  Next: state,
});

/** Goes where the last step's `next` says, among `stateByNext`. */
function branch(stateByNext: Record<string, string>): State {
  const choices = Object.entries(stateByNext).map(([next, state]) => when(next, state));
  return { Type: 'Choice', Choices: choices, Default: 'Record failure' };
}

export function defineStateMachine({ arnByStep, concurrency, settleSeconds }: DefinitionSettings): State {
  const call = (step: Step): State => ({
    Type: 'Task',
    Resource: arnByStep[step],
    Parameters: CALL,
    Retry: RETRY,
  });
  const task = (step: Step, next: string): State => ({ ...call(step), Catch: CATCH, Next: next });

  // An inline Map runs only 40 at once, and its tasks would fill the execution's history.
  const fanOut = (step: Step, name: string, next: string): State => ({
    Type: 'Map',
    Label: name,
    ItemsPath: '$.tasks',
    ItemSelector: { 'job.$': '$.job', 'run.$': '$.run', 'round.$': '$.round', 'task.$': '$$.Map.Item.Value' },
    MaxConcurrency: concurrency,
    ItemProcessor: {
      ProcessorConfig: { Mode: 'DISTRIBUTED', ExecutionType: 'STANDARD' },
      StartAt: `${name} task`,
      States: {
        [`${name} task`]: { ...call(step), Catch: catchInto(`${name} task lost`), End: true },
        // A thousand whole causes would not fit in a state, so this step logs one and returns its kind.
        // The step after the Map decides whether too many were lost.
        [`${name} task lost`]: { ...call('lost'), Catch: catchInto(`${name} cause lost`), End: true },
        // Nothing tells what the two steps before this used, so both count as throttled to the end.
        [`${name} cause lost`]: {
          Type: 'Pass',
          Result: { lost: 'crash', waits: 2 * MOST_THROTTLED_RETRIES },
          End: true,
        },
      },
    },
    ResultPath: '$.results',
    Catch: CATCH,
    Next: next,
  });

  return {
    Comment: 'Regionalizes the job in one folder of the input bucket',
    TimeoutSeconds: RUN_SECONDS,
    StartAt: 'Upload?',
    States: {
      'Upload?': {
        Type: 'Choice',
        Choices: [{ Variable: '$.detail', IsPresent: true, Next: 'Settle' }],
        Default: 'Claim',
      },
      Settle: { Type: 'Wait', Seconds: settleSeconds, Next: 'Claim' },
      Claim: {
        ...call('claim'),
        Parameters: START,
        Catch: catchInto('Record failed claim'),
        Next: 'Claimed?',
      },
      'Claimed?': branch({
        settle: 'Settle',
        skip: 'Nothing to run',
        queue: 'Wait for a turn',
        prepare: 'Prepare',
      }),
      'Wait for a turn': { Type: 'Wait', SecondsPath: '$.waitSeconds', Next: 'Ask for a turn' },
      'Ask for a turn': task('queue', 'Claimed?'),
      'Nothing to run': { Type: 'Succeed' },
      Prepare: task('prepare', 'Prepared?'),
      'Prepared?': branch({ initialize: 'Initialize', publish: 'Publish' }),
      Initialize: fanOut('initialize', 'Initialize', 'Reduce'),
      Reduce: task('reduce', 'Another round?'),
      'Another round?': branch({ improve: 'Improve', publish: 'Publish' }),
      Improve: fanOut('improve', 'Improve', 'Select'),
      Select: task('select', 'Another round?'),
      Publish: task('publish', 'Published?'),
      'Published?': branch({ done: 'Solved' }),
      Solved: { Type: 'Succeed' },
      'Record failure': { ...call('fail'), Next: 'Failed' },
      'Record failed claim': { ...call('fail'), Parameters: START, Next: 'Failed' },
      Failed: { Type: 'Fail', Error: 'RunFailed', CausePath: '$.failure.message' },
    },
  };
}
