// Under `--centers` and `--target` the number of regions is known, so the search is given regions to start from.
import type { Job } from '../job/job.js';
import { firstAreas } from '../solver/contraction/bundles.js';
import { contractGraph, contractRules } from '../solver/contraction/contract.js';
import type { Target } from '../solver/criteria/criterion.js';
import { nestingOf } from '../solver/decisions/nesting.js';
import { areaCount, pick } from '../solver/graph.js';
import { Random } from '../solver/random.js';
import { sumOf } from '../solver/score.js';
import { divideForTarget } from '../solver/search/start/for-target.js';
import { growFromCenters } from '../solver/search/start/from-centers.js';
import { renumber } from '../solver/state/labels.js';
import { eachAlone, meanBy, sumBy, where } from '../solver/statistics/grouping.js';
import type { Searched } from './decisions/index.js';
import type { Model } from './types.js';

/** How near to their mean the sizes round centres are brought, where there is a target too. */
const TARGET_SHARE = 0.05;

export interface Start {
  /** Labels for the nodes of the searched problem. Without them the search finds its own. */
  start?: Int32Array;
  /** In an update: the earlier regions, with those split that must be. Moves count from these, or the new regions would be kept tiny. */
  previous?: Int32Array;
  maxRegions?: number;
}

/** The searched problem with each of its start groups as one area, and the model's areas in those groups. */
function groupsOf({ problem, startGroups, expansion }: Searched) {
  const groupByNode = startGroups?.slice() ?? eachAlone(areaCount(problem.graph)).groupByArea;
  const ofNodes = { count: renumber(groupByNode), groupByArea: groupByNode };
  return {
    problem: { graph: contractGraph(problem.graph, ofNodes), rules: contractRules(problem.rules, ofNodes) },
    ofNodes,
    ofAreas: { ...ofNodes, groupByArea: expansion ? pick(groupByNode, expansion.nodeByArea) : groupByNode },
  };
}

function aroundCenters(
  { places, target }: Model,
  searched: Searched,
  previous?: Int32Array,
): Int32Array | undefined {
  if (!places?.centers) return undefined;
  const { problem, ofNodes, ofAreas } = groupsOf(searched);
  const counts = sumBy(places.centers.counts, ofAreas);
  const areas = where(counts.length, (group) => counts[group] > 0);
  const positions = places.positions.map((values) => meanBy(values, ofAreas));
  const earlier = previous && pick(previous, firstAreas(ofNodes));
  const held = new Set(earlier && pick(earlier, areas));
  // While every earlier region has its one centre, an update needs no start of its own.
  if (
    held.size === areas.length &&
    !held.has(-1) &&
    earlier?.every((region) => region < 0 || held.has(region))
  )
    return undefined;
  const loads = target && sumBy(target.statistic.columns[0], ofAreas);
  const mean = loads ? sumOf(loads) / areas.length : 0;
  const wished = loads && { loads, least: mean * (1 - TARGET_SHARE), most: mean * (1 + TARGET_SHARE) };
  return pick(
    growFromCenters(problem, { areas, positions }, { wished, previous: earlier }),
    ofNodes.groupByArea,
  );
}

/** Each large nesting unit has its own number of regions, and so has each connected group of small ones. */
function sectionsOf({ problem, decisions, areas }: Model): Int32Array {
  if (!decisions?.nest) return new Int32Array(areas.length);
  const { units, clusters } = nestingOf(problem.graph, problem.rules, decisions.nest);
  return units.groupByArea.map((unit, area) =>
    clusters.groupByArea[area] < 0 ? unit : units.count + clusters.groupByArea[area],
  );
}

/** An update splits only the earlier regions that round to two or more, so their number may stay under the target's. */
function forTarget(
  model: Model,
  { size, sizes }: Target,
  searched: Searched,
  previous: Int32Array | undefined,
  seed: number,
) {
  const { problem, ofNodes, ofAreas } = groupsOf(searched);
  const target = { size, sizes: sumBy(sizes, ofAreas) };
  const random = new Random(seed, 'target');
  const fresh = divideForTarget(problem, target, pick(sectionsOf(model), firstAreas(ofAreas)), random);
  const earlier = previous && pick(previous, firstAreas(ofNodes));
  const labels = earlier
    ? divideForTarget(
        problem,
        target,
        earlier.map((region) => region + 1),
        random,
        (group) => earlier[group] >= 0,
      )
    : fresh;
  return {
    maxRegions: Math.min(renumber(fresh), renumber(labels)),
    labels: pick(labels, ofNodes.groupByArea),
  };
}

export function startOf(model: Model, searched: Searched, { seed, stability }: Job): Start {
  const { target, regionCount } = model;
  const previous = stability > 0 ? searched.previous : undefined;
  const { labels, maxRegions = regionCount?.most } =
    target && !regionCount?.isExact
      ? forTarget(model, { size: target.size, sizes: target.statistic.columns[0] }, searched, previous, seed)
      : { labels: aroundCenters(model, searched, previous) };
  const most = maxRegions && Math.min(maxRegions, regionCount?.most ?? Infinity);
  return previous ? { previous: labels ?? previous, maxRegions: most } : { start: labels, maxRegions: most };
}
