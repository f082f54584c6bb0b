// Every cut of a few areas whose sides both have enough load. Of a random tree's cuts, hardly one does when regions are
// close to a floor. Listing them all takes about as long as two trees. Sets of areas are bit masks.
import { NONE, type Partition } from '../../state/partition.js';
import type { Load } from '../patch/load.js';
import { lowestBit } from '../patch/masks.js';
import type { Cuts } from './cuts.js';

/** The number of cuts doubles with about every two areas. */
export const MOST_LISTED_AREAS = 16;
const MOST_CUTS = 256;

function countBits(mask: number): number {
  let count = 0;
  for (let bits = mask; bits !== 0; bits &= bits - 1) count++;
  return count;
}

export class AllCuts implements Cuts {
  end = 1;
  size = 0;
  belowIsA = false;
  readonly mostEvaluated = 12;
  readonly movers = new Int32Array(MOST_LISTED_AREAS);
  private readonly partition: Partition;
  private readonly load: Load;
  private readonly areas = new Int32Array(MOST_LISTED_AREAS);
  private readonly loads = new Float64Array(MOST_LISTED_AREAS);
  private readonly adjacent = new Int32Array(MOST_LISTED_AREAS);
  /** Zero between calls. */
  private readonly bitByArea: Int32Array;
  /** The areas of the first region, and their load with that of the second. */
  private first = 0;
  private total = 0;
  /** By cut, its side below: the one with the heaviest area. */
  private readonly masks = new Int32Array(MOST_CUTS);
  private readonly loadBelow = new Float64Array(MOST_CUTS);
  private readonly sizeBelow = new Int32Array(MOST_CUTS);
  /** By depth, what `list` goes back to: the set, its load and that passed over, the areas to try, and those seen. */
  private readonly sets = new Int32Array(MOST_LISTED_AREAS);
  private readonly sums = new Float64Array(MOST_LISTED_AREAS);
  private readonly passedLoads = new Float64Array(MOST_LISTED_AREAS);
  private readonly frontiers = new Int32Array(MOST_LISTED_AREAS);
  private readonly offered = new Int32Array(MOST_LISTED_AREAS);
  private readonly state: Float64Array;

  constructor(partition: Partition, load: Load) {
    this.partition = partition;
    this.load = load;
    this.bitByArea = new Int32Array(load.byArea.length);
    this.state = new Float64Array(partition.rules.width);
  }

  /** Lists the cuts of regions `a` and `b`, but for the present one, whose sides have this share of the load that is needed. */
  list(a: number, b: number, share: number): void {
    this.read(a, b);
    const { size, first, loads, adjacent, sets, sums, passedLoads, frontiers, offered } = this;
    const all = (1 << size) - 1;
    const least = this.load.needed * share;
    const most = this.total - least;
    let heaviest = 0;
    let lightest = Infinity;
    for (let at = 0; at < size; at++) {
      if (loads[at] > loads[heaviest]) heaviest = at;
      if (loads[at] < lightest) lightest = loads[at];
    }
    let end = 1;
    let steps = 0;
    for (let depth = 0, set = 0, sum = 0, passed = 0, frontier = 1 << heaviest, seen = frontier; ;) {
      // The areas that were passed over are on the other side, which must not be too heavy either.
      if (frontier === 0 || passed > most) {
        if (depth === 0) break;
        set = sets[--depth];
        sum = sums[depth];
        passed = passedLoads[depth];
        frontier = frontiers[depth];
        seen = offered[depth];
        continue;
      }
      const added = lowestBit(frontier);
      const grown = set | (1 << added);
      const load = sum + loads[added];
      frontier &= frontier - 1;
      const passedBefore = passed;
      passed += loads[added];
      steps++;
      if (load > most || grown === all) continue;
      if (load >= least && grown !== first && grown !== (all ^ first) && end < MOST_CUTS) {
        steps += 3;
        this.masks[end] = grown;
        this.loadBelow[end] = load;
        this.sizeBelow[end] = depth + 1;
        if (this.isConnected(all ^ grown)) end++;
      }
      if (load + lightest > most) continue;
      sets[depth] = set;
      sums[depth] = sum;
      passedLoads[depth] = passed;
      frontiers[depth] = frontier;
      offered[depth++] = seen;
      set = grown;
      sum = load;
      passed = passedBefore;
      frontier |= adjacent[added] & ~seen;
      seen |= adjacent[added];
    }
    this.end = end;
    this.partition.work += 8 + 5 * size + steps;
  }

  adequacyBelow(cut: number): number {
    return Math.min(this.adequacyOf(this.masks[cut], this.loadBelow[cut]), this.sizeBelow[cut]);
  }

  adequacyAbove(cut: number): number {
    const above = ((1 << this.size) - 1) ^ this.masks[cut];
    return Math.min(
      this.adequacyOf(above, this.total - this.loadBelow[cut]),
      this.size - this.sizeBelow[cut],
    );
  }

  /** `a` is the first region that was listed. */
  collectMovers(cut: number): number {
    let unlike = this.masks[cut] ^ this.first;
    this.belowIsA = 2 * countBits(unlike) <= this.size;
    if (!this.belowIsA) unlike ^= (1 << this.size) - 1;
    let count = 0;
    for (; unlike !== 0; unlike &= unlike - 1) this.movers[count++] = this.areas[lowestBit(unlike)];
    this.partition.work += 2;
    return count;
  }

  private read(a: number, b: number): void {
    const { areas, loads, adjacent, bitByArea } = this;
    const { firstByRegion, nextByArea, graph } = this.partition;
    const { offsets, neighbors } = graph;
    let size = this.partition.list(a, areas);
    this.first = (1 << size) - 1;
    for (let area = firstByRegion[b]; area !== NONE; area = nextByArea[area]) areas[size++] = area;
    let total = 0;
    for (let at = 0; at < size; at++) {
      bitByArea[areas[at]] = 1 << at;
      total += loads[at] = this.load.byArea[areas[at]];
    }
    for (let at = 0; at < size; at++) {
      let mask = 0;
      for (let link = offsets[areas[at]], end = offsets[areas[at] + 1]; link < end; link++)
        mask |= bitByArea[neighbors[link]];
      adjacent[at] = mask;
    }
    for (let at = 0; at < size; at++) bitByArea[areas[at]] = 0;
    this.size = size;
    this.total = total;
  }

  private isConnected(mask: number): boolean {
    const { adjacent } = this;
    let open = mask & -mask;
    let unreached = mask ^ open;
    while (open !== 0 && unreached !== 0) {
      const found = adjacent[lowestBit(open)] & unreached;
      open = (open & (open - 1)) | found;
      unreached ^= found;
    }
    return unreached === 0;
  }

  private adequacyOf(mask: number, load: number): number {
    if (this.load.decides) return load / this.load.needed;
    const { state, areas, partition } = this;
    const { rules } = partition;
    rules.clear(state, 0);
    for (let bits = mask; bits !== 0; bits &= bits - 1)
      rules.merge(state, 0, state, 0, rules.values, areas[lowestBit(bits)] * rules.width);
    partition.work += 3 + 2 * rules.width;
    return rules.adequacy(state, 0);
  }
}
