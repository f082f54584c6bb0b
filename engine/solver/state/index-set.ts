/** A set of small integers. `items` lists the members first and then all the others. */
export class IndexSet {
  readonly items: Int32Array;
  size = 0;
  private readonly slotByItem: Int32Array;

  constructor(capacity: number) {
    this.items = new Int32Array(capacity);
    for (let item = 0; item < capacity; item++) this.items[item] = item;
    this.slotByItem = this.items.slice();
  }

  has(item: number): boolean {
    return this.slotByItem[item] < this.size;
  }

  set(item: number, member: boolean): void {
    const { items, slotByItem } = this;
    const from = slotByItem[item];
    if (from < this.size === member) return;
    const to = member ? this.size++ : --this.size;
    items[from] = items[to];
    slotByItem[items[from]] = from;
    items[to] = item;
    slotByItem[item] = to;
  }
}
