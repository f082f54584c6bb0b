import { InputError } from '../../../messages/errors.js';
import * as ref from '../../../messages/ref.js';
import { say } from '../../../messages/text.js';
import { latin1Text, utf8Text } from '../../bytes.js';
import { checkLimit, LIMITS } from '../../limits.js';

export const [OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = [0x5b, 0x5d, 0x7b, 0x7d];
const [QUOTE, COMMA, MINUS, POINT, ZERO, COLON, BACKSLASH] = [0x22, 0x2c, 0x2d, 0x2e, 0x30, 0x3a, 0x5c];
const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
const LONG_INTEGER = /[:,[]\s*-?\d{16}|^-?\d{16}/;
const STRING_OR_ODD_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|NaN|-?Infinity|-?\d[\d.eE+-]*/g;

/** Python writes NaN for a missing value, and an id may have more digits than a number holds. */
function repair(token: string): string {
  if (/^(NaN|-?Infinity)$/.test(token)) return 'null';
  return /^-?\d{16,}$/.test(token) ? `"${token}"` : token;
}

const PLAIN = new Float64Array(1);

/** Puts the number at `start` in `values[index]`, and returns where it ends. -1 if it has an exponent or many digits. */
function readDecimal(bytes: Uint8Array, start: number, values: Float64Array, index: number): number {
  const first = bytes[start] === MINUS ? start + 1 : start;
  const { length } = bytes;
  let at = first;
  let digits = 0;
  let decimals = 0;
  for (let digit; at < length && (digit = bytes[at] - ZERO) >= 0 && digit <= 9; at++)
    digits = digits * 10 + digit;
  if (bytes[at] === POINT) {
    const point = at++;
    for (let digit; at < length && (digit = bytes[at] - ZERO) >= 0 && digit <= 9; at++)
      digits = digits * 10 + digit;
    decimals = at - point - 1;
    if (decimals === 0) return -1;
  }
  if (at === first || digits >= 2 ** 53 || decimals > 22 || (bytes[at] | 0x20) === 0x65) return -1;
  // Dividing one exact double by another rounds correctly.
  values[index] = (first > start ? -digits : digits) / POWERS_OF_TEN[decimals];
  return at;
}

/** Walks JSON in its bytes, so that a file need not fit one string, nor its values the heap. */
export class JsonCursor {
  at = 0;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly file: string,
  ) {}

  /** The next byte that is not white space, or -1 at the end. */
  peek(): number {
    const { bytes } = this;
    // This also passes the record separator of a GeoJSON text sequence.
    while (this.at < bytes.length && bytes[this.at] <= 0x20) this.at++;
    return this.at < bytes.length ? bytes[this.at] : -1;
  }

  take(byte: number): boolean {
    if (this.bytes[this.at] !== byte && this.peek() !== byte) return false;
    this.at++;
    return true;
  }

  expect(byte: number): void {
    if (!this.take(byte)) throw this.fault(`"${String.fromCharCode(byte)}" is expected`);
  }

  /** Opens a list; false if it is empty. Use as `for (let more = json.list(); more; more = json.more())`. */
  list(): boolean {
    this.expect(OPEN_LIST);
    return !this.take(CLOSE_LIST);
  }

  more(close = CLOSE_LIST): boolean {
    if (this.take(COMMA)) return true;
    if (this.take(close)) return false;
    throw this.fault(`"," or "${String.fromCharCode(close)}" is expected`);
  }

  /** Calls `read` at the value of each member of an object; it must move past that value. */
  members(read: (key: string) => void): void {
    this.expect(OPEN_OBJECT);
    if (this.take(CLOSE_OBJECT)) return;
    do {
      if (this.peek() !== QUOTE) throw this.fault('a name in double quotes is expected');
      const key = this.value() as string;
      this.expect(COLON);
      read(key);
    } while (this.more(CLOSE_OBJECT));
  }

  /** The same double as JSON.parse gives, or NaN if no number is next. */
  number(): number {
    this.peek();
    const end = readDecimal(this.bytes, this.at, PLAIN, 0);
    if (end >= 0) {
      this.at = end;
      return PLAIN[0];
    }
    const start = this.skip();
    return Number(latin1Text(this.bytes, start, Math.min(this.at, start + 400)));
  }

  /** Reads a list of two plain numbers into `pair`, as most of a map is. If anything else is next, it does not move. */
  plainPair(pair: Float64Array): boolean {
    const { bytes } = this;
    if (bytes[this.at] !== OPEN_LIST) return false;
    const comma = readDecimal(bytes, this.at + 1, pair, 0);
    if (comma < 0 || bytes[comma] !== COMMA) return false;
    const close = readDecimal(bytes, comma + 1, pair, 1);
    if (close < 0 || bytes[close] !== CLOSE_LIST) return false;
    this.at = close + 1;
    return true;
  }

  /** Moves past one value without checking its inside, and returns where it starts. */
  skip(): number {
    const { bytes } = this;
    this.peek();
    const start = this.at;
    let at = start;
    for (let depth = 0; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte === QUOTE) {
        for (at++; at < bytes.length && bytes[at] !== QUOTE; at++) if (bytes[at] === BACKSLASH) at++;
        if (depth === 0 && at < bytes.length) return this.moveTo(at + 1, start);
      } else if (byte === OPEN_LIST || byte === OPEN_OBJECT) {
        if (++depth > LIMITS.nesting) throw this.tooDeep();
      } else if (byte === CLOSE_LIST || byte === CLOSE_OBJECT) {
        if (depth <= 1) return this.moveTo(at + depth, start);
        depth--;
      } else if (depth === 0 && (byte === COMMA || byte <= 0x20)) return this.moveTo(at, start);
    }
    this.at = bytes.length;
    throw this.fault('more is expected');
  }

  value(): unknown {
    const start = this.skip();
    checkLimit(this.file, this.at - start, LIMITS.textBytes, 'bytes in one JSON value');
    if (this.bytes[start] === QUOTE) {
      const inside = utf8Text(this.bytes, start + 1, this.at - 1);
      if (!inside.includes('\\')) return inside;
    }
    const text = utf8Text(this.bytes, start, this.at);
    try {
      const isOdd = text.includes('NaN') || text.includes('Infinity') || LONG_INTEGER.test(text);
      return JSON.parse(isOdd ? text.replace(STRING_OR_ODD_NUMBER, repair) : text);
    } catch {
      this.at = start;
      throw this.fault('the value that starts there is malformed');
    }
  }

  tooDeep(): InputError {
    return new InputError(
      'over-limit',
      say`${ref.file(this.file)} nests deeper than ${LIMITS.nesting} levels, which is the limit.`,
    );
  }

  fault(cause: string): InputError {
    if (this.peek() < 0) {
      return new InputError(
        'damaged-file',
        say`${ref.file(this.file)} is cut short: its JSON ends too early. Download or export it again.`,
      );
    }
    let line = 1;
    let lineStart = 0;
    for (let at = 0; at < this.at; at++) if (this.bytes[at] === 0x0a) [line, lineStart] = [line + 1, at + 1];
    return new InputError(
      'damaged-file',
      say`${ref.file(this.file)} is not valid JSON at line ${line}, column ${this.at - lineStart + 1}:
        ${cause}. Correct it, or export the file again.`,
    );
  }

  private moveTo(end: number, start: number): number {
    if (end === start) throw this.fault('a value is expected');
    this.at = end;
    return start;
  }
}
