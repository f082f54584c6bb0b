import { damaged } from '../../../messages/damaged.js';
import type { Gunzip } from '../../sources.js';
import { viewOf } from '../../bytes.js';
import { tooLargeUnpacked, unpackedLimit } from '../../limits.js';

export const streamGunzip: Gunzip = async (pieces, expectedBytes, limit) => {
  const packed = new ReadableStream({
    start(controller) {
      for (const piece of pieces) if (piece.length > 0) controller.enqueue(piece);
      controller.close();
    },
  });
  const reader = packed.pipeThrough<Uint8Array>(new DecompressionStream('gzip')).getReader();
  let whole = new Uint8Array(Math.min(expectedBytes, limit));
  let length = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    const end = length + next.value.length;
    if (end > limit) {
      await reader.cancel();
      return undefined;
    }
    if (end > whole.length) {
      const larger = new Uint8Array(Math.min(2 * end, limit));
      larger.set(whole);
      whole = larger;
    }
    whole.set(next.value, length);
    length = end;
  }
  return whole.subarray(0, length);
};

export async function gunzipIfNeeded(
  bytes: Uint8Array,
  file: string,
  gunzip = streamGunzip,
): Promise<Uint8Array> {
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  const limit = unpackedLimit(bytes.length);
  let unpacked: Uint8Array | undefined;
  try {
    // The trailer gives the size, which spares a copy of the whole.
    const stated = viewOf(bytes).getUint32(bytes.length - 4, true);
    unpacked = await gunzip([bytes], Math.min(stated, 30 * bytes.length), limit);
  } catch {
    throw damaged(file, 'its gzip data does not unpack');
  }
  if (!unpacked) throw tooLargeUnpacked(file, limit);
  return unpacked;
}
