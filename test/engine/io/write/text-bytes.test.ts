import fc from 'fast-check';
import { expect, test } from 'vitest';
import { JsonCursor } from '../../../../engine/io/formats/json/json-cursor.js';
import { TextBytes } from '../../../../engine/io/write/text-bytes.js';

const decimal = fc
  .tuple(fc.maxSafeInteger(), fc.integer({ min: 0, max: 15 }), fc.integer({ min: 0, max: 9 }))
  .map(([digits, kept, decimals]) => Number(`${digits % 10 ** kept}e-${decimals}`));
const EDGES = [0, -0, 1e-7, 1e-6, 10, 100, 0.5, -180, 99999999.9999999, 1e8, 1e21];
const number = fc.oneof(
  decimal,
  fc.double({ noNaN: true, noDefaultInfinity: true }),
  fc.constantFrom(...EDGES),
);

test("coordinates are written and read as JSON's own functions do it", () => {
  fc.assert(
    fc.property(number, number, (x, y) => {
      const out = new TextBytes(0);
      out.text('[');
      out.numberAt(Float64Array.of(x), 0);
      out.byte(0x2c);
      out.numberAt(Float64Array.of(y), 0);
      out.text(']');
      expect(new TextDecoder().decode(out.finish())).toBe(JSON.stringify([x, y]));

      const [json, pair] = [new JsonCursor(out.finish(), 'a'), new Float64Array(2)];
      if (!json.plainPair(pair)) pair.set([json.list() && json.number(), json.more() && json.number()]);
      expect([...pair]).toEqual([x + 0, y + 0]);
    }),
    { seed: 1, numRuns: 3000 },
  );
});
