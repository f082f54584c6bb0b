import { capacityOf } from '../solver/bound.js';
import { forRegionsOf } from '../solver/constraints/index.js';
import type { Limit, RoundedLimit } from '../solver/constraints/limit.js';
import { buildTerms } from '../solver/criteria/index.js';
import { InputError } from '../messages/errors.js';
import { SILENT } from '../messages/log.js';
import { gather, subproblem } from '../solver/problem.js';
import { where } from '../solver/statistics/grouping.js';
import { compile, statisticOn } from '../solver/statistics/index.js';
import { withGroups } from './breakdown/plan.js';
import { type Candidates, readCandidates } from './read/candidates.js';
import { decidedBound, refuseThePaper } from './decisions/index.js';
import { editLinks } from './decisions/links.js';
import { decisionsOn } from './decisions/read.js';
import { readAreaColumns } from './figures/area-columns.js';
import { principalComponents } from './read/components.js';
import { applyIslandRule, type IslandSetting, type Islands } from './islands/islands.js';
import { linkForTarget } from './islands/for-target.js';
import { massesOf } from './read/masses.js';
import { leftOutOf } from './read/left-out.js';
import { findRepeatedShapes } from './checks/repeated-shapes.js';
import { openPolicy } from './disclosure/read-policy.js';
import { linksAmong, outlinesAmong, placesOf } from './geography/places.js';
import { criterionDataOf, readWeights, scaleAttributes } from './read/terms.js';
import { findLeftOutCenters } from './geography/centers.js';
import { type LocationsOf, prepareLocations, usesDistance } from './geography/locations.js';
import { halfTarget, regionsFor } from './read/target.js';
import type { Model, ModelInput } from './types.js';

function limitsOn<T extends Limit>(limits: T[], areas: Int32Array): T[] {
  return limits.map((limit) =>
    limit.statistic.columns[0].length === areas.length
      ? limit
      : { ...limit, statistic: statisticOn(limit.statistic, areas) },
  );
}

/** Compiles the rules and applies the island rule. */
async function settleAreas(reading: Candidates, cuts: IslandSetting['cuts'], input: ModelInput) {
  const { rows, roster } = reading;
  const compiled = limitsOn(reading.limits, rows).map((limit) => ({
    limit,
    ...compile(limit, reading.graph),
  }));
  const limits: RoundedLimit[] = compiled.map(({ limit, rounding }) => ({ ...limit, rounding }));
  let rules = compiled.map(({ rule }) => rule);
  const nest = decisionsOn({ nest: reading.decisionCells.nest }, rows)?.nest;
  const setting = { ...reading, limits, rules, nest, cuts };
  const judged = await applyIslandRule(setting, input);
  const islands =
    reading.target && !reading.centers ? await linkForTarget(judged, reading.target, setting, input) : judged;
  const { graph, missedByArea } = islands;
  // A rule may count on the links that there are.
  if (islands.links.length > 0) rules = limits.map((limit) => compile(limit, graph).rule);

  const isSmall = (area: number) => missedByArea[area] >= 0;
  const kept = where(rows.length, (area) => !isSmall(area));
  const { givenRegions, job } = input;
  const usesSmall = givenRegions && rows.some((row, area) => isSmall(area) && givenRegions[row] >= 0);
  if (usesSmall || (givenRegions && islands.failure)) {
    const optional = Uint8Array.from(rows, (_, area) => Number(isSmall(area) && job.islands !== 'error'));
    return { islands: { ...islands, warnings: [] }, areas: rows, graph, limits, rules, optional };
  }
  limits.forEach(({ label }, at) => {
    const left = rows.filter((_, area) => missedByArea[area] === at);
    roster.leaveOut(left, `in a separate piece that cannot reach ${label}`);
  });

  if (kept.length === rows.length) return { islands, areas: rows, graph, limits, rules };
  const problem = subproblem({ graph, rules, terms: [] }, kept);
  return {
    islands,
    areas: roster.rows(),
    graph: problem.graph,
    limits: limitsOn(limits, kept),
    rules: problem.rules,
  };
}

function readEdited(given: ModelInput, locationsOf?: LocationsOf) {
  const { graph, cuts } = editLinks(given);
  const input = { ...given, graph };
  return { input, cuts, reading: readCandidates(input, locationsOf) };
}

