// Swaps staged files into their folder by renames, which take no space. A journal is written first, so the swap can
// be undone from any point, by this run or by the next. The caller holds the folder's lock.
import {
  chmodSync,
  chownSync,
  lstatSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { InputError } from '../../engine/index.js';

const JOURNAL = '.journal';

interface Journal {
  leaving: string[];
  /** A file's time tells it from one that was edited or put there since. */
  coming: { name: string; modified: number }[];
}

/** The earlier result could not be put back, so the staging folder that holds it must stay. */
export class StrandedError extends InputError {}

const entryAt = (path: string) => lstatSync(path, { throwIfNoEntry: false });

function succeeds(change: () => void): boolean {
  try {
    change();
    return true;
  } catch {
    return false;
  }
}

/** Gives a new file the owner, group and mode of the one that it replaces, as far as the system allows. */
function inheritAccess(file: string, replaced: string): void {
  const earlier = statSync(replaced, { throwIfNoEntry: false });
  if (!earlier?.isFile()) return;
  const hasGroup = [earlier.uid, -1].some((owner) => succeeds(() => chownSync(file, owner, earlier.gid)));
  // What one group was allowed must not pass to another.
  succeeds(() => chmodSync(file, earlier.mode & (hasGroup ? 0o777 : 0o707)));
}

function readJournal(staging: string): Journal | undefined {
  try {
    const journal = JSON.parse(readFileSync(join(staging, JOURNAL), 'utf8')) as Journal;
    const names = [...journal.leaving, ...journal.coming.map(({ name }) => name)];
    return names.every((name) => name === basename(name)) ? journal : undefined;
  } catch {
    // It is written whole before the first rename.
    return undefined;
  }
}

/** Puts back what an unfinished swap took away, and says whether there was one. It is safe to run twice. */
export function undoSwap(staging: string): boolean {
  const journal = readJournal(staging);
  if (!journal?.coming.some(({ name }) => entryAt(join(staging, name)))) return false;
  const folder = dirname(staging);
  try {
    for (const { name, modified } of journal.coming.toReversed()) {
      if (entryAt(join(staging, name)) || entryAt(join(folder, name))?.mtimeMs !== modified) continue;
      renameSync(join(folder, name), join(staging, name));
    }
    for (const name of journal.leaving.toReversed()) {
      if (!entryAt(join(staging, `old-${name}`))) continue;
      if (entryAt(join(folder, name))) throw new Error(`${name} was written since`);
      renameSync(join(staging, `old-${name}`), join(folder, name));
    }
    rmSync(join(staging, JOURNAL));
    return true;
  } catch {
    throw new StrandedError(
      'file-access',
      `Cannot move files in ${folder}. The earlier result's files are in ${staging}: take what you need, and delete that folder.`,
    );
  }
}

/** All old files leave before any new one comes, the last name first, so two runs' files are never mixed. */
export function swapIn(staging: string, names: string[], stale: string[]): void {
  const folder = dirname(staging);
  const leaving = [...new Set([...names.toReversed(), ...stale])].filter((name) =>
    entryAt(join(folder, name)),
  );
  for (const name of names) inheritAccess(join(staging, name), join(folder, name));
  const coming = names.map((name) => ({ name, modified: statSync(join(staging, name)).mtimeMs }));
  writeFileSync(join(staging, JOURNAL), JSON.stringify({ leaving, coming } satisfies Journal), {
    flush: true,
  });
  try {
    for (const name of leaving) renameSync(join(folder, name), join(staging, `old-${name}`));
    for (const name of names) renameSync(join(staging, name), join(folder, name));
  } catch (error) {
    undoSwap(staging);
    throw error;
  }
}
