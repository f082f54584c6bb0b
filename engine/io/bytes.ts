/** The few things that readers and writers need of bytes, by means that Node and browsers share. */
import { legacyHookDecode } from '@exodus/bytes/encoding-lite.js';

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
const strictDecoder = new TextDecoder('utf-8', { fatal: true });
const PIECE_BYTES = 1 << 16;
const SHORT_BYTES = 12;

export const utf8Bytes = (text: string): Uint8Array => encoder.encode(text);

export function utf8Text(bytes: Uint8Array, start = 0, end = bytes.length): string {
  // Most keys and ids are short and plain, and a call to the decoder costs more than spelling them out.
  let isPlain = end - start <= SHORT_BYTES;
  for (let at = start; isPlain && at < end; at++) isPlain = bytes[at] < 0x80;
  return isPlain ? latin1Text(bytes, start, end) : decoder.decode(bytes.subarray(start, end));
}

/** A letter for each byte: for signatures, numbers and other short runs. */
export function latin1Text(bytes: Uint8Array, start = 0, end = bytes.length): string {
  let text = '';
  for (let at = start, last = Math.min(end, bytes.length); at < last; at++)
    text += String.fromCharCode(bytes[at]);
  return text;
}

/** The text of a file that a user saved: by its byte-order mark, else UTF-8, else Windows-1252. */
export const decodeText = (bytes: Uint8Array): string =>
  legacyHookDecode(bytes, isUtf8(bytes) ? 'utf-8' : 'windows-1252');

/** Asks the platform's strict decoder, in pieces, since a whole map may not fit one string. */
export function isUtf8(bytes: Uint8Array): boolean {
  try {
    for (let start = 0, end = 0; start < bytes.length; start = end) {
      end = start + PIECE_BYTES;
      while (bytes[end] >> 6 === 0b10) end++;
      strictDecoder.decode(bytes.subarray(start, end));
    }
    return true;
  } catch {
    return false;
  }
}

export const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

export function concatBytes(pieces: Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(pieces.reduce((sum, piece) => sum + piece.length, 0));
  let at = 0;
  for (const piece of pieces) {
    whole.set(piece, at);
    at += piece.length;
  }
  return whole;
}
