import type { SetCosts } from '../../criteria/set-costs.js';
import type { Random } from '../../random.js';
import { NONE, type Partition } from '../../state/partition.js';

const RIVALS = 4;

/** Joins a region's areas into a few connected clumps: light ones first, into a similar neighbour, with noise. */
export class Clumping {
  /** The area that stands for an area's clump. Its members follow it in `nextByArea`. */
  readonly headByArea: Int32Array;
  readonly nextByArea: Int32Array;
  private readonly partition: Partition;
  private readonly costs: SetCosts;
  private readonly loadByArea: Float64Array;
  private readonly random: Random;
  private readonly heads: Int32Array;
  private readonly loadByHead: Float64Array;
  private readonly rowByHead: Float64Array;
  private readonly joined: Float64Array;

  constructor(partition: Partition, costs: SetCosts, loadByArea: Float64Array, random: Random) {
    const areas = loadByArea.length;
    this.partition = partition;
    this.costs = costs;
    this.loadByArea = loadByArea;
    this.random = random;
    this.headByArea = new Int32Array(areas);
    this.nextByArea = new Int32Array(areas);
    this.heads = new Int32Array(areas);
    this.loadByHead = new Float64Array(areas);
    this.rowByHead = new Float64Array(areas * costs.width);
    this.joined = new Float64Array(costs.width);
  }

  form(region: number, most: number): void {
    const { heads, loadByHead, rowByHead, random } = this;
    const { width, rows } = this.costs;
    let count = this.partition.list(region, heads);
    for (let slot = 0; slot < count; slot++) {
      const area = heads[slot];
      this.headByArea[area] = area;
      this.nextByArea[area] = NONE;
      if (count <= most) continue;
      loadByHead[area] = this.loadByArea[area];
      for (let at = area * width; at < (area + 1) * width; at++) rowByHead[at] = rows[at];
    }
    while (count > most) {
      let lightest = random.below(count);
      for (let rival = 1; rival < RIVALS; rival++) {
        const slot = random.below(count);
        if (loadByHead[heads[slot]] < loadByHead[heads[lightest]]) lightest = slot;
      }
      this.join(heads[lightest], this.partnerOf(heads[lightest], region));
      heads[lightest] = heads[--count];
    }
  }

  private partnerOf(head: number, region: number): number {
    const { partition, costs, rowByHead, joined, headByArea, nextByArea } = this;
    const { width } = costs;
    const { offsets, neighbors } = partition.graph;
    const own = costs.value(rowByHead, head * width, 0, 0);
    let partner = NONE;
    let lowest = Infinity;
    for (let area = head; area !== NONE; area = nextByArea[area]) {
      partition.work += 3;
      for (let at = offsets[area]; at < offsets[area + 1]; at++) {
        const other = headByArea[neighbors[at]];
        if (partition.regionByArea[neighbors[at]] !== region || other === head || other === partner) continue;
        for (let column = 0; column < width; column++) {
          joined[column] = rowByHead[head * width + column] + rowByHead[other * width + column];
        }
        const rise = costs.value(joined, 0, 0, 0) - own - costs.value(rowByHead, other * width, 0, 0);
        const cost = (Math.abs(rise) + 1e-12) * (0.5 + this.random.next());
        partition.work += 1 + (width >> 2);
        if (cost >= lowest) continue;
        lowest = cost;
        partner = other;
      }
    }
    return partner;
  }

  private join(head: number, into: number): void {
    const { headByArea, nextByArea, rowByHead } = this;
    const { width } = this.costs;
    let last = head;
    for (let area = head; area !== NONE; area = nextByArea[area]) {
      headByArea[area] = into;
      last = area;
    }
    nextByArea[last] = nextByArea[into];
    nextByArea[into] = head;
    this.loadByHead[into] += this.loadByHead[head];
    for (let column = 0; column < width; column++)
      rowByHead[into * width + column] += rowByHead[head * width + column];
  }
}
