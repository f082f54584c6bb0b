// A staging folder is hidden inside --out, and holds one run's files until they are swapped in. Its name says whose
// it is, so that later runs can tell one in use from one that a killed run left.
import { createHash } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  rmdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { hostname, uptime } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { codeOf } from './disk.js';

const STAGING_NAME = /^\.maxp-(\d+)_([0-9a-f]{8})_\w+$/;
const LOCK = '.lock';
/** Another machine's process cannot be asked, but no swap takes this long. */
export const LONGEST_SWAP_MS = 60_000;

const machine = (): string => createHash('sha256').update(hostname()).digest('hex').slice(0, 8);

export interface Staging {
  path: string;
  /** Also takes away any parents that were made for it and stayed empty. */
  remove(): void;
}

// After a signal, a write may still be under way.
export const removeStaging = (path: string): void =>
  rmSync(path, { recursive: true, force: true, maxRetries: 5 });

export function makeStaging(folder: string): Staging {
  const made: string[] = [];
  for (let path = resolve(folder); !existsSync(path) && path !== dirname(path); path = dirname(path))
    made.push(path);
  mkdirSync(folder, { recursive: true });
  const path = mkdtempSync(join(folder, `.maxp-${process.pid}_${machine()}_`));
  const remove = () => {
    removeStaging(path);
    try {
      for (const parent of made) rmdirSync(parent);
    } catch {
      // It holds the results.
    }
  };
  return { path, remove };
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}

function ageOf(path: string): number {
  try {
    return Date.now() - statSync(path).mtimeMs;
  } catch {
    return 0;
  }
}

/** Not to be asked of a staging folder that this process is using. */
export function isAbandoned(staging: string): boolean {
  const [, pid, owner] = STAGING_NAME.exec(basename(staging))!;
  if (owner !== machine()) return ageOf(join(staging, LOCK)) > LONGEST_SWAP_MS;
  const isFromBeforeBoot = ageOf(staging) > 1000 * uptime() + LONGEST_SWAP_MS;
  return Number(pid) === process.pid || !isRunning(Number(pid)) || isFromBeforeBoot;
}

export const stagingFoldersIn = (folder: string): string[] =>
  readdirSync(folder)
    .filter((name) => STAGING_NAME.test(name))
    .map((name) => join(folder, name));

export const otherStagingFolders = (staging: string): string[] =>
  stagingFoldersIn(dirname(staging)).filter((other) => basename(other) !== basename(staging));

/** Locks the parent folder until `staging` is removed. Each run locks before it looks for others, so two cannot both win. */
export function tryLock(staging: string): boolean {
  writeFileSync(join(staging, LOCK), '');
  const isFree = otherStagingFolders(staging).every(
    (other) => !existsSync(join(other, LOCK)) || isAbandoned(other),
  );
  if (!isFree) rmSync(join(staging, LOCK));
  return isFree;
}
