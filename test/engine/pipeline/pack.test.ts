import fc from 'fast-check';
import { expect, test } from 'vitest';
import { load, pack, save, unpack } from '../../../engine/pipeline/storage/pack.js';
import { MemoryStore } from '../../../engine/pipeline/storage/store.js';

const roundTrip = <T>(value: T) => unpack<T>(pack(value));

test('nested data with typed arrays of any length comes back equal', () => {
  const leaf = fc.oneof(
    fc.uint8Array(),
    fc.uint16Array(),
    fc.int32Array(),
    fc.uint32Array(),
    fc.float32Array(),
    fc.float64Array(),
    fc.string({ unit: 'binary' }),
    fc.double().map((value) => value + 0),
    fc.constantFrom(null, true, false),
  );
  const record = fc.record({ one: leaf, many: fc.array(fc.array(leaf, { maxLength: 3 }), { maxLength: 3 }) });
  fc.assert(
    fc.property(record, (value) => void expect(roundTrip(value)).toEqual(value)),
    { seed: 1 },
  );
});

test('numbers that JSON lacks survive', () => {
  expect(roundTrip([NaN, Infinity, -Infinity])).toEqual([NaN, Infinity, -Infinity]);
});

test('a view is stored without the rest of its buffer', () => {
  const view = new Int32Array(1000).fill(7).subarray(3, 5);
  expect(pack(view).length).toBeLessThan(100);
  expect(roundTrip(view)).toEqual(Int32Array.of(7, 7));
});

test('bytes that arrive at an odd offset are read', () => {
  const value = { values: Float64Array.of(1.5, NaN) };
  const shifted = Buffer.concat([Buffer.alloc(3), pack(value)]).subarray(3);
  expect(unpack(shifted)).toEqual(value);
});

test.each(['{"__proto__":1}', '{"$number":5}', '{"$array":3}', '{"$array":"constructor"}'])(
  'a column name stays a plain key: %s',
  (json) => expect(JSON.stringify(roundTrip(JSON.parse(json)))).toBe(json),
);

test('another version, or an unknown kind of array, is refused', () => {
  const bytes = pack({});
  bytes[0]++;
  expect(() => unpack(bytes)).toThrow(/version/);
  expect(() => pack(new BigInt64Array(1))).toThrow(/BigInt64Array/);
});

test('loading names a key that holds nothing', async () => {
  const store = new MemoryStore();
  await save(store, 'here', [1]);
  expect(await load(store, 'here')).toEqual([1]);
  await expect(load(store, 'absent')).rejects.toThrow(/absent/);
});
