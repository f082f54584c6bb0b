import type { Effort } from '../../engine/solver/solve/types.js';

export { type Effort, EFFORTS } from '../../engine/solver/solve/types.js';

/** What a job may ask for. */
export interface Caps {
  maxEffort: Effort;
  maxTasks: number;
  maxAreas: number;
  maxInputMegabytes: number;
  /** The commands may meet an older stack, which has none. */
  maxCostUsd?: number;
}

/** What the functions and the commands know about their stack. */
export interface Config extends Caps {
  inputBucket: string;
  resultsBucket: string;
  scratchBucket: string;
  topicArn: string;
  censusKeySecret?: string;
  settleSeconds: number;
  concurrency: number;
  maxRuns: number;
  inputDays?: number;
  memory: number;
  taskMemory: number;
}

/** Lambda's processor time is in proportion to its memory, and this many MB buy one core. No step uses more. */
export const FULL_CORE_MEMORY = 1769;

/** Lambda's limit on one call, which every function has. */
export const FUNCTION_SECONDS = 900;

/** Functions get their Config as JSON in this variable, and the commands in the stack's output of this name. */
export const CONFIG_VARIABLE = 'MAXP_CONFIG';
export const CONFIG_OUTPUT = 'MaxpConfig';
export const STATE_MACHINE_VARIABLE = 'MAXP_STATE_MACHINE';
export const STATE_MACHINE_OUTPUT = 'StateMachine';
export const LOG_GROUP_OUTPUT = 'LogGroup';
/** Comma-separated, and absent if there are none. */
export const PREFIXES_OUTPUT = 'JobPrefixes';
export const DEFAULT_STACK = 'Maxp';

/** The code and text of the error for a Census job on a stack without `censusKeySecret`. */
export const NO_CENSUS_SECRET = [
  'no-census-secret',
  'The job reads the Census Data API, and the stack has no key. Store yours in Secrets Manager, and deploy ' +
    'the stack with censusKeySecret set to the name of that secret.',
] as const;
