import { closeSync, openSync, readFileSync, readSync } from 'node:fs';
import { join } from 'node:path';
import { assignmentsListedIn, InputError, ref, say, SWEEP_NAMES } from '../../engine/index.js';
import { recoverFolder, writeAll } from '../node/output-folder.js';
import { earlierOutputs } from './save-results.js';

/** A table.csv may be anyone's, but a sweep's opens as its sweep.csv does. */
function opensWith(path: string, opening: string): boolean {
  const bytes = Buffer.alloc(1000);
  const file = openSync(path, 'r');
  readSync(file, bytes);
  closeSync(file);
  return bytes
    .toString()
    .replace(/^\uFEFF/, '')
    .startsWith(`${opening},region,`);
}

/** Only what the earlier table lists is ours to remove. */
export function earlierFiles(folder: string): string[] {
  const names: string[] = [];
  try {
    const table = readFileSync(join(folder, 'sweep.csv'), 'utf8').replace(/^\uFEFF/, '');
    names.push(...SWEEP_NAMES, ...assignmentsListedIn(table));
    if (opensWith(join(folder, 'table.csv'), table.slice(0, table.indexOf(',p,bound,'))))
      names.push('table.csv');
  } catch {
    // One of the two is absent.
  }
  return names;
}

export function checkSweepFolder(folder: string): void {
  recoverFolder(folder);
  if (earlierOutputs(folder).length === 0) return;
  throw new InputError(
    'input-at-risk',
    say`${folder} holds a result, whose regions.csv the sweep's would replace. Choose another ${ref.option('out')}.`,
  );
}

/** Replaces the sweep in `folder`. */
export async function saveSweep(folder: string, files: Map<string, Uint8Array>): Promise<void> {
  checkSweepFolder(folder);
  await writeAll(folder, files, () => earlierFiles(folder));
}
