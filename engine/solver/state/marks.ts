/** Marks on items, all cleared in constant time: an item is marked if its stamp is the current one. */
export class Marks {
  readonly stamps: Int32Array;
  private current = 0;

  constructor(count: number) {
    this.stamps = new Int32Array(count);
  }

  /** Returns a stamp that no item has, and reserves the one after it too. */
  fresh(): number {
    if (this.current > 0x3ffffff0) {
      this.stamps.fill(0);
      this.current = 0;
    }
    this.current += 2;
    return this.current;
  }
}
