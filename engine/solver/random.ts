import alea from 'seedrandom/lib/alea.js';

const TABLE_BITS = 10;

/** The natural logarithm of 0 < x ≤ 1 by arithmetic alone, as Math.log may differ between machines. */
function portableLog(x: number): number {
  let halvings = 0;
  let scaled = x;
  for (; scaled < 0.5; halvings++) scaled *= 2;
  const z = (scaled - 1) / (scaled + 1);
  let sum = 0;
  for (let term = 1, power = z; term < 30; term += 2, power *= z * z) sum += power / term;
  return 2 * sum - halvings * Math.LN2;
}

const EXPONENTIALS = Float64Array.from(
  { length: 1 << TABLE_BITS },
  (_, rank) => -portableLog((rank + 0.5) / (1 << TABLE_BITS)),
);

/**
 * A seeded stream of random numbers. seedrandom turns the key into the state; the steps are Marsaglia's
 * xorshift128, which stays in integers and so is cheap enough to inline into every move.
 */
export class Random {
  private readonly state = new Int32Array(4);

  constructor(...key: (string | number)[]) {
    const seeder = alea(key.join('/'));
    for (let word = 0; word < 4; word++) this.state[word] = seeder.int32();
    this.state[0] |= 1;
  }

  int32(): number {
    const { state } = this;
    const mixed = state[0] ^ (state[0] << 11);
    const last = state[3];
    state[0] = state[1];
    state[1] = state[2];
    state[2] = last;
    state[3] = last ^ (last >>> 19) ^ mixed ^ (mixed >>> 8);
    return state[3];
  }

  /** From 0 up to, but not including, 1. */
  next(): number {
    return (this.int32() >>> 1) * (1 / 0x80000000);
  }

  below(count: number): number {
    return (this.next() * count) | 0;
  }

  between(low: number, high: number): number {
    return low + this.next() * (high - low);
  }

  /** Accepting a change below temperature × this is the Metropolis rule. */
  exponential(): number {
    return EXPONENTIALS[this.int32() >>> (32 - TABLE_BITS)];
  }

  /** The numbers from 0 to `count - 1` in random order. */
  permutation(count: number): Int32Array {
    const order = new Int32Array(count);
    for (let item = 0; item < count; item++) {
      const slot = this.below(item + 1);
      order[item] = order[slot];
      order[slot] = item;
    }
    return order;
  }
}
