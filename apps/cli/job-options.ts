// From the flags given, and the job file that they may name, to a job.
import { readFileSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import {
  type CommandSettings,
  InputError,
  isRecord,
  type Job,
  JOB_FORMAT,
  type Log,
  OPTIONS,
  type Order,
  orderOf,
  override,
  parseJobFile,
  parseStoredJob,
  readJobFields,
  ref,
  renameFiles,
  say,
} from '../../engine/index.js';
import { explainFileError } from '../node/disk.js';

export type Flags = Record<string, unknown>;

const MOST_JOB_BYTES = 10_000_000;

/** A file without a format may be new, and mean `compactness` as it is today. */
function warnOfUnstatedFormat(
  path: string,
  { formatVersion, compactness, criterion }: Flags,
  log: Log,
): void {
  if (formatVersion !== undefined || !(compactness ?? (isRecord(criterion) && criterion.compactness))) return;
  log.warn(
    'job-format',
    say`${ref.file(path)} has no "formatVersion", so it is of format 1, where "compactness" is the share of
      links cut. To weigh the regions' shapes, add "formatVersion": ${JOB_FORMAT}. To keep the meaning, add
      "formatVersion": 1.`,
  );
}

function readJobFile(path: string, map: string | undefined, log: Log): Record<string, unknown> {
  let bytes: Buffer;
  try {
    if (statSync(path).size > MOST_JOB_BYTES)
      throw new InputError(
        'over-limit',
        `${path} is too large for a job file. A map goes before the flags, without --job.`,
      );
    bytes = readFileSync(path);
  } catch (error) {
    throw explainFileError(error, `Cannot read the job file ${path}`);
  }
  const beside = (name: string) => (isAbsolute(name) ? name : join(dirname(path), name));
  try {
    const fields = readJobFields(bytes);
    const { job, command } = parseStoredJob(isRecord(fields) && map ? { map, ...fields } : fields);
    if (isRecord(fields)) warnOfUnstatedFormat(path, fields, log);
    return { ...renameFiles(job, beside), ...command, out: command.out && beside(command.out) };
  } catch (error) {
    if (error instanceof SyntaxError)
      throw new InputError('bad-job', `${path} is not valid JSON: ${error.message}`);
    throw error instanceof InputError ? new InputError('bad-job', `${path}: ${error.message}`) : error;
  }
}

/** The fields that the flags set. Commander holds the texts of a job's flags, and the value of any other. */
function readFlags(flags: Flags): Record<string, unknown> {
  const fields: Record<string, unknown> = {};
  const order: Order = {};
  for (const [field, { type, default: preset }] of OPTIONS) {
    const given = flags[field];
    // Commander reports the absence of --no-report as true, which must not override the file.
    if (given === undefined || (given === true && preset === true)) continue;
    const read = (earlier: unknown, text: string) => type.read(text, ref.option(field), earlier);
    fields[field] = Array.isArray(given) ? given.reduce(read, undefined) : given;
    if (type.shape.kind === 'pairs')
      order[field] = (given as string[]).flatMap((text) => Object.keys(read(undefined, text) as object));
  }
  return { ...fields, order: orderOf(order) };
}

/** Lays the flags over the job file. File names come out relative to the working folder. */
export function resolveCommand(
  map: string | undefined,
  flags: Flags,
  log: Log,
): { job: Job; command: CommandSettings } {
  const ofFile = typeof flags.job === 'string' ? readJobFile(flags.job, map, log) : {};
  const fields = override(ofFile, { ...readFlags(flags), ...(map !== undefined && { map }) });
  if (!fields.map)
    throw new InputError('usage', 'Name a map, or a job file with --job. See --help for examples.');
  return parseJobFile(fields, (field) => (field === 'map' ? 'MAP' : ref.option(field)));
}
