import {
  flagOf,
  InputError,
  type Job,
  JOB_OPTIONS,
  likenessOf,
  nearestName,
  override,
  parseJobFile,
  readNumber,
  sweepForms,
  type Variant,
} from '../../../engine/index.js';

const MOST_VALUES = 200;

const sweepable = (kind: string) =>
  JOB_OPTIONS.filter(([, { sweep, type }]) => sweep && type.shape.kind === kind).map(([field]) => field);
const KEYED = sweepable('pairs');
const PLAIN = sweepable('number');

const nameOf = (field: string): string => flagOf(field).slice(2);

function readValues(text: string): number[] {
  const range = text.split(':');
  const numbers = (range.length === 3 ? range : text.split(',')).map((item) => readNumber(item, '--vary'));
  if (range.length !== 3) return numbers;
  const [from, to, step] = numbers;
  const count = Math.floor((to - from) / step + 1e-9) + 1;
  if (!(count >= 1 && count <= MOST_VALUES)) {
    throw new InputError(
      'usage',
      `--vary ${text} must give from 1 to ${MOST_VALUES} values. The form is FROM:TO:STEP.`,
    );
  }
  // Rounding keeps 0.1 steps at 0.3, not 0.30000000000000004.
  return Array.from({ length: count }, (_, at) => Number((from + at * step).toPrecision(12)));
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
  throw new InputError('usage', `--vary cannot vary "${target}". ${hint}`);
}

/** Reads `min:population=1000,2000` or `compactness=0:1:0.25` into one job for each value. */
export function parseVary(text: string, job: Job): { parameter: string; variants: Variant[] } {
  const at = text.lastIndexOf('=');
  if (at < 1)
    throw new InputError(
      'usage',
      `--vary needs OPTION=VALUES, as in min:population=1000,2000, not "${text}".`,
    );
  const { field, key } = readTarget(text.slice(0, at).trim(), job);
  const variants = [...new Set(readValues(text.slice(at + 1)))].map((value) => {
    const setting = key === undefined ? value : { [key]: value };
    return {
      value,
      job: parseJobFile(override({ ...job }, { [field]: setting }), (name) => `--vary ${nameOf(name)}`).job,
    };
  });
  return { parameter: key === undefined ? nameOf(field) : `${nameOf(field)} ${key}`, variants };
}
