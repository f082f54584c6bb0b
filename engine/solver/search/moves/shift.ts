import { violationOf } from '../../state/rule-set.js';
import type { Workspace } from '../workspace.js';

/** A region that is drained further can slip into a pocket of the map that has no room for it. */
const LEAST_FILL = 0.7;
/** In temperatures: a penalty that no gain is expected to make up for, so the gain is not computed. */
const HOPELESS = 1000;

/** Offers an area to an adjacent region. `prices` weigh each region's violation against the objective. */
export function offer(
  space: Workspace,
  area: number,
  to: number,
  prices: Float64Array,
  temperature: number,
): void {
  const { partition } = space;
  const { fillByRegion } = partition;
  const from = partition.regionByArea[area];
  if (partition.sizeByRegion[from] < 2) return;
  partition.work += 1 + 2 * partition.rules.width;
  const left = partition.fillWithout(from, area);
  if (left < LEAST_FILL && left < fillByRegion[from]) return;
  const penalty =
    prices[from] * (violationOf(left) - violationOf(fillByRegion[from])) +
    prices[to] * (violationOf(partition.fillWith(to, area)) - violationOf(fillByRegion[to]));
  if (penalty > HOPELESS * temperature) return;
  const cost = penalty + space.objective.moveDelta(area, from, to);
  if (cost < temperature * space.random.exponential() && space.contiguity.canLeave(area)) {
    partition.move(area, to);
  }
}

/** Offers every area to the region of a random neighbour. */
export function offerEach(space: Workspace, prices: Float64Array, temperature: number): void {
  const { regionByArea } = space.partition;
  for (let area = 0; area < regionByArea.length; area++) {
    const to = regionByArea[space.randomNeighbor(area)];
    if (to !== regionByArea[area]) offer(space, area, to, prices, temperature);
  }
  space.partition.work += 2 * regionByArea.length;
}
