import { collecting, type Listener } from '../messages/log.js';
import type { Job } from '../job/job.js';
import type { Message } from '../messages/text.js';
import { ScreenedLog } from '../model/disclosure/messages.js';
import { secrecyOf } from '../model/disclosure/secrecy.js';
import type { Model } from '../model/types.js';
import { UserError } from '../messages/errors.js';

export interface Listening {
  /** Called with each note and warning once, with whatever the job keeps secret taken out. */
  onMessage?: Listener;
}

/**
 * Every way into the pipeline runs through here, so that no message or error leaves it unscreened. The steps after the
 * first give their `run`, whose messages are added to.
 */
export async function logged<T>(
  job: Job,
  { onMessage }: Listening,
  work: (log: ScreenedLog, messages: Message[]) => Promise<T>,
  run?: { messages: Message[]; model: Model },
): Promise<T> {
  const messages = run?.messages ?? [];
  const log = new ScreenedLog(
    collecting(messages, onMessage),
    job.accept,
    run?.model.secrecy ?? secrecyOf(job),
  );
  try {
    return await work(log, messages);
  } catch (error) {
    throw error instanceof UserError ? error.reworded(log.screen(error.text)) : error;
  }
}
