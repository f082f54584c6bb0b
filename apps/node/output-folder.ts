// Results reach the disk whole or not at all, and one run at a time.
import { lstatSync, writeFileSync } from 'node:fs';
import { open, writeFile } from 'node:fs/promises';
import { constants } from 'node:os';
import { dirname, join } from 'node:path';
import { setImmediate, setTimeout } from 'node:timers/promises';
import { InputError, ref, say } from '../../engine/index.js';
import { explainFileError } from './disk.js';
import {
  isAbandoned,
  LONGEST_SWAP_MS,
  makeStaging,
  otherStagingFolders,
  removeStaging,
  stagingFoldersIn,
  tryLock,
} from './staging.js';
import { StrandedError, swapIn, undoSwap } from './swap.js';
import { printWarning } from './stderr.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** The caller holds the lock. */
function clearAbandoned(staging: string): void {
  for (const other of otherStagingFolders(staging).filter(isAbandoned)) {
    if (undoSwap(other)) {
      printWarning(
        `A run was killed while it wrote to ${dirname(staging)}. The files from before it are back in place.`,
      );
    }
    removeStaging(other);
  }
}

/** Puts back the result that a killed run was replacing in this folder, if there is one. */
export function recoverFolder(folder: string): void {
  try {
    if (!stagingFoldersIn(folder).some(isAbandoned)) return;
    const staging = makeStaging(folder);
    try {
      if (tryLock(staging.path)) clearAbandoned(staging.path);
    } finally {
      staging.remove();
    }
  } catch (error) {
    // A folder that is absent or closed to us is for the reader or the writer to report.
    if (error instanceof StrandedError) throw error;
  }
}

async function lock(staging: string): Promise<void> {
  const deadline = Date.now() + 1.1 * LONGEST_SWAP_MS;
  while (!tryLock(staging)) {
    if (Date.now() > deadline)
      throw new InputError(
        'file-access',
        say`Another run is writing to ${dirname(staging)}. Give each run its own ${ref.option('out')}.`,
      );
    // At random, or two runs could keep giving way to each other.
    await setTimeout(20 + 80 * Math.random());
  }
}

function refuseFolders(folder: string, names: string[]): void {
  for (const path of names.map((name) => join(folder, name))) {
    if (!lstatSync(path, { throwIfNoEntry: false })?.isDirectory()) continue;
    throw new InputError(
      'file-access',
      say`Cannot write ${path}: it is a folder. Choose another ${ref.option('out')}.`,
    );
  }
}

/** Finds out before the search whether these files could be written, and leaves no trace. */
export function checkWritable(folder: string, names: string[]): void {
  recoverFolder(folder);
  try {
    const { path, remove } = makeStaging(folder);
    try {
      writeFileSync(join(path, 'probe'), 'probe');
    } finally {
      remove();
    }
    refuseFolders(folder, names);
  } catch (error) {
    throw explainFileError(error, `Cannot write to ${folder}`);
  }
}

async function flush(path: string): Promise<void> {
  const file = await open(path, 'r+');
  await file.sync().finally(() => file.close());
}

type Append = (name: string, bytes: Uint8Array) => Promise<void>;

/**
 * Puts the files that `produce` writes, piece by piece, into `folder` and removes the stale ones, or else changes nothing.
 * `findStale` is asked once no other run can write there.
 */
export async function writeInPieces<T>(
  folder: string,
  produce: (append: Append) => Promise<T>,
  findStale: () => string[] = () => [],
): Promise<T> {
  let remove = () => {};
  // Until now a signal ends the process at once, as no handler is set. Here there is something to clean up first.
  const interrupt = (signal: (typeof SIGNALS)[number]) => {
    remove();
    process.exit(128 + constants.signals[signal]);
  };
  const onDisk = <R>(work: () => Promise<R>): Promise<R> =>
    work().catch((error: unknown) => {
      if (error instanceof StrandedError) remove = () => {};
      throw explainFileError(
        error,
        `Nothing in ${folder} was changed, as the results cannot be written there`,
      );
    });
  for (const signal of SIGNALS) process.on(signal, interrupt);
  try {
    const made = await onDisk(async () => makeStaging(folder));
    remove = made.remove;
    const names = new Set<string>();
    const produced = await produce((name, bytes) => {
      names.add(name);
      return onDisk(() => writeFile(join(made.path, name), bytes, { flag: 'a' }));
    });
    await onDisk(async () => {
      for (const name of names) await flush(join(made.path, name));
      await setImmediate();
      await lock(made.path);
      clearAbandoned(made.path);
      const stale = findStale();
      refuseFolders(folder, [...names, ...stale]);
      swapIn(made.path, [...names], stale);
    });
    return produced;
  } finally {
    remove();
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }
}

export const writeAll = (
  folder: string,
  files: Map<string, Uint8Array>,
  findStale?: () => string[],
): Promise<void> =>
  writeInPieces(
    folder,
    async (append) => {
      for (const [name, bytes] of files) await append(name, bytes);
    },
    findStale,
  );
