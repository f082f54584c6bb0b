// Regions round given centres, of sizes that fit the limits. A centre whose region comes out too small gets a lead, and
// one whose region is too large a delay. Where centres crowd each other that is not enough, and areas are passed along.
import { ruleType } from '../../constraints/index.js';
import type { Window } from '../../constraints/window.js';
import { areaCount, findPieces, type Graph, graphFromPairs, pairsOf } from '../../graph.js';
import type { Problem } from '../../problem.js';
import { sumOf } from '../../score.js';
import { NONE } from '../../state/partition.js';
import { sumBy } from '../../statistics/grouping.js';
import { distanceBetween, flood, type Seeds } from './flood.js';
import { passAlong } from './pass-along.js';

/** Passes visit about so many areas in all, within these numbers. */
const PASSES = { fewest: 60, most: 300, areas: 1e7 };
/** A lead first changes by this share of its region's radius. Steps grow until they overshoot, and then shrink. */
const FIRST_STEP = 0.1;
const STEP_RISE = 1.2;
const STEP_FALL = 0.6;

/** One for each ceiling on a total, with any floor on the same, and one for each other floor. */
function windowsOf({ rules }: Omit<Problem, 'terms'>): Window[] {
  const windows = rules
    .flatMap((rule) => ruleType(rule).room?.(rule) ?? [])
    .map(({ amounts, most }) => ({ loads: amounts, least: 0, most }));
  for (const { amounts, needed } of rules.flatMap((rule) => ruleType(rule).needs(rule))) {
    const same = windows.find(({ loads }) =>
      loads.every((load, area) => Math.min(load, needed) === Math.min(amounts[area], needed)),
    );
    if (same) same.least = Math.max(same.least, needed);
    else windows.push({ loads: amounts, least: needed, most: Infinity });
  }
  return windows.filter(({ loads }) => loads.every((load) => load >= 0));
}

/** By how much each region is too small, or if negative too large, in mean regions. */
function shortfallsOf(windows: Window[], groupByArea: Int32Array, count: number): Float64Array {
  const shortfalls = new Float64Array(count);
  for (const { loads, least, most } of windows) {
    const sums = sumBy(loads, { groupByArea, count });
    const mean = sumOf(sums) / count || 1;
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

/** The flood whose sizes fit best. */
function floodWithLeads(graph: Graph, seeds: Seeds, windows: Window[]): Int32Array {
  const count = seeds.areas.length;
  const leads = new Float64Array(count);
  const directions = new Int8Array(count);
  let labels = flood(graph, seeds, leads);
  const steps = firstSteps(seeds, labels);
  let [best, lowest] = [labels, Infinity];
  const passes = Math.max(PASSES.fewest, Math.min(PASSES.most, PASSES.areas / areaCount(graph)));
  for (let pass = 0; pass < passes; pass++) {
    const shortfalls = shortfallsOf(windows, labels, count);
    const misfit = sumOf(shortfalls.map(Math.abs));
    if (misfit < lowest) [best, lowest] = [labels, misfit];
    if (misfit === 0) break;
    shortfalls.forEach((shortfall, region) => {
      const direction = Math.sign(shortfall);
      if (direction === 0) return;
      steps[region] *= direction === directions[region] ? STEP_RISE : STEP_FALL;
      leads[region] += direction * steps[region];
      directions[region] = direction;
    });
    labels = flood(graph, seeds, leads);
  }
  return best;
}

/** The earlier regions, each divided among the centres that it holds. Other areas go to the nearest that reaches them. */
function floodWithin(graph: Graph, seeds: Seeds, previous: Int32Array): Int32Array {
  const leads = new Float64Array(seeds.areas.length);
  const inner = graphFromPairs(
    previous.length,
    pairsOf(graph, (a, b) => previous[a] === previous[b]),
  );
  return flood(graph, seeds, leads, flood(inner, seeds, leads));
}

/**
 * Labels each area with its centre. `wished` is a window for the sizes beside those of the rules. With `previous`, the
 * regions stay close to those.
 */
export function growFromCenters(
  problem: Omit<Problem, 'terms'>,
  seeds: Seeds,
  { wished, previous }: { wished?: Window; previous?: Int32Array } = {},
): Int32Array {
  const { graph } = problem;
  const windows = [...(wished ? [wished] : []), ...windowsOf(problem)];
  const flooded = previous ? floodWithin(graph, seeds, previous) : floodWithLeads(graph, seeds, windows);
  if (!flooded.includes(NONE))
    return windows.reduce((labels, window) => passAlong(graph, seeds, labels, window), flooded);
  // Decisions have cut off a piece without a centre. It starts as a broken region, so that the search can say where it is.
  const { pieceByArea } = findPieces(graph);
  return flooded.map((region, area) => (region === NONE ? seeds.areas.length + pieceByArea[area] : region));
}
