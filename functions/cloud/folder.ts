// Reads a job's folder: its job file, and the current version of each file that it names.
import { createHash } from 'node:crypto';
import { posix } from 'node:path';
import { InputError } from '../../engine/messages/errors.js';
import * as ref from '../../engine/messages/ref.js';
import { say } from '../../engine/messages/text.js';
import { isRecord, type Job, jobFiles, parseStoredJob, renameFiles } from '../../engine/job/job.js';
import type { Bucket, ObjectVersion } from './bucket.js';
import { checkEffort, checkInputSize } from './caps.js';
import type { Caps } from './config.js';
import { JOB_FILE, jobFolder } from './layout.js';
import { readJobFields } from '../../engine/job/job-text.js';

const LARGEST_JOB_FILE_BYTES = 1e6;
const MOST_FILES = 200;
const LONGEST_PATH_BYTES = 800;

export interface PinnedFile {
  name: string;
  version: string;
  sha256: string;
}

/** A folder's content at one moment. */
export interface Snapshot {
  /** A hash of the job and of its files' content. */
  inputs: string;
  files: PinnedFile[];
  /** The parsed job file; undefined if it is refused. */
  spec?: Job;
  refusal?: { code: string; message: string; jobFileEtag: string };
}

export interface Incomplete {
  /** Says what is missing. */
  incomplete: string;
  spec?: Job;
}

export interface Listing {
  spec: Job;
  /** The job file as written, less its hashes. */
  fields: Record<string, unknown>;
  hashes?: Map<string, unknown>;
  versions: Map<string, ObjectVersion>;
  modified: Date;
}

export const hashOf = (...parts: unknown[]): string =>
  createHash('sha256').update(JSON.stringify(parts)).digest('hex');

const lacking = (names: string[]): Incomplete => ({ incomplete: `The folder lacks ${names.join(', ')}.` });

function insideFolder(name: string): string {
  const path = posix.normalize(name);
  const isOutside = /^(\/|\.\.?(\/|$)|[a-z][a-z0-9]*:\/)|\\/i.test(path);
  if (!isOutside && Buffer.byteLength(path) <= LONGEST_PATH_BYTES) return path;
  throw new InputError(
    'bad-job',
    say`It names ${ref.file(name.slice(0, 200))}, which is not a file in the job's folder. Upload the file beside
      ${JOB_FILE}, and name it by its path from there.`,
  );
}

function parseJobBytes(bytes: Uint8Array): Pick<Listing, 'spec' | 'fields' | 'hashes'> {
  try {
    const value = readJobFields(bytes);
    const spec = renameFiles(parseStoredJob(value).job, insideFolder);
    const { hashes, ...fields } = value as Record<string, unknown>;
    return { spec, fields, hashes: isRecord(hashes) ? new Map(Object.entries(hashes)) : undefined };
  } catch (error) {
    if (error instanceof SyntaxError)
      throw new InputError('bad-job', `${JOB_FILE} is not valid JSON: ${error.message}`);
    throw error instanceof InputError ? error.reworded(say`${JOB_FILE}: ${error.text}`) : error;
  }
}

async function listFiles(input: Bucket, folder: string, jobFile: ObjectVersion, caps: Caps) {
  if (jobFile.size > LARGEST_JOB_FILE_BYTES)
    throw new InputError('over-limit', `${JOB_FILE} is larger than 1 MB.`);
  const bytes = await input.get(folder + JOB_FILE, jobFile.version);
  if (!bytes) return lacking([JOB_FILE]);
  const { spec, fields, hashes } = parseJobBytes(bytes);
  checkEffort(spec, caps);

  const { required, optional } = jobFiles(spec);
  // An optional file that was not submitted is left over from an earlier upload.
  const names = [...required, ...optional.filter((name) => hashes?.has(name) ?? true)];
  if (names.length > MOST_FILES)
    throw new InputError('over-limit', `${JOB_FILE} names more than ${MOST_FILES} files.`);
  const heads = await Promise.all(names.map((name) => input.head(folder + name)));
  const versions = new Map(names.flatMap((name, at) => (heads[at] ? [[name, heads[at]] as const] : [])));
  const missing = (hashes ? names : required).filter((name) => !versions.has(name));
  if (missing.length > 0) return { ...lacking(missing), spec };

  const all = [jobFile, ...versions.values()];
  checkInputSize(
    all.reduce((sum, { size }) => sum + size, 0),
    caps,
  );
  const modified = new Date(Math.max(...all.map((file) => file.modified.getTime())));
  return { spec, fields, hashes, versions, modified };
}

/** Reads no file but the job file. A job that cannot run at all comes back as a finished Snapshot. */
export async function listFolder(
  input: Bucket,
  name: string,
  caps: Caps,
): Promise<Listing | Incomplete | Snapshot> {
  const jobFile = await input.head(jobFolder(name) + JOB_FILE);
  if (!jobFile) return lacking([JOB_FILE]);
  try {
    return await listFiles(input, jobFolder(name), jobFile, caps);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { code, message } = error;
    // The stored refusal quotes a cap, so another cap makes another refusal.
    const inputs = hashOf(jobFile.etag, code, caps.maxEffort, caps.maxInputMegabytes);
    return { inputs, files: [], refusal: { code, message, jobFileEtag: jobFile.etag } };
  }
}

/** Hashes a listing's files, but for versions that are `known`. */
export async function pinFiles(
  input: Bucket,
  name: string,
  { spec, fields, hashes, versions }: Listing,
  known: PinnedFile[] = [],
): Promise<Snapshot | Incomplete> {
  const read = await Promise.all(
    [...versions].map(async ([file, { version }]) => {
      const same = known.find((pinned) => pinned.name === file && pinned.version === version);
      return same ?? { name: file, version, sha256: await input.sha256(jobFolder(name) + file, version) };
    }),
  );
  const files = read.filter((file): file is PinnedFile => file.sha256 !== undefined);
  // The job may have been deleted since it was listed.
  const gone = read.filter(({ sha256 }) => sha256 === undefined).map((file) => file.name);
  if (gone.length > 0) return { ...lacking(gone), spec };
  const stale = files.filter((file) => hashes && hashes.get(file.name) !== file.sha256);
  if (stale.length > 0) {
    const incomplete =
      `The hashes in ${JOB_FILE} do not match ${stale.map((file) => file.name).join(', ')}. ` +
      `Submit the job again, or remove "hashes" from ${JOB_FILE} to run the files as they are.`;
    return { incomplete, spec };
  }
  const sortedFields = Object.entries(fields).sort(([a], [b]) => (a < b ? -1 : 1));
  return { inputs: hashOf(sortedFields, ...files.map((file) => [file.name, file.sha256])), files, spec };
}

export async function snapshotFolder(
  input: Bucket,
  name: string,
  caps: Caps,
  known?: PinnedFile[],
): Promise<Snapshot | Incomplete> {
  const listing = await listFolder(input, name, caps);
  return 'versions' in listing ? pinFiles(input, name, listing, known) : listing;
}
