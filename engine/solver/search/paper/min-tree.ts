/** A key per item, and the item with the lowest key: a tournament that replays only what a change affects. */
export class MinTree {
  private readonly leaves: number;
  private readonly keys: Float64Array;

  constructor(count: number) {
    this.leaves = Math.max(2, count);
    this.keys = new Float64Array(2 * this.leaves).fill(Infinity);
  }

  get lowestKey(): number {
    return this.keys[1];
  }

  lowestItem(): number {
    const { keys, leaves } = this;
    let node = 1;
    while (node < leaves) node = keys[2 * node] === keys[node] ? 2 * node : 2 * node + 1;
    return node - leaves;
  }

  set(item: number, key: number): void {
    const { keys } = this;
    let winner = key;
    for (let node = this.leaves + item; node > 0 && keys[node] !== winner; node >>= 1) {
      keys[node] = winner;
      if (keys[node ^ 1] < winner) winner = keys[node ^ 1];
    }
  }
}
