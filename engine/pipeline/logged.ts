import { collecting, type Listener, Log } from '../messages/log.js';
import type { Job } from '../job/job.js';
import type { Message } from '../messages/text.js';
import { disclose, messageSecrecyOf } from '../model/disclosure/messages.js';
import { UserError } from '../messages/errors.js';

export interface Listening {
  /** Hears each note and warning once, with whatever the job keeps secret taken out. */
  onMessage?: Listener;
}

/** Every way into the pipeline runs through here, so that no message or error leaves it unscreened. */
export async function logged<T>(
  job: Job,
  { onMessage }: Listening,
  work: (log: Log, messages: Message[]) => Promise<T>,
  messages: Message[] = [],
): Promise<T> {
  const secrecy = messageSecrecyOf(job);
  const collect = collecting(messages, onMessage);
  const log = new Log(
    (message) => collect({ ...message, text: disclose(message.text, secrecy) }),
    job.accept,
  );
  try {
    return await work(log, messages);
  } catch (error) {
    throw error instanceof UserError ? error.reworded(disclose(error.text, secrecy)) : error;
  }
}
