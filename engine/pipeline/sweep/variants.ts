// What a sweep varies, and the job for each value.
import { sweepForms } from '../../job/describe.js';
import { type Job, parseJobFile } from '../../job/job.js';
import { JOB_OPTIONS, OPTIONS } from '../../job/options/index.js';
import { likenessOf, override } from '../../job/override.js';
import { readNumber } from '../../job/values.js';
import { InputError } from '../../messages/errors.js';
import { count } from '../../messages/phrases.js';
import * as ref from '../../messages/ref.js';
import { flagOf } from '../../messages/render.js';
import { nearestName } from '../../messages/suggest.js';
import { say } from '../../messages/text.js';

const MOST_VALUES = 10_000;
const VARY = ref.option('vary');
const LIMIT_FIELDS = ['min', 'max', 'maxCv', 'equal', 'target'];

export interface Variant {
  value: number;
  job: Job;
}

export interface Variation {
  /** As it was written, and as the files call it: `min:pop=5,10` and `min pop`. */
  vary: string;
  parameter: string;
  variants: Variant[];
  variesLimit: boolean;
  /** The variants differ only in their search. */
  isOneProblem: boolean;
}

export interface SweepRequest extends Variation {
  job: Job;
  /** Where the files will lie, for the commands that the page quotes. */
  folder: string;
  /** A confidential `--stat` then stops the sweep, and is not just left out. */
  needsStats: boolean;
}

const sweepable = (kind: string) =>
  JOB_OPTIONS.filter(([, { sweep, type }]) => sweep && type.shape.kind === kind).map(([field]) => field);
const KEYED = sweepable('pairs');
const PLAIN = sweepable('number');

const nameOf = (field: string): string => flagOf(field).slice(2);

function readValues(text: string): number[] {
  const range = text.split(':');
  const isRange = range.length === 3;
  const numbers = (isRange ? range : text.split(',')).map((item) => readNumber(item, VARY));
  const [from, to, step] = numbers;
  const length = isRange ? Math.floor((to - from) / step + 1e-9) + 1 : numbers.length;
  if (!(length >= 1 && length <= MOST_VALUES)) {
    throw new InputError(
      'usage',
      say`${VARY} must give from 1 to ${count(MOST_VALUES)} values, as a list or as FROM:TO:STEP.`,
    );
  }
  // Rounding keeps 0.1 steps at 0.3, not 0.30000000000000004.
  return isRange ? Array.from({ length }, (_, at) => Number((from + at * step).toPrecision(12))) : numbers;
}

/** Finds the job's field and, for an option that takes NAME=VALUE, the name. */
function readTarget(target: string, job: Job): { field: keyof Job; key?: string } {
  const [, option, key] = /^(?:--)?([^:= ]*)(?:[:= ](.+))?$/.exec(target) ?? [];
  const plain = PLAIN.find((field) => [field, nameOf(field)].includes(target.replace(/^--/, '')));
  if (plain) return { field: plain };
  const keyed = KEYED.find((field) => [field, nameOf(field)].includes(option));
  const keys = keyed ? Object.keys(job[keyed] as object) : [];
  const onlyKey = keys.length === 1 ? keys[0] : undefined;
  if (keyed && (key ?? onlyKey)) return { field: keyed, key: key ?? onlyKey };
  if (Object.keys(job.min).map(likenessOf).includes(likenessOf(target))) return { field: 'min', key: target };

  const nearest = keyed ? `${nameOf(keyed)}:NAME` : nearestName(target, PLAIN.map(nameOf));
  const hint = nearest ? `Did you mean ${nearest}?` : `It takes ${sweepForms().join(', ')}.`;
  throw new InputError('usage', say`${VARY} cannot vary ${ref.value(target)}. ${hint}`);
}

/** Reads `min:population=1000,2000` or `compactness=0:1:0.25` into one job for each value. */
export function parseVary(text: string, job: Job): Variation {
  const at = text.lastIndexOf('=');
  if (at < 1)
    throw new InputError(
      'usage',
      say`${VARY} needs OPTION=VALUES, as in min:population=1000,2000, not ${ref.value(text)}.`,
    );
  const { field, key } = readTarget(text.slice(0, at).trim(), job);
  const variants = [...new Set(readValues(text.slice(at + 1)))].map((value) => {
    const setting = key === undefined ? value : { [key]: value };
    return {
      value,
      job: parseJobFile(override({ ...job }, { [field]: setting }), (name) => say`${VARY} ${nameOf(name)}`)
        .job,
    };
  });
  return {
    vary: text,
    parameter: key === undefined ? nameOf(field) : `${nameOf(field)} ${key}`,
    variants,
    variesLimit: LIMIT_FIELDS.includes(field),
    isOneProblem: OPTIONS.get(field)?.changesProblem === 'no',
  };
}
