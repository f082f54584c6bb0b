// What passes between states: names and small numbers. Everything else is in S3.

export const STEPS = [
  'claim',
  'queue',
  'prepare',
  'initialize',
  'reduce',
  'improve',
  'select',
  'publish',
  'lost',
  'fail',
] as const;

export type Step = (typeof STEPS)[number];

/** Each is a Lambda, with its handler in the file of that name in functions/. */
export const FUNCTIONS = [...STEPS, 'schedule'] as const;

export type FunctionName = (typeof FUNCTIONS)[number];

/** An execution's input, unless an upload's event started it. */
export interface Request {
  job: string;
  /** Run even if these inputs have been run, or are running. */
  rerun?: boolean;
}

/** Enough to wait about an hour for Lambda's quota. */
export const MOST_THROTTLED_RETRIES = 120;

/** What a function is given. */
export interface Call<Input> {
  input: Input;
  /** The calls of this state before this one, those that Lambda turned away too. */
  retries: number;
}

/** What the first step is given. */
export interface Start extends Call<unknown> {
  execution: string;
  started: string;
}

/** What a Catch adds to a state, as `error`. */
export interface Caught {
  Error: string;
  Cause?: string;
}

export interface RunName {
  job: string;
  run: string;
}

/** What a task or a step used, over all its attempts. */
export interface Spent {
  seconds: number;
  gigabyteSeconds: number;
  /** Attempts that started and failed. */
  retries?: number;
  /** State transitions spent on waiting, for a turn or for Lambda's quota. */
  waits?: number;
}

export interface Usage extends Spent {
  tasks: number;
  rounds: number;
}

export type Cause = 'timeout' | 'memory' | 'throttling' | 'crash';
export type Losses = Partial<Record<Cause, number>>;

/** A task is `lost` if it failed for good. */
export type TaskResult = Partial<Spent> & { megabytes?: number; lost?: Cause };

export interface TaskInput extends RunName {
  round: number;
  task: number;
}

/** Why a run has no result. The exit codes are the command's. */
export interface Failure {
  exitCode: 1 | 2 | 3;
  /** That of the engine's error, if one was the cause. */
  code?: string;
  message: string;
  /** False for a crash or an outage, after which the same inputs may be run again. */
  final: boolean;
  /** Though final, it stands only until the stack's settings or its Census key change. */
  untilChanged?: boolean;
  cancelled?: boolean;
}

export interface RunState extends RunName {
  next: 'queue' | 'prepare' | 'initialize' | 'improve' | 'publish' | 'fail' | 'done';
  round: number;
  rounds: number;
  /** The numbers of the round's tasks. */
  tasks: number[];
  usage: Usage;
  peakMegabytes?: { task?: number; step?: number };
  losses?: Losses;
  /** How long a run that waits for its turn sleeps before it asks again. */
  waitSeconds?: number;
  /** Added by a Map state. */
  results?: TaskResult[];
  failure?: Failure;
  error?: Caught;
}

/** Why an execution ends without a run of its own. */
export type Skip =
  | { reason: 'incomplete'; message: string }
  | { reason: 'solved' | 'refused'; run: string }
  | { reason: 'running'; run: string; execution: string };

export type ClaimResult = RunState | (Request & { next: 'settle' }) | (Skip & { next: 'skip'; job?: string });
