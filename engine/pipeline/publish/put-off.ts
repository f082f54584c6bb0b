// A solved run as bytes, from which its files can be made later, by another process.
import { InputError } from '../../messages/errors.js';
import type { Opened } from '../prepare.js';
import type { Result } from '../result.js';
import type { Run } from '../run.js';
import { pack, unpack } from '../storage/pack.js';
import { VERSION } from '../version.js';
import { type Published, type PublishOptions, publishResult } from './publish.js';

type Solved = Opened & { result: Result };

/** The bytes hold each area's own values, so a run with confidential ones must be published at once. */
export const mayPutOff = ({ model: { secrecy } }: Run): boolean =>
  !secrecy.isStrict && secrecy.recordFiles.length === 0;

export const putOff = (solved: Solved): Uint8Array =>
  pack({ ...solved, version: VERSION, solvedAt: Date.now() });

/** `shapes` may be the run's own, whose borders are traced already. */
export function publishPutOff(
  bytes: Uint8Array,
  options: PublishOptions,
  shapes?: Opened['shapes'],
): Promise<Published<object>> {
  const { run, result, version, solvedAt, ...rest } = unpack<Solved & { version: string; solvedAt: number }>(
    bytes,
  );
  if (version !== VERSION) {
    throw new InputError(
      'other-version',
      `This result was made by maxp ${version}, and this is ${VERSION}. Save its files with that version, or run the job again.`,
    );
  }
  // The wait is no part of the summary's timings.
  const wait = Date.now() - solvedAt;
  const times = { startedAt: run.startedAt + wait, preparedAt: run.preparedAt + wait };
  return publishResult(
    { ...rest, shapes: shapes ?? rest.shapes, run: { ...run, ...times } },
    result,
    options,
  );
}
