// The studio's own downloads, dropped back in: a job, or a result to update.
import { openZip } from '../../../engine/data.js';
import { baseName } from '../../../engine/index.js';
import { checkFileSize } from '../limits.js';
import { RESULT_FILES } from '../roles.js';
import type { Requests } from '../types.js';
import { blobOf, bytesOf } from './files.js';

function wantedAmong(names: string[]): string[] {
  // The files under draft/ come last, and replace those of the result that the job no longer updates.
  if (names.includes('job.json')) return names.filter((name) => !name.endsWith('/'));
  return RESULT_FILES.every((name) => names.includes(name)) ? RESULT_FILES : [];
}

export const unpack: Requests['unpack'] = async (source) => {
  if (!/\.zip$/i.test(source.name)) return undefined;
  const archive = openZip(await bytesOf(source), source.name);
  const blobByName = new Map<string, Blob>();
  for (const path of wantedAmong(archive.names)) {
    const bytes = (await archive.read(path))!;
    checkFileSize(path, bytes.length);
    blobByName.set(baseName(path), blobOf(bytes));
  }
  return blobByName.size > 0 ? [...blobByName].map(([name, blob]) => ({ name, blob })) : undefined;
};
