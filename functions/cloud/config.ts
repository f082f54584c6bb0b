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
