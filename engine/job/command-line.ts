import { baseName, shellWord } from '../messages/phrases.js';
import { flagOf } from '../messages/render.js';
import { isRecord, type Job } from './job.js';
import { defaultOf, isDefault, type Option } from './option.js';
import { JOB_OPTIONS, SEARCH_FIELDS } from './options/index.js';
import { namesInOrder } from './order.js';
import { splitNamedFile } from './values.js';

function wordsOf(field: string, option: Option, value: unknown, order?: string[]): string[] {
  if (option.flag === false || isDefault(option, value)) return [];
  if (typeof value === 'boolean') return [flagOf(value ? field : `no-${field}`)];
  const parts =
    order && isRecord(value) ? namesInOrder(value, order).map((name) => ({ [name]: value[name] })) : [value];
  return parts.flatMap(option.type.spell).flatMap((text) => [flagOf(field), text]);
}

/** The words after `maxp run` that give this job, with defaults left out. Reports show it. */
export function commandLineOf(job: Job, more: string[] = []): string {
  const { map, census } = job;
  const words = JOB_OPTIONS.flatMap(([field, option]) =>
    wordsOf(field, option, job[field], job.order?.[field]),
  );
  // A Census source has no flag; the table that it fetched lies with the result.
  if (census) words.push(...(job.tableId.length === 0 ? ['--table', 'census.json'] : ['--job', 'job.json']));
  return [map, ...words, ...more].map(shellWord).join(' ');
}

/** The `maxp publish` command for this job and partition. It has no use for the options of a search. */
export function publishLineOf(job: Job, assignments: string, out = 'out'): string {
  const searching = JOB_OPTIONS.filter(([field]) => SEARCH_FIELDS.includes(field));
  const defaults = Object.fromEntries(searching.map(([field, option]) => [field, defaultOf(option)]));
  return `maxp publish ${commandLineOf({ ...job, ...defaults }, ['--assignments', assignments])} --out ${out}`;
}

/** Reports are named for their map. */
export const titleOf = (job: Job): string => job.map.replace(/^.*[/\\]/, '');

/** The files that a map's source line names. */
export const sourcesOf = ({ map, table, records }: Job): string[] => [
  ...new Set([...records.map((entry) => splitNamedFile(entry).file), ...table, map].map(baseName)),
];
