// A browser's tab has far less memory than the command. docs/reference/studio.md states these.
import { count, InputError } from '../../engine/index.js';

export const MOST_FILE_BYTES = 500_000_000;
export const MOST_AREAS = 250_000;

export const USE_THE_COMMAND = 'The command, maxp run, takes far more: see docs/reference/cli.md.';

export function checkFileSize(name: string, bytes: number): void {
  if (bytes <= MOST_FILE_BYTES) return;
  throw new InputError(
    'file-too-large',
    `${name} has ${count(Math.ceil(bytes / 1e6))} MB, and this page takes files of up to ${MOST_FILE_BYTES / 1e6} MB. ${USE_THE_COMMAND}`,
  );
}
