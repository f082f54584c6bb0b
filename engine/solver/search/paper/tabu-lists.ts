// The two memories of the paper's tabu search. Each holds its last `length` entries.
import { NONE } from '../../state/partition.js';

export interface TabuList {
  /** Whether a move that beats the best partition so far may override the list. */
  readonly aspires: boolean;
  forbids(area: number, from: number, to: number): boolean;
  record(area: number, from: number, to: number): void;
  /** The move whose ban ended with the last `record`. The area is NONE if there is no such move. */
  readonly freedArea: number;
  readonly freedTarget: number;
}

/** Diversification: an area may not return to a region that it has left. */
export class ReturnList implements TabuList {
  readonly aspires = true;
  freedArea = NONE;
  freedTarget = NONE;
  private readonly length: number;
  /** Moves are kept in a ring, whose size is a power of two so that a mask finds their slot. */
  private readonly mask: number;
  private readonly areaByMove: Int32Array;
  private readonly originByMove: Int32Array;
  /** The same area's move before this one. */
  private readonly earlierByMove: Int32Array;
  private readonly latestByArea: Int32Array;
  private moves = 0;

  constructor(areas: number, length: number) {
    const slots = 1 << (32 - Math.clz32(length));
    this.length = length;
    this.mask = slots - 1;
    this.areaByMove = new Int32Array(slots);
    this.originByMove = new Int32Array(slots);
    this.earlierByMove = new Int32Array(slots);
    this.latestByArea = new Int32Array(areas).fill(NONE);
  }

  forbids(area: number, _from: number, to: number): boolean {
    const { mask } = this;
    const oldest = Math.max(0, this.moves - this.length);
    for (let move = this.latestByArea[area]; move >= oldest; move = this.earlierByMove[move & mask]) {
      if (this.originByMove[move & mask] === to) return true;
    }
    return false;
  }

  record(area: number, from: number): void {
    const slot = this.moves & this.mask;
    const expired = this.moves - this.length;
    this.areaByMove[slot] = area;
    this.originByMove[slot] = from;
    this.earlierByMove[slot] = this.latestByArea[area];
    this.latestByArea[area] = this.moves++;
    if (expired < 0) return;
    this.freedArea = this.areaByMove[expired & this.mask];
    this.freedTarget = this.originByMove[expired & this.mask];
  }
}

function scramble(area: number, region: number, salt: number): number {
  let bits = Math.imul(area + salt, 0x9e3779b1);
  bits = Math.imul(bits ^ (bits >>> 15) ^ region, 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return (bits ^ (bits >>> 16)) >>> 2;
}

/** Intensification: the search may not return to a whole partition. Each is known by a 60-bit hash. */
export class PartitionList implements TabuList {
  readonly aspires = false;
  readonly freedArea = NONE;
  readonly freedTarget = NONE;
  private readonly lowByMove: Int32Array;
  private readonly highByLow = new Map<number, number>();
  private low = 0;
  private high = 0;
  private moves = 0;

  constructor(length: number) {
    this.lowByMove = new Int32Array(length).fill(NONE);
  }

  forbids(area: number, from: number, to: number): boolean {
    const high = this.highByLow.get(this.low ^ scramble(area, from, 1) ^ scramble(area, to, 1));
    return high === (this.high ^ scramble(area, from, -7919) ^ scramble(area, to, -7919));
  }

  record(area: number, from: number, to: number): void {
    const slot = this.moves++ % this.lowByMove.length;
    this.highByLow.delete(this.lowByMove[slot]);
    this.lowByMove[slot] = this.low;
    this.highByLow.set(this.low, this.high);
    this.low ^= scramble(area, from, 1) ^ scramble(area, to, 1);
    this.high ^= scramble(area, from, -7919) ^ scramble(area, to, -7919);
  }
}
