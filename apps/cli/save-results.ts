import { mkdtempSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { InputError, type Job, jobFiles, OUTPUT_NAMES, outputNamesOf } from '../../engine/index.js';
import type { Flags } from './job-options.js';
import { checkWritable, recoverFolder, writeAll } from '../node/output-folder.js';

/** Only what the earlier summary lists is ours to remove: a map.svg in this folder may be the user's own. */
export function earlierOutputs(folder: string): string[] {
  try {
    const { files } = JSON.parse(readFileSync(join(folder, 'summary.json'), 'utf8')) as { files: string[] };
    return OUTPUT_NAMES.filter((name) => files.includes(name));
  } catch {
    return [];
  }
}

function realPath(path: string): string | undefined {
  try {
    return realpathSync.native(path);
  } catch {
    return undefined;
  }
}

/** A result's own assignments, with no column added. The next result carries on all that they hold. */
function isReplaceable(partition: string): boolean {
  const name = basename(partition);
  if (name !== 'assignments.csv' || !earlierOutputs(dirname(partition)).includes(name)) return false;
  return /^\uFEFF?"?id"?,"?region"?(,"?parent(_\d+)?"?)*\r?\n/.test(readFileSync(partition, 'utf8'));
}

/** Refuses to write over a file that the command reads. */
function protectInputs(job: Job, flags: Flags, outputPaths: string[]): void {
  const outputs = new Set(outputPaths.map(realPath).filter((path) => path !== undefined));
  const isAtRisk = (name: unknown): name is string =>
    typeof name === 'string' && outputs.has(realPath(name) ?? '');
  const lost =
    [flags.job, ...jobFiles({ ...job, previous: undefined }).required].find(isAtRisk) ??
    [job.previous, flags.assignments].filter(isAtRisk).find((name) => !isReplaceable(realPath(name)!));
  if (lost)
    throw new InputError(
      'input-at-risk',
      `${lost} is an input, and the results would replace it. Choose another --out.`,
    );
}

/** Finds out before the work whether these files can be written. */
export function checkOutputs(job: Job, flags: Flags, folder: string, names: string[]): void {
  checkWritable(folder, names);
  protectInputs(
    job,
    flags,
    names.map((name) => join(folder, name)),
  );
}

/** The same for all that a run would write or remove there. */
export function checkResultFolder(job: Job, folder: string, flags: Flags = {}): void {
  recoverFolder(folder);
  checkOutputs(job, flags, folder, [...outputNamesOf(job), ...earlierOutputs(folder)]);
}

async function rescue(files: Map<string, Uint8Array>): Promise<string> {
  let folder: string | undefined;
  try {
    folder = mkdtempSync(join(tmpdir(), 'maxp-'));
    await writeAll(folder, files);
    return ` The new results are in ${folder} instead.`;
  } catch {
    if (folder) rmSync(folder, { recursive: true, force: true });
    return '';
  }
}

/** Replaces the result in `folder`. If that fails, the earlier one stays and the new one is kept elsewhere. */
export async function saveResults(folder: string, files: Map<string, Uint8Array>): Promise<void> {
  try {
    await writeAll(folder, files, () => earlierOutputs(folder));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw error.reworded([error.text, await rescue(files)]);
  }
}
