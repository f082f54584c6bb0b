import { InputError } from '../messages/errors.js';
import { joined } from '../messages/text.js';
import { companionFiles } from '../io/index.js';
import { describeFault, type NameField } from './faults.js';
import { FORMAT_1_DEFAULTS, fromFormat1, JOB_FORMAT, UNSTATED_JOB_FORMAT } from './format.js';
import { COMMAND } from './options/command.js';
import { type CommandValues, JOB_OPTIONS, type JobValues } from './options/index.js';
import { jobFileSchema } from './schema.js';
import { isTableFile, type Rename } from './values.js';
import type { Order } from './order.js';

/** A job with its defaults filled in. Fields are the command's flags in camel case; engine/job/options/ says what they mean. */
export interface Job extends JobValues {
  formatVersion: typeof JOB_FORMAT;
  map: string;
  order?: Order;
}

/** What a job file may say about the command that runs it. */
export type CommandSettings = Partial<CommandValues>;

const FREELY_KEYED = JOB_OPTIONS.filter(
  ([
    ,
    {
      type: { shape },
    },
  ]) => shape.kind === 'pairs' && !shape.names,
).map(([field]) => field);
const MOST_FAULTS_SHOWN = 5;

/** zod skips a key named `__proto__`, so keys pass through it behind a prefix. */
function renameKeys(job: unknown, rename: (key: string) => string): unknown {
  if (!isRecord(job)) return job;
  const renamed = { ...job };
  for (const field of FREELY_KEYED) {
    const values = job[field];
    if (!isRecord(values)) continue;
    renamed[field] = Object.fromEntries(Object.entries(values).map(([key, value]) => [rename(key), value]));
  }
  return renamed;
}

/** Not an array, nor a Map or the like, whose content is not in its properties. */
export const isRecord = (value: unknown): value is Record<string, unknown> =>
  Object.prototype.toString.call(value) === '[object Object]';

export function parseJobFile(
  value: unknown,
  nameField: NameField = (field) => `"${field}"`,
): { job: Job; command: CommandSettings } {
  const guarded = renameKeys(value, (key) => key.replace(/^_+proto__$/, '_$&'));
  const parsed = jobFileSchema.safeParse(guarded, { reportInput: true });
  if (!parsed.success) {
    const faults = parsed.error.issues.slice(0, MOST_FAULTS_SHOWN);
    throw new InputError(
      'bad-job',
      joined(
        faults.map((issue) => describeFault(issue, nameField)),
        '\n',
      ),
    );
  }
  const { $schema, hashes, formatVersion, ...fields } = parsed.data;
  const entries = Object.entries(fields);
  const part = (ofCommand: boolean) =>
    Object.fromEntries(entries.filter(([field]) => Object.hasOwn(COMMAND.options, field) === ofCommand));
  const current = { formatVersion: JOB_FORMAT, ...part(false) };
  const job = renameKeys(current, (key) => key.replace(/^_(_+proto__)$/, '$1')) as Job;
  return { job: formatVersion === 1 ? fromFormat1(job) : job, command: part(true) };
}

/** The same for the fields of a file. */
export const parseStoredJob = (value: unknown): ReturnType<typeof parseJobFile> =>
  parseJobFile(
    isRecord(value)
      ? { formatVersion: UNSTATED_JOB_FORMAT, ...(value.formatVersion === 1 && FORMAT_1_DEFAULTS), ...value }
      : value,
  );

/** Checks a job and fills in its defaults. Throws an InputError that names each faulty field. */
export const parseJob = (value: unknown): Job => parseJobFile(value).job;

export const neighborFileOf = (job: Pick<Job, 'neighbors'>): string | undefined =>
  job.neighbors === 'rook' || job.neighbors === 'queen' ? undefined : job.neighbors;

export const nestFileOf = ({ nest }: Pick<Job, 'nest'>): string | undefined =>
  nest !== undefined && isTableFile(nest) ? nest : undefined;

/** The summary that maxp writes beside an assignments file. */
export const summaryBeside = (assignments: string): string => assignments.replace(/[^/\\]*$/, 'summary.json');

export const regionsBeside = (assignments: string): string => assignments.replace(/[^/\\]*$/, 'regions.csv');

/** The same job with each file name passed through `rename`. */
export function renameFiles(job: Job, rename: Rename): Job {
  const renamed = { ...job, map: rename(job.map) };
  for (const [field, { type }] of JOB_OPTIONS) {
    if (job[field] === undefined || !type.renameFiles) continue;
    Object.assign(renamed, { [field]: type.renameFiles(job[field], rename) });
  }
  return renamed;
}

/** Every file that the job reads. */
export function jobFiles(job: Job): { required: string[]; optional: string[] } {
  const required = new Set<string>();
  const results = [job.previous, nestFileOf(job)].filter((name) => name !== undefined);
  const optional = new Set(results.map(summaryBeside));
  if (job.previous !== undefined) optional.add(regionsBeside(job.previous));
  renameFiles(job, (name) => {
    const companions = companionFiles(name);
    for (const file of [name, ...companions.required]) required.add(file);
    for (const file of companions.optional) optional.add(file);
    return name;
  });
  return { required: [...required], optional: [...optional].filter((name) => !required.has(name)) };
}
