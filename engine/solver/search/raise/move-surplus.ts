// Raises p by patches. Surplus costs more the further it lies from a target area, so patches move it toward that area.
// Once a patch there holds enough, it is solved for one more region. Every region stays feasible throughout.
import type { Workspace } from '../workspace.js';
import { type Goal, LOWERING, type Patcher } from '../patch/patcher.js';

const FLOW_MIX = 0.03;
const ASKING: Goal = { ...LOWERING, leeway: Infinity };
const FLOWING: Goal = { ...ASKING, objective: FLOW_MIX, flow: 1 };
/** The surplus, in regions, that a target's vicinity holds. */
const VICINITY_SURPLUS = 5;
/** A target is given up after so many patches for each area of its vicinity. */
const FLOWS_PER_AREA = 0.35;
/** Patches grow from the first size to the second as the work for each area nears DEEP_WORK_PER_AREA. */
const FLOW_CLUMPS = [45, 85];
const ASK_CLUMPS = [75, 96];
const DEEP_WORK_PER_AREA = 3e5;
const FINER_WHEN_DEEP = 1.5;
const TARGET_RIVALS = 4;
const TARGET_AREAS = 5;
/** The surplus for each region that a patch must have left after one more. */
const MARGIN = 0.005;
const REFUSAL_FADES = 0.9;
/** Under other rules than a lone floor, a bad cut can destroy surplus. So it earns a reward up to this many links beyond its source. */
const KEEPING_LEVEL = 6;

/** Lists the areas by their distance from the target, and returns how many of them make up its vicinity. */
function measureDistances(
  target: number,
  { partition }: Workspace,
  distances: Float64Array,
  order: Int32Array,
): number {
  const { regionByArea, adequacyByRegion, sizeByRegion } = partition;
  const { offsets, neighbors } = partition.graph;
  distances.fill(Infinity);
  distances[(order[0] = target)] = 0;
  let vicinity = 0;
  for (let head = 0, tail = 1, surplus = 0; head < tail; head++) {
    const area = order[head];
    if (surplus < VICINITY_SURPLUS) vicinity++;
    surplus += (adequacyByRegion[regionByArea[area]] - 1) / sizeByRegion[regionByArea[area]];
    for (let at = offsets[area]; at < offsets[area + 1]; at++) {
      if (distances[neighbors[at]] === Infinity)
        distances[(order[tail++] = neighbors[at])] = distances[area] + 1;
    }
  }
  partition.work += 2 * order.length;
  return vicinity;
}

/** What the chosen patch would have to spare with one more region. */
function spareOf({ patch }: Patcher, { partition }: Workspace): number {
  let surplus = 0;
  for (let slot = 0; slot < patch.count; slot++)
    surplus += partition.adequacyByRegion[patch.regions[slot]] - 1;
  return surplus - 1 - MARGIN * patch.count;
}

export function moveSurplus(space: Workspace, patcher: Patcher, work: number, cap: number): void {
  const { partition, random } = space;
  const { regionByArea, adequacyByRegion } = partition;
  const { penaltyByArea, load } = patcher;
  const end = partition.work + work;
  const order = new Int32Array(regionByArea.length);
  const depth = Math.min(1, Math.sqrt(work / order.length / DEEP_WORK_PER_AREA));
  const chooseAround = (area: number, [least, most]: number[]): void => {
    const clumps = (least + depth * (most - least)) * random.between(2 / 3, 1);
    patcher.choose(regionByArea[area], clumps, random.next() * depth * FINER_WHEN_DEEP);
  };
  while (partition.work < end && partition.p < cap) {
    const vicinity = measureDistances(
      partition.firstByRegion[space.pickFull(TARGET_RIVALS)],
      space,
      penaltyByArea,
      order,
    );
    for (let flow = 0, refused = 0; flow < FLOWS_PER_AREA * vicinity && partition.work < end; flow++) {
      chooseAround(order[random.below(Math.min(vicinity, TARGET_AREAS))], ASK_CLUMPS);
      const spare = spareOf(patcher, space);
      if (spare > refused) {
        if (patcher.solve(ASKING, 1)) break;
        refused = spare;
      }
      refused *= REFUSAL_FADES;
      const [one, other] = [order[random.below(vicinity)], order[random.below(vicinity)]];
      const source =
        adequacyByRegion[regionByArea[one]] > adequacyByRegion[regionByArea[other]] ? one : other;
      chooseAround(source, FLOW_CLUMPS);
      patcher.solve({ ...FLOWING, level: penaltyByArea[source] + (load.decides ? -1 : KEEPING_LEVEL) });
    }
  }
}
