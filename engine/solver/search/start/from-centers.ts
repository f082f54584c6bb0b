// Regions round given centres, of sizes that fit the limits. A centre whose region comes out too small gets a lead, and
// one whose region is too large a delay. What misfit is left, as where centres crowd each other, is for repair.
import { ruleType } from '../../constraints/index.js';
import { areaCount, findPieces } from '../../graph.js';
import type { Problem } from '../../problem.js';
import { sumOf } from '../../score.js';
import { NONE } from '../../state/partition.js';
import { sumBy } from '../../statistics/grouping.js';
import { distanceBetween, flood, type Seeds } from './flood.js';

const MOST_PASSES = 300;
const FEWEST_PASSES = 60;
/** Over all passes, unless that makes too few of them. */
const MOST_AREAS_VISITED = 1e7;
/** A lead first changes by this share of its region's radius. Steps grow until they overshoot, and then shrink. */
const FIRST_STEP = 0.1;
const STEP_RISE = 1.2;
const STEP_FALL = 0.6;

/** The sum of `amounts` in each region should lie between `least` and `most`. */
export interface Range {
  amounts: Float64Array;
  least: number;
  most: number;
}

const rangesOf = ({ rules }: Omit<Problem, 'terms'>): Range[] =>
  rules.flatMap((rule) => {
    const room = ruleType(rule).room?.(rule);
    const floors = ruleType(rule)
      .needs(rule)
      .map(({ amounts, needed }) => ({ amounts, least: needed, most: Infinity }));
    return room ? [...floors, { ...room, least: -Infinity }] : floors;
  });

/** By how much each region is too small, or if negative too large, in mean regions. */
function shortfallsOf(ranges: Range[], groupByArea: Int32Array, count: number): Float64Array {
  const shortfalls = new Float64Array(count);
  for (const { amounts, least, most } of ranges) {
    const sums = sumBy(amounts, { groupByArea, count });
    const mean = Math.abs(sumOf(sums)) / count || 1;
    sums.forEach(
      (sum, region) => (shortfalls[region] += (Math.min(most, Math.max(least, sum)) - sum) / mean),
    );
  }
  return shortfalls;
}

function firstSteps(seeds: Seeds, labels: Int32Array): Float64Array {
  const steps = new Float64Array(seeds.areas.length);
  labels.forEach((region, area) => {
    if (region !== NONE)
      steps[region] = Math.max(steps[region], FIRST_STEP * distanceBetween(seeds, area, seeds.areas[region]));
  });
  const mean = sumOf(steps) / steps.length;
  return steps.map((step) => step || mean);
}

/** Labels each area with its centre. A piece of the map that has none is a region too, and a broken one.
 * `wished` is a further range for the sizes, beside those of the rules. */
export function growFromCenters(
  problem: Omit<Problem, 'terms'>,
  seeds: Seeds,
  wished: Range[] = [],
): Int32Array {
  const { graph } = problem;
  const ranges = [...rangesOf(problem), ...wished];
  const count = seeds.areas.length;
  const leads = new Float64Array(count);
  const directions = new Int8Array(count);
  let labels = flood(graph, seeds, leads);
  const steps = firstSteps(seeds, labels);
  let best = labels;
  let lowest = Infinity;
  const passes = Math.max(FEWEST_PASSES, Math.min(MOST_PASSES, MOST_AREAS_VISITED / areaCount(graph)));
  for (let pass = 0; pass < passes; pass++) {
    const shortfalls = shortfallsOf(ranges, labels, count);
    const misfit = sumOf(shortfalls.map(Math.abs));
    if (misfit < lowest) [best, lowest] = [labels, misfit];
    if (misfit === 0) break;
    shortfalls.forEach((shortfall, region) => {
      const direction = Math.sign(shortfall);
      if (direction !== 0) steps[region] *= direction === directions[region] ? STEP_RISE : STEP_FALL;
      leads[region] += direction * steps[region];
      if (direction !== 0) directions[region] = direction;
    });
    labels = flood(graph, seeds, leads);
  }
  const { pieceByArea } = findPieces(graph);
  return best.map((region, area) => (region === NONE ? count + pieceByArea[area] : region));
}
