const encoder = new TextEncoder();
const [MINUS, POINT, ZERO] = [0x2d, 0x2e, 0x30];
/** Most coordinates have no more decimals than this. With eight digits before them, a double holds them exactly. */
const DECIMALS = 7;
const SCALE = 10 ** DECIMALS;
const [LEAST_PLAIN, MOST_PLAIN] = [1e-6, 1e8];

/** Collects text as UTF-8, since a whole map may not fit in one string. */
export class TextBytes {
  private bytes: Uint8Array;
  private length = 0;

  constructor(expectedBytes: number) {
    this.bytes = new Uint8Array(expectedBytes);
  }

  byte(byte: number): void {
    this.reserve(1);
    this.bytes[this.length++] = byte;
  }

  text(text: string): void {
    this.reserve(3 * text.length);
    this.length += encoder.encodeInto(text, this.bytes.subarray(this.length)).written;
  }

  /** As JSON writes `values[index]`, but several times faster. Passing the number itself would box it. */
  numberAt(values: Float64Array, index: number): void {
    const value = values[index];
    const size = Math.abs(value);
    const scaled = Math.round(size * SCALE);
    if (scaled / SCALE !== size || size < LEAST_PLAIN || size >= MOST_PLAIN)
      return this.ascii(JSON.stringify(value));
    this.reserve(10 + DECIMALS);
    const { bytes } = this;
    let at = this.length;
    if (value < 0) bytes[at++] = MINUS;
    const whole = size | 0;
    for (let power = 10; power <= whole; power *= 10) at++;
    for (let rest = whole, to = at; to === at || rest > 0; rest = (rest / 10) | 0)
      bytes[to--] = ZERO + (rest % 10);
    bytes[++at] = POINT;
    for (let rest = (scaled - whole * SCALE) | 0, to = at + DECIMALS; to > at; rest = (rest / 10) | 0)
      bytes[to--] = ZERO + (rest % 10);
    at += DECIMALS;
    while (bytes[at] === ZERO) at--;
    this.length = bytes[at] === POINT ? at : at + 1;
  }

  finish(): Uint8Array {
    return this.bytes.subarray(0, this.length);
  }

  private ascii(text: string): void {
    for (let at = 0; at < text.length; at++) this.byte(text.charCodeAt(at));
  }

  private reserve(more: number): void {
    if (this.length + more <= this.bytes.length) return;
    const larger = new Uint8Array(Math.ceil(1.5 * (this.length + more)));
    larger.set(this.finish());
    this.bytes = larger;
  }
}
