import { EFFORTS, FULL_CORE_MEMORY } from '../functions/cloud/config.js';

export interface MaxpProps {
  /** Search tasks that one run has going at once. @default 100 */
  readonly concurrency?: number;
  /** Runs that go at once. Others wait for their turn. @default 5 */
  readonly maxRuns?: number;
  /** Megabytes for the steps that hold the whole map. @default 3008 */
  readonly memory?: number;
  /** Megabytes for a search task. Lambda gives one full core at 1769. @default 1769 */
  readonly taskMemory?: number;
  /** The highest effort that a job may ask for. By default any, as maxCostUsd bounds the bill. */
  readonly maxEffort?: 'quick' | 'normal' | 'thorough' | 'extreme';
  /** The most search tasks that a job may plan. @default 10000 */
  readonly maxTasks?: number;
  /** The most areas that a map may have. @default 1000000 */
  readonly maxAreas?: number;
  /** The most that a job's files may hold, as uploaded. @default 500 */
  readonly maxInputMegabytes?: number;
  /** The most that one run may cost in US dollars, as planned and as measured between rounds. @default 25 */
  readonly maxCostUsd?: number;
  /** How long a job's folder must be still before it runs. @default 15 */
  readonly settleSeconds?: number;
  /** When to look over the jobs: an EventBridge `rate(…)` or `cron(…)`, or `off`. @default 'rate(1 day)' */
  readonly schedule?: string;
  /** The name of a Secrets Manager secret that holds a Census Data API key as plain text. */
  readonly censusKeySecret?: string;
  /** An address to subscribe to alarms and to notices of updates. */
  readonly email?: string;
  /** Days to keep logs: one of CloudWatch's periods. @default 30 */
  readonly logDays?: number;
  /** Days to keep scratch files. @default 3 */
  readonly scratchDays?: number;
  /** Days to keep uploaded files. By default they stay. */
  readonly inputDays?: number;
  /** The ARN of your own symmetric KMS key, for all three buckets. By default S3's keys are used. */
  readonly kmsKeyArn?: string;
  /** Beginnings of job names, such as `asthma-`. Each gets a pair of policies that reach only those jobs. */
  readonly jobPrefixes?: readonly string[];
}

export type Settings = Required<Omit<MaxpProps, 'censusKeySecret' | 'email' | 'inputDays' | 'kmsKeyArn'>> &
  MaxpProps;

const DEFAULTS: Settings = {
  concurrency: 100,
  maxRuns: 5,
  memory: 3008,
  taskMemory: FULL_CORE_MEMORY,
  maxEffort: EFFORTS.at(-1)!,
  maxTasks: 10_000,
  maxAreas: 1_000_000,
  maxInputMegabytes: 500,
  maxCostUsd: 25,
  settleSeconds: 15,
  schedule: 'rate(1 day)',
  logDays: 30,
  scratchDays: 3,
  jobPrefixes: [],
};

type Check = [accepts: (value: unknown) => boolean, expected: string];

const whole = (least: number, most = Number.MAX_SAFE_INTEGER): Check => [
  (value) => Number.isInteger(value) && (value as number) >= least && (value as number) <= most,
  most === Number.MAX_SAFE_INTEGER
    ? `a whole number from ${least} up`
    : `a whole number from ${least} to ${most}`,
];
const oneOf = (...values: unknown[]): Check => [
  (value) => values.includes(value),
  `one of ${values.join(', ')}`,
];
const matching = (pattern: RegExp, expected: string): Check => [
  // A CDK token stands for a value that only CloudFormation knows.
  (value) => typeof value === 'string' && (pattern.test(value) || value.includes('${Token[')),
  expected,
];

// IAM would read *, ? and $ as patterns.
const isPrefix = (value: unknown): boolean => typeof value === 'string' && /^[\w.-]{1,64}$/.test(value);

const CHECKS: Record<keyof MaxpProps, Check> = {
  concurrency: whole(1, 1000),
  maxRuns: whole(1, 100),
  memory: whole(512, 10_240),
  taskMemory: whole(256, 10_240),
  maxEffort: oneOf(...EFFORTS),
  maxTasks: whole(1),
  maxAreas: whole(1),
  maxInputMegabytes: whole(1),
  maxCostUsd: [(value) => Number.isFinite(value) && (value as number) > 0, 'a number above 0'],
  settleSeconds: whole(1, 3600),
  schedule: matching(/^(off|(rate|cron)\(.+\))$/, 'rate(…), cron(…) or off'),
  censusKeySecret: matching(/^[\w/+=.@-]+$/, "a secret's name, not its ARN"),
  email: matching(/^\S+@\S+$/, 'an email address'),
  logDays: oneOf(
    1,
    3,
    5,
    7,
    14,
    30,
    60,
    90,
    120,
    150,
    180,
    365,
    400,
    545,
    731,
    1096,
    1827,
    2192,
    2557,
    2922,
    3288,
    3653,
  ),
  // A run may last a day.
  scratchDays: whole(2),
  inputDays: whole(2),
  kmsKeyArn: matching(/^arn:[\w-]+:kms:[\w-]+:\d{12}:key\/[\w-]+$/, "a KMS key's ARN, not its alias"),
  jobPrefixes: [
    (value) => Array.isArray(value) && value.every(isPrefix) && new Set(value).size === value.length,
    'a list of different prefixes, each of letters, digits, dots, hyphens and underscores',
  ],
};

export function resolveSettings(props: MaxpProps): Settings {
  const given = Object.entries(props).filter(([, value]) => value !== undefined);
  for (const [name, value] of given) {
    if (!Object.hasOwn(CHECKS, name)) {
      throw new Error(`${name} is not a setting. The settings are ${Object.keys(CHECKS).join(', ')}.`);
    }
    const [accepts, expected] = CHECKS[name as keyof MaxpProps];
    if (!accepts(value)) throw new Error(`${name} must be ${expected}, not ${JSON.stringify(value)}.`);
  }
  return { ...DEFAULTS, ...Object.fromEntries(given) };
}

function fromText(name: string, text: string): unknown {
  if (name === 'jobPrefixes') return text.split(',');
  const isNumber = name === 'inputDays' || typeof DEFAULTS[name as keyof Settings] === 'number';
  return isNumber && /^\d+(\.\d+)?$/.test(text) ? Number(text) : text;
}

/** Reads settings from CDK context, where values from the command line are text. */
export function settingsFromContext(context: Record<string, unknown>): Settings {
  // The CDK's own keys have a colon or a hyphen. So has `max-effort`, which must not be passed over in silence.
  const names = Object.keys(CHECKS).map((name) => name.toLowerCase());
  const isOurs = (name: string) => /^\w+$/.test(name) || names.includes(name.replaceAll('-', ''));
  const ours = Object.entries(context).filter(([name]) => isOurs(name));
  const typed = ours.map(([name, value]) => [
    name,
    typeof value === 'string' ? fromText(name, value) : value,
  ]);
  return resolveSettings(Object.fromEntries(typed) as MaxpProps);
}
