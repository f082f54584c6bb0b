// Under `--centers` and `--target` the number of regions is known, so the search is given regions to start from.
import { firstAreas } from '../solver/contraction/bundles.js';
import { contractGraph, contractRules } from '../solver/contraction/contract.js';
import { nestingOf } from '../solver/decisions/nesting.js';
import { areaCount, pick } from '../solver/graph.js';
import { Random } from '../solver/random.js';
import { sumOf } from '../solver/score.js';
import { growFromCenters } from '../solver/search/start/from-centers.js';
import { divideForTarget } from '../solver/search/start/for-target.js';
import { renumber } from '../solver/state/labels.js';
import { eachAlone, meanBy, sumBy, where } from '../solver/statistics/grouping.js';
import type { Searched } from './decisions/index.js';
import type { Model } from './types.js';

/** How near to their mean the sizes round centres are brought, where there is a target too. */
const TARGET_SHARE = 0.05;

/** Each large nesting unit has its own number of regions, and so has each connected group of small ones. */
function sectionsOf({ problem, decisions, areas }: Model): Int32Array {
  if (!decisions?.nest) return new Int32Array(areas.length);
  const { units, clusters } = nestingOf(problem.graph, problem.rules, decisions.nest);
  return units.groupByArea.map((unit, area) =>
    clusters.groupByArea[area] < 0 ? unit : units.count + clusters.groupByArea[area],
  );
}

/** Labels for the areas of the searched problem. Undefined where the search is to grow its own regions. */
export function startOf(
  model: Model,
  { problem, startGroups, expansion }: Searched,
  seed: number,
): Int32Array | undefined {
  const { target, places, regionCount } = model;
  if (!places?.centers && (!target || regionCount?.isExact)) return undefined;
  const groupByNode = startGroups?.slice() ?? eachAlone(areaCount(problem.graph)).groupByArea;
  const nodes = { count: renumber(groupByNode), groupByArea: groupByNode };
  const grouped = { graph: contractGraph(problem.graph, nodes), rules: contractRules(problem.rules, nodes) };
  const groups = { ...nodes, groupByArea: expansion ? pick(groupByNode, expansion.nodeByArea) : groupByNode };
  const sizes = target && sumBy(target.statistic.columns[0], groups);

  if (places?.centers) {
    const counts = sumBy(places.centers.counts, groups);
    const areas = where(groups.count, (group) => counts[group] > 0);
    const positions = places.positions.map((values) => meanBy(values, groups));
    const mean = sizes ? sumOf(sizes) / areas.length : 0;
    const wished = sizes && {
      loads: sizes,
      least: mean * (1 - TARGET_SHARE),
      most: mean * (1 + TARGET_SHARE),
    };
    return pick(growFromCenters(grouped, { areas, positions }, wished), groupByNode);
  }
  if (!target || !sizes) return undefined;
  const sectionByArea = pick(sectionsOf(model), firstAreas(groups));
  return pick(
    divideForTarget(grouped, { size: target.size, sizes }, sectionByArea, new Random(seed, 'target')),
    groupByNode,
  );
}
