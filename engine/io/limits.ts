import { InputError } from '../messages/errors.js';
import { count } from '../messages/phrases.js';
import * as ref from '../messages/ref.js';
import { say } from '../messages/text.js';

/** Listed in docs/reference/input.md. Each is checked before the memory for it is taken. */
export const LIMITS = {
  fileBytes: 2_000_000_000,
  /** For what must fit one JavaScript string: every text format but GeoJSON. */
  textBytes: 500_000_000,
  rows: 10_000_000,
  columns: 20_000,
  cells: 250_000_000,
  points: 100_000_000,
  nesting: 100,
};

/** The most that a compressed file may unpack to. Real maps and tables shrink 3 to 30 times. */
export const unpackedLimit = (packedBytes: number): number =>
  Math.min(LIMITS.fileBytes, Math.max(100_000_000, 200 * packedBytes));

export const tooLargeUnpacked = (file: string, limit: number): InputError =>
  new InputError(
    'over-limit',
    say`${ref.file(file)} unpacks to more than ${count(limit)} bytes, the limit for a file of its size. If
      it is sound, unpack it or save it without compression.`,
  );

export function checkLimit(file: string, found: number, limit: number, what: string): void {
  if (found <= limit) return;
  throw new InputError(
    'over-limit',
    say`${ref.file(file)} has more than ${count(limit)} ${what}, which is the limit. Keep only the areas and
      columns that you need.`,
  );
}

export function checkTableSize(file: string, rows: number, columns: number): void {
  checkLimit(file, rows, LIMITS.rows, 'rows');
  checkLimit(file, columns, LIMITS.columns, 'columns');
  checkLimit(file, rows * columns, LIMITS.cells, 'cells');
}
