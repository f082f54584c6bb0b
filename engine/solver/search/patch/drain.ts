// Raises p by patches. Around a sink, patches let surplus flow downhill, and one that holds enough is asked for one
// more region. Every region stays feasible throughout.
import type { Workspace } from '../workspace.js';
import { type Goal, LOWERING, type Patcher } from './patcher.js';

const FLOW_MIX = 0.03;
const ASKING: Goal = { ...LOWERING, leeway: Infinity };
const FLOWING: Goal = { ...ASKING, objective: FLOW_MIX, flow: 1 };
/** The surplus, in regions, that a sink's basin holds. */
const BASIN_SURPLUS = 5;
/** A sink is given up after so many flows for each area of its basin. */
const FLOWS_PER_AREA = 0.35;
/** Patches grow from the first size to the second as the work for each area nears DEEP_WORK_PER_AREA. */
const FLOW_PIECES = [45, 85];
const ASK_PIECES = [75, 96];
const DEEP_WORK_PER_AREA = 3e5;
const FINER_WHEN_DEEP = 1.5;
const SINK_RIVALS = 4;
const SINK_AREAS = 5;
/** The surplus for each region that a patch must have left after one more. */
const MARGIN = 0.005;
const REFUSAL_FADES = 0.9;
/** Where a bad cut can destroy surplus, flows measure heights from this far above, which makes all of it worth keeping. */
const KEEPING_LEVEL = 6;

/** Lists the areas by their distance from the sink, and returns how many of them make up its basin. */
function slopeToward(
  sink: number,
  { partition }: Workspace,
  heights: Float64Array,
  order: Int32Array,
): number {
  const { regionByArea, fillByRegion, sizeByRegion } = partition;
  const { offsets, neighbors } = partition.graph;
  heights.fill(Infinity);
  heights[(order[0] = sink)] = 0;
  let basin = 0;
  for (let head = 0, tail = 1, surplus = 0; head < tail; head++) {
    const area = order[head];
    if (surplus < BASIN_SURPLUS) basin++;
    surplus += (fillByRegion[regionByArea[area]] - 1) / sizeByRegion[regionByArea[area]];
    for (let at = offsets[area]; at < offsets[area + 1]; at++) {
      if (heights[neighbors[at]] === Infinity) heights[(order[tail++] = neighbors[at])] = heights[area] + 1;
    }
  }
  partition.work += 2 * order.length;
  return basin;
}

/** What the chosen patch would have to spare with one more region. */
function spareOf({ patch }: Patcher, { partition }: Workspace): number {
  let surplus = 0;
  for (let slot = 0; slot < patch.count; slot++) surplus += partition.fillByRegion[patch.regions[slot]] - 1;
  return surplus - 1 - MARGIN * patch.count;
}

export function drain(space: Workspace, patcher: Patcher, work: number, cap: number): void {
  const { partition, random } = space;
  const { regionByArea, fillByRegion } = partition;
  const { heightByArea, load } = patcher;
  const end = partition.work + work;
  const order = new Int32Array(regionByArea.length);
  const depth = Math.min(1, Math.sqrt(work / order.length / DEEP_WORK_PER_AREA));
  const chooseAround = (area: number, [least, most]: number[]): void => {
    const pieces = (least + depth * (most - least)) * random.between(2 / 3, 1);
    patcher.choose(regionByArea[area], pieces, random.next() * depth * FINER_WHEN_DEEP);
  };
  while (partition.work < end && partition.p < cap) {
    const basin = slopeToward(
      partition.firstByRegion[space.pickFull(SINK_RIVALS)],
      space,
      heightByArea,
      order,
    );
    for (let flow = 0, refused = 0; flow < FLOWS_PER_AREA * basin && partition.work < end; flow++) {
      chooseAround(order[random.below(Math.min(basin, SINK_AREAS))], ASK_PIECES);
      const spare = spareOf(patcher, space);
      if (spare > refused) {
        if (patcher.solve(ASKING, 1)) break;
        refused = spare;
      }
      refused *= REFUSAL_FADES;
      const [one, other] = [order[random.below(basin)], order[random.below(basin)]];
      const source = fillByRegion[regionByArea[one]] > fillByRegion[regionByArea[other]] ? one : other;
      chooseAround(source, FLOW_PIECES);
      patcher.solve({ ...FLOWING, level: heightByArea[source] + (load.decides ? -1 : KEEPING_LEVEL) });
    }
  }
}
