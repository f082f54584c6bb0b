import { UserError } from '../../engine/messages/errors.js';
import { collecting, Log } from '../../engine/messages/log.js';
import { render } from '../../engine/messages/render.js';
import { parseJob } from '../../engine/job/job.js';
import { disclose, messageSecrecyOf } from '../../engine/model/disclosure/messages.js';

/** Messages as the command prints them under a job with these fields. */
export function listening(fields: object = {}) {
  const job = parseJob({ map: 'map', ...fields });
  const secrecy = messageSecrecyOf(job);
  const [warnings, notes]: string[][] = [[], []];
  const printed = (text) => render(disclose(text, secrecy));
  const log = new Log(
    collecting([], ({ level, text }) => (level === 'note' ? notes : warnings).push(printed(text))),
    job.accept,
  );
  function rethrow(error): never {
    throw error instanceof UserError ? error.reworded(disclose(error.text, secrecy)) : error;
  }
  return { log, warnings, notes, printed, rethrow };
}

/** Passes on the text of each warning. */
export const logTo = (hear: (warning: string) => unknown) =>
  new Log(({ level, text }) => level === 'warning' && hear(listening().printed(text)));
