// A stage is a hidden folder inside --out, where one run puts its files before it swaps them in. Its name says whose
// it is, so that later runs can tell a stage in use from one that a killed run left.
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

const STAGE_NAME = /^\.maxp-(\d+)_([0-9a-f]{8})_\w+$/;
const LOCK = '.lock';
/** Another machine's process cannot be asked, but no swap takes this long. */
export const LONGEST_SWAP_MS = 60_000;

const machine = (): string => createHash('sha256').update(hostname()).digest('hex').slice(0, 8);

export interface Stage {
  path: string;
  /** Also takes away any parents that were made for it and stayed empty. */
  remove(): void;
}

// After a signal, a write may still be under way.
export const removeStage = (path: string): void =>
  rmSync(path, { recursive: true, force: true, maxRetries: 5 });

export function makeStage(folder: string): Stage {
  const made: string[] = [];
  for (let path = resolve(folder); !existsSync(path) && path !== dirname(path); path = dirname(path))
    made.push(path);
  mkdirSync(folder, { recursive: true });
  const path = mkdtempSync(join(folder, `.maxp-${process.pid}_${machine()}_`));
  const remove = () => {
    removeStage(path);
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

/** Not to be asked of a stage that this process is using. */
export function isAbandoned(stage: string): boolean {
  const [, pid, owner] = STAGE_NAME.exec(basename(stage))!;
  if (owner !== machine()) return ageOf(join(stage, LOCK)) > LONGEST_SWAP_MS;
  const isFromBeforeBoot = ageOf(stage) > 1000 * uptime() + LONGEST_SWAP_MS;
  return Number(pid) === process.pid || !isRunning(Number(pid)) || isFromBeforeBoot;
}

export const stagesIn = (folder: string): string[] =>
  readdirSync(folder)
    .filter((name) => STAGE_NAME.test(name))
    .map((name) => join(folder, name));

export const otherStages = (stage: string): string[] =>
  stagesIn(dirname(stage)).filter((other) => basename(other) !== basename(stage));

/** Takes the folder for this stage, until it is removed. Each run marks before it looks, so two cannot both win. */
export function tryLock(stage: string): boolean {
  writeFileSync(join(stage, LOCK), '');
  const isFree = otherStages(stage).every((other) => !existsSync(join(other, LOCK)) || isAbandoned(other));
  if (!isFree) rmSync(join(stage, LOCK));
  return isFree;
}
