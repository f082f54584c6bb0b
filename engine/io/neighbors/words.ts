import { utf8Text } from '../bytes.js';
import { checkLimit, LIMITS } from '../limits.js';

const [LF, CR, SPACE, ZERO] = [10, 13, 32, 48];
const MOST_WORDS_IN_HEADER = 100;
/** A slot of the hash table holds a hash, where its word first starts, and its position in `ids` plus one. */
const SLOT = 3;

/**
 * Steps through the words of a text, and numbers the distinct ones that are ids. Each id comes about seven times,
 * and hashing its bytes in place is several times faster than making a string for a Map each time.
 */
export class Words {
  line = 1;
  readonly ids: string[] = [];
  private slots = new Int32Array(SLOT * 1024);
  private start = 0;
  private end = 0;
  private hash = 0;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly file: string,
  ) {}

  /** Moves to the next word of this line; false if there is none. */
  nextOnLine(): boolean {
    const { bytes } = this;
    let at = this.end;
    while (at < bytes.length && bytes[at] <= SPACE && bytes[at] !== LF && bytes[at] !== CR) at++;
    this.start = at;
    let hash = 0;
    for (; at < bytes.length && bytes[at] > SPACE; at++)
      hash = Math.imul(hash ^ bytes[at], 0x9e3779b1) ^ (hash >>> 15);
    this.hash = hash ^ (hash >>> 16);
    this.end = at;
    return at > this.start;
  }

  next(): boolean {
    while (!this.nextOnLine()) {
      if (this.end >= this.bytes.length) return false;
      if (this.bytes[this.end++] === LF || this.bytes[this.end] !== LF) this.line++;
    }
    return true;
  }

  readLine(): string[] {
    const words: string[] = [];
    for (let more = this.next(); more && words.length < MOST_WORDS_IN_HEADER; more = this.nextOnLine()) {
      words.push(this.text());
    }
    return words;
  }

  text(): string {
    return utf8Text(this.bytes, this.start, this.end);
  }

  /** The current word as a count, or -1 if it is not all digits. */
  count(): number {
    let count = 0;
    for (let at = this.start; at < this.end; at++) {
      const digit = this.bytes[at] - ZERO;
      if (digit < 0 || digit > 9) return -1;
      count = 10 * count + digit;
    }
    return count;
  }

  /** The position of the current word in `ids`. */
  id(): number {
    const { slots, hash } = this;
    let slot = SLOT * (hash & (slots.length / SLOT - 1));
    for (; slots[slot + 2] > 0; slot = (slot + SLOT) % slots.length) {
      if (slots[slot] === hash && this.isAlsoAt(slots[slot + 1])) return slots[slot + 2] - 1;
    }
    checkLimit(this.file, this.ids.push(this.text()), LIMITS.rows, 'ids');
    slots[slot] = hash;
    slots[slot + 1] = this.start;
    slots[slot + 2] = this.ids.length;
    if (2 * SLOT * this.ids.length > slots.length) this.grow();
    return this.ids.length - 1;
  }

  private isAlsoAt(other: number): boolean {
    const { bytes, start, end } = this;
    for (let at = start; at < end; at++) if (bytes[at] !== bytes[other++]) return false;
    return !(bytes[other] > SPACE);
  }

  private grow(): void {
    const old = this.slots;
    const slots = (this.slots = new Int32Array(2 * old.length));
    for (let from = 0; from < old.length; from += SLOT) {
      if (old[from + 2] === 0) continue;
      let slot = SLOT * (old[from] & (slots.length / SLOT - 1));
      while (slots[slot + 2] > 0) slot = (slot + SLOT) % slots.length;
      for (let part = 0; part < SLOT; part++) slots[slot + part] = old[from + part];
    }
  }
}
