// What Python or R holds for a result, unread, and sends back when it needs more: its files, or a run that is put off.
import { type PublishOptions, publishPutOff } from '../../engine/index.js';
import { bytesAt, type Parts } from './request.js';

export type Held = Map<string, Uint8Array>;

export const PUT_OFF = 'run';

export const heldAt = (data: Uint8Array, parts: Parts): Held =>
  new Map(Object.entries(parts).map(([name, span]) => [name, bytesAt(data, span)]));

export const publishHeld = (held: Held, options: PublishOptions): ReturnType<typeof publishPutOff> =>
  publishPutOff(held.get(PUT_OFF)!, options);

export const filesOf = async (held: Held, options: PublishOptions): Promise<Held> =>
  held.has(PUT_OFF) ? (await publishHeld(held, options)).files : held;
