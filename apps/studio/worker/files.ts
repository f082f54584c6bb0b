import { type Dataset, isCompanion, type Sources } from '../../../engine/data.js';
import {
  beforeRecords,
  InputError,
  inspectJob,
  type Job,
  jobFiles,
  type PrepareOptions,
  ReadCache,
  readDataset,
  ref,
  say,
} from '../../../engine/index.js';
import { MOST_AREAS } from '../limits.js';
import type { Source } from '../types.js';

export const blobOf = (content: Uint8Array | string): Blob => new Blob([content as Uint8Array<ArrayBuffer>]);

/** A browser lends a file only as it was when it was chosen. */
export async function bytesOf({ name, blob }: Pick<Source, 'name' | 'blob'>): Promise<Uint8Array> {
  try {
    return new Uint8Array(await blob.arrayBuffer());
  } catch {
    throw new InputError(
      'file-access',
      say`${ref.file(name)} cannot be read: it is a folder, or has changed or moved. Add the file again.`,
    );
  }
}

export const sourceNamed = (sources: Source[], name: string): Source | undefined =>
  sources.find((source) => source.name === name) ??
  sources.find((source) => isCompanion(name) && source.name.toLowerCase() === name.toLowerCase());

export function filesIn(sources: Source[]): Sources {
  return {
    async read(name) {
      const source = sourceNamed(sources, name);
      return source && bytesOf(source);
    },
    async stream(name) {
      const blob = sourceNamed(sources, name)?.blob;
      if (blob) await bytesOf({ name, blob: blob.slice(0, 1) });
      return blob?.stream();
    },
    stamp: (name) => sourceNamed(sources, name)?.stamp,
  };
}

/** How the worker reads: a limit can be judged while it is typed, as the files are not read again. */
export const READING: PrepareOptions = { cache: new ReadCache(), limits: { areas: MOST_AREAS } };

/** The files, which must have all that the job names. */
export function filesFor(job: Job, sources: Source[]): Sources {
  const lacking = jobFiles(job).required.filter((name) => !sourceNamed(sources, name));
  if (lacking.length === 0) return filesIn(sources);
  throw new InputError(
    'no-such-file',
    say`Add ${ref.some(lacking.map(ref.file))} too: drop the file here, or choose it.`,
  );
}

export const inspected = (job: Job, sources: Source[]) => inspectJob(job, filesFor(job, sources), READING);

/** The map and its tables, without neighbours or records. */
export const datasetFor = (job: Job, sources: Source[]): Promise<Dataset> => {
  const bare = beforeRecords(job);
  return readDataset(bare, filesFor(bare, sources), READING);
};

let lastStamp = 0;

/** A file that the worker made. Its stamp is below any of the page's. */
export const madeSource = (name: string, content: Uint8Array | string): Source => ({
  name,
  stamp: --lastStamp,
  blob: blobOf(content),
});
