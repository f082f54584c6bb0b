// Node's zlib, which the engine borrows: it takes a third to a half of the time of the web's streams.
import { promisify } from 'node:util';
import { deflate as deflateLater, gunzipSync } from 'node:zlib';
import type { Sources } from '../../engine/data.js';

/** The default of 6 takes twice as long to make a report 4% smaller. */
const LEVEL = 3;

export const gunzip: Sources['gunzip'] = async (pieces, expectedBytes, limit) => {
  const packed = pieces.length === 1 ? pieces[0] : Buffer.concat(pieces);
  try {
    return gunzipSync(packed, { maxOutputLength: Math.max(limit, 1), chunkSize: expectedBytes + 1024 });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE') return undefined;
    throw error;
  }
};

/** In one piece, so that it goes on by itself on one of Node's own threads. */
export const deflate = (bytes: Uint8Array): Promise<Uint8Array> =>
  promisify(deflateLater)(bytes, { level: LEVEL, chunkSize: bytes.length + 1024 });
