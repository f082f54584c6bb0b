// Holds the job's values of --accept against the doubts that there are.
import type { Job } from '../job/job.js';
import { covers, DOUBT_CODES, splitAccept } from '../messages/doubts.js';
import { InputError } from '../messages/errors.js';
import type { Log } from '../messages/log.js';
import * as ref from '../messages/ref.js';
import { nearestName } from '../messages/suggest.js';
import { type Message, say } from '../messages/text.js';

export function checkAcceptCodes({ accept }: Job): void {
  for (const given of accept) {
    const { code } = splitAccept(given);
    if (DOUBT_CODES.some((known) => known === code)) continue;
    const meant = nearestName(code, DOUBT_CODES);
    const hint =
      meant === undefined
        ? 'An error that can be accepted gives its code.'
        : say`Did you mean ${ref.value(meant)}?`;
    throw new InputError('bad-option', say`${ref.option('accept')} has no code ${ref.value(code)}. ${hint}`);
  }
}

export const acceptedIn = (messages: readonly Message[]): string[] => [
  ...new Set(messages.flatMap(({ accept }) => accept ?? [])),
];

/** A value that matches no doubt today would let a later fault pass. */
export function warnOfIdleAccepts(job: Job, messages: readonly Message[], log: Log): void {
  const accepted = acceptedIn(messages);
  for (const given of job.accept) {
    if (!accepted.some((accept) => covers(given, accept)))
      log.warn(
        'idle-option',
        say`${ref.option('accept', given)} has no effect, as there is no such doubt. Take it out.`,
      );
  }
}
