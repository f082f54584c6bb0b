/** A list of integers that grows without boxing them. */
export class IntList {
  length = 0;
  private values = new Int32Array(1024);

  constructor(...first: number[]) {
    for (const value of first) this.push(value);
  }

  push(value: number): void {
    if (this.length === this.values.length) {
      const larger = new Int32Array(2 * this.length);
      larger.set(this.values);
      this.values = larger;
    }
    this.values[this.length++] = value;
  }

  last(): number {
    return this.values[this.length - 1];
  }

  /** A view, valid until the next push. */
  view(): Int32Array {
    return this.values.subarray(0, this.length);
  }
}
