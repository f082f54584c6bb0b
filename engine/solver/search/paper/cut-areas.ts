import type { Contiguity } from '../../state/contiguity.js';
import type { Partition } from '../../state/partition.js';

/** Remembers the areas that were found to hold their region together, for as long as they surely do. */
export class CutAreas {
  private readonly partition: Partition;
  private readonly contiguity: Contiguity;
  /** An area is known to be a cut area while its stamp is that of its region. */
  private readonly stampByArea: Int32Array;
  private readonly stampByRegion: Int32Array;

  constructor(partition: Partition, contiguity: Contiguity) {
    this.partition = partition;
    this.contiguity = contiguity;
    this.stampByArea = new Int32Array(partition.regionByArea.length).fill(-1);
    this.stampByRegion = new Int32Array(partition.sizeByRegion.length);
  }

  has(area: number, region: number): boolean {
    return this.stampByArea[area] === this.stampByRegion[region];
  }

  canLeave(area: number): boolean {
    const region = this.partition.regionByArea[area];
    if (this.has(area, region)) return false;
    if (this.contiguity.canLeave(area)) return true;
    this.stampByArea[area] = this.stampByRegion[region];
    return false;
  }

  /** When an area leaves, only its neighbours can stop being cut areas. When it joins on two links or more, any area can. */
  moved(area: number, from: number, to: number): void {
    const { regionByArea, graph } = this.partition;
    let links = 0;
    for (let at = graph.offsets[area]; at < graph.offsets[area + 1]; at++) {
      if (regionByArea[graph.neighbors[at]] === to) links++;
      else if (regionByArea[graph.neighbors[at]] === from) this.stampByArea[graph.neighbors[at]] = -1;
    }
    this.stampByArea[area] = -1;
    if (links > 1) this.stampByRegion[to]++;
  }
}
