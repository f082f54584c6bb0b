// The encoding of what the page's script is given: a JSON header, then each typed array by byte plane (all
// first bytes, all second bytes, …), which puts the zeros together for the compressor.
import { fromCodes, toCodes } from './decimals.js';
import type { PageData } from './types.js';

const ARRAY_TYPES = { Uint8Array, Int32Array, Float64Array, Decimals: Int32Array };
type TypedArray = Uint8Array | Int32Array | Float64Array;

interface ArrayReference {
  arrayType: keyof typeof ARRAY_TYPES;
  length: number;
  start: number;
}

/** Each integer less the one two places before (the last x, or the last y), with the sign in the lowest bit. */
function toSteps(values: Int32Array): Int32Array {
  const steps = new Int32Array(values.length);
  for (let at = 0; at < values.length; at++) {
    const step = values[at] - (at < 2 ? 0 : values[at - 2]);
    steps[at] = (step << 1) ^ (step >> 31);
  }
  return steps;
}

function undoSteps(values: Int32Array): void {
  for (let at = 0; at < values.length; at++) {
    values[at] = ((values[at] >>> 1) ^ -(values[at] & 1)) + (at < 2 ? 0 : values[at - 2]);
  }
}

/** Reads `source` as a matrix of `rows` rows, and writes it to `target` column by column. */
function transpose(source: Uint8Array, rows: number, target: Uint8Array): void {
  const { length } = source;
  const columns = length / rows;
  for (let column = 0, to = 0; column < columns; column++) {
    for (let from = column; from < length; from += columns) target[to++] = source[from];
  }
}

const bytesOf = (array: TypedArray) => new Uint8Array(array.buffer, array.byteOffset, array.byteLength);

function stored(array: TypedArray): [ArrayReference['arrayType'], TypedArray] {
  if (array instanceof Int32Array) return ['Int32Array', toSteps(array)];
  const codes = array instanceof Float64Array && toCodes(array);
  return codes ? ['Decimals', codes] : [array[Symbol.toStringTag], array];
}

export function encodePayload(data: PageData): Uint8Array {
  const arrays: TypedArray[] = [];
  let size = 0;
  const json = JSON.stringify(data, (_key, value: unknown) => {
    if (!ArrayBuffer.isView(value)) return value;
    const [arrayType, array] = stored(value as TypedArray);
    const reference = { arrayType, length: array.length, start: size };
    arrays.push(array);
    size += array.byteLength;
    return reference;
  });
  const header = new TextEncoder().encode(`${json}\n`);
  const bytes = new Uint8Array(header.length + size);
  bytes.set(header);
  let start = header.length;
  for (const array of arrays) {
    transpose(bytesOf(array), array.length, bytes.subarray(start));
    start += array.byteLength;
  }
  return bytes;
}

export function decodePayload(bytes: Uint8Array): PageData {
  const headerLength = bytes.indexOf(10) + 1;
  const json = new TextDecoder().decode(bytes.subarray(0, headerLength));
  return JSON.parse(json, (_key, value: unknown) => {
    if (typeof value !== 'object' || value === null || !('arrayType' in value)) return value;
    const { arrayType, length, start } = value as ArrayReference;
    const array = new ARRAY_TYPES[arrayType](length);
    const planes = bytes.subarray(headerLength + start, headerLength + start + array.byteLength);
    transpose(planes, array.BYTES_PER_ELEMENT, bytesOf(array));
    if (!(array instanceof Int32Array)) return array;
    if (arrayType === 'Decimals') return fromCodes(array);
    undoSteps(array);
    return array;
  }) as PageData;
}
