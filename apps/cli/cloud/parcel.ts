// Gathers a job's files, wherever they lie on this machine, into the content of one folder.
import { createHash } from 'node:crypto';
import { basename, dirname, resolve } from 'node:path';
import type { Sources } from '../../../engine/data.js';
import { InputError, type Job, jobFiles, renameFiles, withoutRecords } from '../../../engine/index.js';
import { isJobName, JOB_FILE } from '../../../functions/cloud/layout.js';

export interface Parcel {
  files: Map<string, Uint8Array>;
  /** The content of job.json. */
  jobFile: Job & { hashes: Record<string, string> };
}

/** Keeps a folder's files together, as a shapefile needs: the map's folder is the top, and others are numbered. */
function flattener(): (path: string) => string {
  const prefixByFolder = new Map<string, string>();
  return (path) => {
    const folder = resolve(dirname(path));
    if (!prefixByFolder.has(folder)) {
      prefixByFolder.set(folder, prefixByFolder.size === 0 ? '' : `folder-${prefixByFolder.size + 1}/`);
    }
    const name = prefixByFolder.get(folder) + basename(path);
    return name === JOB_FILE ? `data/${name}` : name;
  };
}

/** Records stay on this machine: only their sums are packed. */
export async function packJob(given: Job, local: Sources): Promise<Parcel> {
  const { job, files: disk } = await withoutRecords(given, local);
  const flatten = flattener();
  const renamed = renameFiles(job, flatten);
  const { required, optional } = jobFiles(job);
  const files = new Map<string, Uint8Array>();
  for (const path of [...required, ...optional]) {
    const bytes = await disk.read(path);
    if (bytes) files.set(flatten(path), bytes);
    else if (required.includes(path))
      throw new InputError('no-such-file', `Cannot read ${path}: there is no such file.`);
  }
  const hashes = [...files].map(([name, bytes]) => [name, createHash('sha256').update(bytes).digest('hex')]);
  return { files, jobFile: { ...renamed, hashes: Object.fromEntries(hashes) as Record<string, string> } };
}

const stem = (path: string): string => basename(path).replace(/(?<=.)\.[^.]+(\.gz)?$/i, '');

function checkName(name: string): string {
  if (isJobName(name)) return name;
  throw new InputError('usage', `"${name}" cannot name a job. Use up to 200 characters, and no slash.`);
}

/** The name given, else the job file's (its folder's, if it is job.json), else the map's. */
export function nameJob(job: Job, flags: { name?: string; job?: string }): string {
  if (flags.name !== undefined) return checkName(flags.name);
  if (flags.job === undefined) return checkName(stem(job.map));
  return checkName(
    basename(flags.job) === JOB_FILE ? basename(dirname(resolve(flags.job))) : stem(flags.job),
  );
}
