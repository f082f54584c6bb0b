import type { Random } from '../../random.js';
import { NONE, type Partition } from '../../state/partition.js';
import { MOST_CLUMPS } from './masks.js';

const INSIDE = -1;

/** A few adjacent regions. */
export class Patch {
  readonly regions = new Int32Array(MOST_CLUMPS + 1);
  count = 0;
  /** The most clumps that one region is cut into. */
  grain = 1;
  private readonly partition: Partition;
  private readonly random: Random;
  /** A region's links to the patch, or INSIDE. */
  private readonly linksByRegion: Int32Array;
  private readonly touched: Int32Array;

  constructor(partition: Partition, random: Random) {
    this.partition = partition;
    this.random = random;
    this.linksByRegion = new Int32Array(partition.sizeByRegion.length);
    this.touched = new Int32Array(partition.sizeByRegion.length);
  }

  /** Grows from `seed` up to so many clumps. Each next region has the odds of its links to the patch, squared. */
  choose(seed: number, clumps: number, grain: number): void {
    const { partition, random, linksByRegion, touched } = this;
    const { regionByArea, sizeByRegion, firstByRegion, nextByArea } = partition;
    const { offsets, neighbors } = partition.graph;
    let room = Math.min(clumps, MOST_CLUMPS);
    let touchedCount = 1;
    touched[0] = seed;
    this.count = 0;
    this.grain = grain;
    for (let region = seed; region !== NONE && (room -= Math.min(sizeByRegion[region], grain)) >= 0;) {
      this.regions[this.count++] = region;
      linksByRegion[region] = INSIDE;
      for (let area = firstByRegion[region]; area !== NONE; area = nextByArea[area]) {
        for (let at = offsets[area]; at < offsets[area + 1]; at++) {
          const other = regionByArea[neighbors[at]];
          if (linksByRegion[other] !== INSIDE && linksByRegion[other]++ === 0)
            touched[touchedCount++] = other;
        }
      }
      partition.work += 2 * sizeByRegion[region] + (touchedCount >> 1);
      region = NONE;
      for (let slot = 0, odds = 0; slot < touchedCount; slot++) {
        const links = linksByRegion[touched[slot]];
        if (links > 0 && random.next() * (odds += links * links) < links * links) region = touched[slot];
      }
    }
    for (let slot = 0; slot < touchedCount; slot++) linksByRegion[touched[slot]] = 0;
  }
}
