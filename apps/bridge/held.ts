// What Python or R holds for a result, unread, and sends back when it needs more: its files, or a run that is put off.
import { type PublishOptions, publishPutOff, putOff, type Solved } from '../../engine/index.js';
import { bytesAt, type Parts } from './request.js';

export type Held = Map<string, Uint8Array>;

const PUT_OFF = 'run';

/** Most requests for more are about the last run, whose borders need not be traced again. */
let last: { bytes: Uint8Array; shapes: Solved['shapes'] } | undefined;

export function hold(solved: Solved): Held {
  last = { bytes: putOff(solved), shapes: solved.shapes };
  return new Map([[PUT_OFF, last.bytes]]);
}

export const heldAt = (data: Uint8Array, parts: Parts): Held =>
  new Map(Object.entries(parts).map(([name, span]) => [name, bytesAt(data, span)]));

export function publishHeld(held: Held, options: PublishOptions): ReturnType<typeof publishPutOff> {
  const bytes = held.get(PUT_OFF)!;
  return publishPutOff(
    bytes,
    options,
    last && Buffer.compare(bytes, last.bytes) === 0 ? last.shapes : undefined,
  );
}

export const filesOf = async (held: Held, options: PublishOptions): Promise<Held> =>
  held.has(PUT_OFF) ? (await publishHeld(held, options)).files : held;
