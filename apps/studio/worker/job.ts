// Between the form's texts and a job, by the same readers and spellers as the command's flags.
import {
  baseName,
  entriesInOrder,
  InputError,
  isDefault,
  isRecord,
  type Job,
  JOB_OPTIONS,
  type Option,
  type Order,
  ORDERED_FIELDS,
  orderOf,
  parseJobFile,
  parseStoredJob,
  readJobFields,
  ref,
  renameFiles,
  say,
  type Text,
} from '../../../engine/index.js';
import type { Requests, Settings } from '../types.js';
import { bytesOf } from './files.js';

const MOST_JOB_BYTES = 10_000_000;

function valueOf({ type }: Option, texts: string[], flag: Text): unknown {
  if (type.shape.kind === 'switch') return texts.at(-1) === 'true';
  // The form has a text for each item, so a comma in one is part of a name.
  if (type.shape.kind === 'list' && type.shape.commas) return texts;
  return texts.reduce<unknown>((earlier, text) => type.read(text, flag, earlier), undefined);
}

export function jobOf(settings: Settings): Job {
  const fields: Record<string, unknown> = { map: settings.map?.[0] };
  const order: Order = {};
  for (const [field, option] of JOB_OPTIONS) {
    const texts = settings[field] ?? [];
    if (texts.length === 0) continue;
    fields[field] = valueOf(option, texts, ref.option(field));
    if (option.type.shape.kind === 'pairs')
      order[field] = texts.flatMap((text) => Object.keys(valueOf(option, [text], '') as object));
  }
  return parseJobFile({ ...fields, order: orderOf(order) }, ref.option).job;
}

const givenOptions = (job: Job) =>
  JOB_OPTIONS.filter(([field, option]) => job[field] !== undefined && !isDefault(option, job[field]));

function settingsOf(job: Job): Settings {
  const settings: Settings = { map: [job.map] };
  for (const [field, { type, flag }] of givenOptions(job)) {
    if (flag === false) continue;
    settings[field] = type.shape.kind === 'list' ? [job[field]].flat().map(String) : type.spell(job[field]);
  }
  for (const field of ORDERED_FIELDS)
    if (settings[field]) settings[field] = entriesInOrder(job, field).map((entry) => entry.join('='));
  return settings;
}

/** A job file that says only what differs from the defaults. */
export function jobText(job: Job): string {
  const given = Object.fromEntries(givenOptions(job).map(([field]) => [field, job[field]]));
  return `${JSON.stringify({ formatVersion: job.formatVersion, map: job.map, ...given, order: job.order }, null, 2)}\n`;
}

/** A page sees no folders, so files are known by their names alone. */
function withBareNames(job: Job): Job {
  const pathByName = new Map<string, string>();
  return renameFiles(job, (path) => {
    const name = baseName(path);
    const other = pathByName.get(name) ?? path;
    if (other !== path)
      throw new InputError(
        'same-file-name',
        `${other} and ${path} have one name, and this page sees no folders. Rename one.`,
      );
    pathByName.set(name, path);
    return name;
  });
}

export const readJob: Requests['readJob'] = async (source) => {
  if (!/\.json$/i.test(source.name) || source.blob.size > MOST_JOB_BYTES) return undefined;
  try {
    const fields = readJobFields(await bytesOf(source));
    if (!isRecord(fields) || typeof fields.map !== 'string') return undefined;
    const { job } = parseStoredJob(fields);
    if (job.census) {
      throw new InputError(
        'bad-job',
        'it takes a table from the Census API, and this page makes no request. Run it once with maxp run, then drop its census.csv here with the map.',
      );
    }
    const settings = settingsOf(withBareNames(job));
    const isKept = (field: string) =>
      ['$schema', 'formatVersion', 'order', 'map'].includes(field) ||
      JOB_OPTIONS.some(([name, { flag }]) => name === field && flag !== false);
    return { settings, unused: Object.keys(fields).filter((field) => !isKept(field)) };
  } catch (error) {
    // Only a job must be strict JSON. The readers of maps and tables have their own messages.
    if (!/"map"\s*:\s*"/.test(await source.blob.slice(0, 2000).text())) return undefined;
    if (error instanceof SyntaxError)
      throw new InputError('bad-job', say`${ref.file(source.name)} is not valid JSON: ${error.message}`);
    throw error instanceof InputError ? error.reworded(say`${ref.file(source.name)}: ${error.text}`) : error;
  }
};
