import { violationOf } from '../../state/rule-set.js';
import type { Workspace } from '../workspace.js';

/** A region that shrinks further can end up enclosed by regions that have nothing to give back. */
const LEAST_ADEQUACY = 0.7;
/** In temperatures: a penalty that no gain is expected to make up for, so the gain is not computed. */
const HOPELESS = 1000;

/** Offers an area to an adjacent region. `penalties` weigh each region's violation against the objective. */
export function offer(
  space: Workspace,
  area: number,
  to: number,
  penalties: Float64Array,
  temperature: number,
): void {
  const { partition } = space;
  const { adequacyByRegion } = partition;
  const from = partition.regionByArea[area];
  if (partition.sizeByRegion[from] < 2) return;
  partition.work += 1 + 2 * partition.rules.width;
  const left = partition.adequacyWithout(from, area);
  if (left < LEAST_ADEQUACY && left < adequacyByRegion[from]) return;
  const penalty =
    penalties[from] * (violationOf(left) - violationOf(adequacyByRegion[from])) +
    penalties[to] * (violationOf(partition.adequacyWith(to, area)) - violationOf(adequacyByRegion[to]));
  if (penalty > HOPELESS * temperature) return;
  const cost = penalty + space.objective.moveDelta(area, from, to);
  if (cost < temperature * space.random.exponential() && space.contiguity.canLeave(area)) {
    partition.move(area, to);
  }
}

/** Offers every area to the region of a random neighbour. */
export function offerEach(space: Workspace, penalties: Float64Array, temperature: number): void {
  const { regionByArea } = space.partition;
  for (let area = 0; area < regionByArea.length; area++) {
    const to = regionByArea[space.randomNeighbor(area)];
    if (to !== regionByArea[area]) offer(space, area, to, penalties, temperature);
  }
  space.partition.work += 2 * regionByArea.length;
}