/** Points are linked afresh once it is known which of them take part. */
async function readLinked(given: ModelInput) {
  const locationsOf = usesDistance(given.job) ? await prepareLocations(given) : undefined;
  const first = readEdited(given, locationsOf);
  const graph = await linksAmong(first.reading.rows, given);
  if (!graph) return first;
  const again = readEdited({ ...given, graph, log: SILENT }, locationsOf);
  return { ...again, input: { ...again.input, log: given.log } };
}

/** A model, with what `findProofs` and `warnOfModel` need to know of how it came about. */
export interface Built {
  model: Model;
  input: ModelInput;
  reading: Candidates;
  islands: Islands;
  /** What is wrong with the input. The model leaves out the areas concerned, so that the rest can be inspected. */
  refusals: InputError[];
}

/** From a job and its data to the problem that the search solves, with all that is needed to judge the answer. */
export async function buildModel(given: ModelInput): Promise<Built> {
  refuseThePaper(given);
  const disclosure = openPolicy(given);
  const { input, cuts, reading } = await readLinked(given);
  const { job, dataset } = input;
  const { centers, regionCount } = reading;
  const refusals = [...reading.refusals, ...findRepeatedShapes(reading.rows, input)];
  const { islands, areas, graph, limits, rules, optional } = await settleAreas(reading, cuts, input);

  const unassigned = reading.roster
    .unassigned()
    .map(({ id, reason }) => ({ id, reason: disclosure.told(reason) }));
  const lostCenters = centers && findLeftOutCenters(centers, areas, unassigned, dataset.ids);
  if (lostCenters) refusals.push(lostCenters);

  const capacity = capacityOf({ graph, rules }, graph === islands.graph ? islands.grouping : undefined);
  const decisions = decisionsOn(reading.decisionCells, areas);
  const target = reading.target && {
    ...reading.target,
    statistic: statisticOn(reading.target.statistic, areas),
  };
  if (target && decisions?.nest)
    decisions.nest.least = halfTarget(target, graph, rules, { ...decisions, nest: decisions.nest });
  const bound = Math.min(capacity.bound, decidedBound({ graph, rules }, decisions, optional));

  const stats = reading.stats.map((statistic) => statisticOn(statistic, areas));
  const attributes = reading.attributes.map((item) => ({ ...item, values: gather(item.values, areas) }));
  const weights = readWeights(input, attributes);
  const masses = reading.weightBy && massesOf(reading.weightBy, areas, input);
  const scaled = scaleAttributes(attributes, job.scale, masses);
  const components = job.pca ? await principalComponents(scaled, masses) : undefined;
  const mostRegions = Math.max(
    1,
    Math.min(bound, regionCount?.most ?? bound, target && !centers ? regionsFor(target) : bound),
  );
  const places = weights.inertia > 0 || centers ? placesOf(dataset, areas, centers) : undefined;
  const outlines = weights.compactness > 0 ? await outlinesAmong(areas, graph, input) : undefined;
  const data = criterionDataOf({ limits, attributes, masses, places, outlines, target, mostRegions }, graph);
  const secrecy = disclosure.policyOf(reading);
  const model: Model = {
    ids: dataset.ids,
    graph: input.graph,
    areas,
    problem: {
      graph,
      rules: rules.map((rule) => forRegionsOf(areas.length / mostRegions, rule)),
      terms: buildTerms(weights, { ...data, scaled: components ?? scaled }),
    },
    bound,
    mostRegions,
    regionCount,
    capacity,
    unassigned,
    notKept: reading.notKept,
    leftOut: job.report ? leftOutOf(reading, areas, dataset.ids.length) : undefined,
    links: islands.links,
    pieces: islands.pieces,
    missing: reading.missing,
    optional,
    limits,
    stats,
    breakdown:
      reading.breakdown &&
      withGroups(reading.breakdown, stats, areas, {
        regions: input.givenRegions ? new Set(input.givenRegions).size : mostRegions,
        isSuppressed: secrecy.suppressions.length > 0,
      }),
    attributes,
    scaling: job.scale,
    components,
    weights,
    weightBy: reading.weightBy?.name,
    masses,
    places,
    outlines,
    target,
    centers: centers?.onMap,
    within: reading.within,
    decisions,
    parents: input.parents?.levels,
    secrecy,
    excludedByIds: reading.excludedByIds,
    naming: reading.naming,
    areaColumns:
      job.format.length > 0 ? readAreaColumns(disclosure.openPartOf(dataset), input.log) : undefined,
  };
  return { model, input, reading, islands, refusals };
}
