// Plain data with typed arrays, as bytes: a version, the length of a JSON header, the header, then the arrays.
// Arrays are aligned to 8 bytes, so unpacking makes views and copies nothing.
import type { Store } from './store.js';

const PACK_VERSION = 1;
const PREFIX_BYTES = 8;
const ARRAY_TYPES = { Uint8Array, Uint16Array, Int32Array, Uint32Array, Float32Array, Float64Array };

type ArrayName = keyof typeof ARRAY_TYPES;
type Placeholder = { $array: ArrayName; offset: number; length: number } | { $number: string };

const aligned = (bytes: number): number => Math.ceil(bytes / 8) * 8;

function arrayName(view: ArrayBufferView): ArrayName {
  const name = (view as Uint8Array)[Symbol.toStringTag] as string;
  if (!(name in ARRAY_TYPES)) throw new Error(`Cannot pack a ${name}`);
  return name as ArrayName;
}

export function pack(value: unknown): Uint8Array {
  const arrays: { view: ArrayBufferView; offset: number }[] = [];
  let bodyBytes = 0;
  const json = JSON.stringify(value, (_, item: unknown) => {
    if (typeof item === 'number' && !Number.isFinite(item)) return { $number: String(item) };
    if (!ArrayBuffer.isView(item)) return item;
    const offset = bodyBytes;
    arrays.push({ view: item, offset });
    bodyBytes += aligned(item.byteLength);
    return { $array: arrayName(item), offset, length: (item as Uint8Array).length };
  });
  const header = new TextEncoder().encode(json);
  const bodyStart = aligned(PREFIX_BYTES + header.length);
  const bytes = new Uint8Array(bodyStart + bodyBytes);
  new Uint32Array(bytes.buffer, 0, 2).set([PACK_VERSION, header.length]);
  bytes.set(header, PREFIX_BYTES);
  for (const { view, offset } of arrays) {
    bytes.set(new Uint8Array(view.buffer, view.byteOffset, view.byteLength), bodyStart + offset);
  }
  return bytes;
}

export function unpack<T>(packed: Uint8Array): T {
  const bytes = packed.byteOffset % 8 === 0 ? packed : new Uint8Array(packed);
  const buffer = bytes.buffer as ArrayBuffer;
  const [version, headerBytes] = new Uint32Array(buffer, bytes.byteOffset, 2);
  if (version !== PACK_VERSION) throw new Error(`Expected pack version ${PACK_VERSION}, got ${version}`);
  const json = new TextDecoder().decode(bytes.subarray(PREFIX_BYTES, PREFIX_BYTES + headerBytes));
  const bodyStart = bytes.byteOffset + aligned(PREFIX_BYTES + headerBytes);

  const revive = (item: unknown): unknown => {
    if (typeof item !== 'object' || item === null) return item;
    const placeholder = item as Placeholder;
    // The types are checked too, since users' column names are keys in a job.
    if ('$number' in placeholder && typeof placeholder.$number === 'string')
      return Number(placeholder.$number);
    if ('$array' in placeholder && Object.hasOwn(ARRAY_TYPES, placeholder.$array)) {
      return new ARRAY_TYPES[placeholder.$array](buffer, bodyStart + placeholder.offset, placeholder.length);
    }
    // In place, and only where there is an object: a list of a million ids is then barely touched.
    const parent = item as Record<string | number, unknown>;
    for (const key of Array.isArray(item) ? item.keys() : Object.keys(item)) {
      if (typeof parent[key] === 'object') parent[key] = revive(parent[key]);
    }
    return item;
  };
  return revive(JSON.parse(json)) as T;
}

export const save = (store: Store, key: string, value: unknown): Promise<void> => store.put(key, pack(value));

export async function load<T>(store: Store, key: string): Promise<T> {
  const bytes = await store.get(key);
  if (!bytes) throw new Error(`Nothing is stored under ${key}`);
  return unpack<T>(bytes);
}

/** Saves a large value that will not change. A store in memory keeps it as it is, and so what was worked out from it. */
export async function keep(store: Store, key: string, value: object): Promise<void> {
  if (store.kept) store.kept.set(key, value);
  else await save(store, key, value);
}

export async function loadKept<T>(store: Store, key: string): Promise<T | undefined> {
  if (store.kept) return store.kept.get(key) as T | undefined;
  const bytes = await store.get(key);
  return bytes && unpack<T>(bytes);
}
