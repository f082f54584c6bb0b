// What a job keeps secret, by --public and --suppress. figures/withhold.ts applies it to the table of figures, and
// disclosure/messages.ts to messages.
import { gather } from '../solver/problem.js';
import type { Job } from '../job/job.js';
import { InputError } from '../messages/errors.js';
import * as ref from '../messages/ref.js';
import { type MessageSecrecy, messageSecrecyOf } from './disclosure/messages.js';
import { say } from '../messages/text.js';
import type { Columns } from './columns/columns.js';

/** One `--suppress COL=N`. */
export interface Suppression {
  column: string;
  below: number;
  /** The column itself, those that it is derived from, and all that are derived from any of them. */
  kin: string[];
  /** Over the input areas in a reading, and over the solved areas in a model. */
  values: Float64Array;
}

export interface Secrecy extends MessageSecrecy {
  isPublic: boolean;
  suppressions: Suppression[];
}

/** Why an area is left out, where the real reason would tell its value. */
export const UNTOLD_REASON = 'excluded';

export function readSecrecy(job: Job, columns: Columns): Secrecy {
  const suppressions = Object.entries(job.suppress).map(([name, below]) => {
    const context = ref.setting('suppress', name, below);
    const column = columns.resolve(name, context);
    const values = columns.numbers(column);
    if (values.some((value) => value < 0)) {
      throw new InputError(
        'negative-values',
        say`${context}: ${ref.column(column)} has negative values, so it is no count. If they are codes for
          a missing value, name them with ${ref.option('noData')}.`,
      );
    }
    return { column, below, kin: columns.kinOf(column), values };
  });
  return { ...messageSecrecyOf(job), isPublic: job.public, suppressions };
}

export const secrecyOn = (secrecy: Secrecy, areas: Int32Array): Secrecy => ({
  ...secrecy,
  suppressions: secrecy.suppressions.map((rule) => ({ ...rule, values: gather(rule.values, areas) })),
});

export const covers = ({ kin }: Suppression, columns: readonly string[]): boolean =>
  columns.some((column) => kin.includes(column));

/** Whether areas' own values of these columns may be shown, and areas be named for those values. */
export const mayTell = ({ isPublic, suppressions }: Secrecy, columns: readonly string[]): boolean =>
  !isPublic && !suppressions.some((rule) => covers(rule, columns));
