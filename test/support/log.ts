import { UserError } from '../../engine/messages/errors.js';
import { collecting, Log } from '../../engine/messages/log.js';
import { render } from '../../engine/messages/render.js';
import { parseJob } from '../../engine/job/job.js';
import { ScreenedLog } from '../../engine/model/disclosure/messages.js';
import { secrecyOf } from '../../engine/model/disclosure/secrecy.js';

/** Messages as the command prints them under a job with these fields. */
export function listening(fields: object = {}) {
  const job = parseJob({ map: 'map', ...fields });
  const [warnings, notes]: string[][] = [[], []];
  const hear = collecting([], ({ level, text }) => (level === 'note' ? notes : warnings).push(render(text)));
  const log = new ScreenedLog(hear, job.accept, secrecyOf(job));
  const printed = (text) => render(log.screen(text));
  function rethrow(error): never {
    throw error instanceof UserError ? error.reworded(log.screen(error.text)) : error;
  }
  return { log, warnings, notes, printed, rethrow };
}

/** Passes on the text of each warning. */
export const logTo = (hear: (warning: string) => unknown, accept: string[] = []) =>
  new Log(({ level, text }) => level === 'warning' && hear(listening().printed(text)), accept);
