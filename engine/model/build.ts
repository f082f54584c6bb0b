import { capacityOf } from '../solver/bound.js';
import { forRegionsOf } from '../solver/constraints/index.js';
import type { Limit, RoundedLimit } from '../solver/constraints/limit.js';
import { buildTerms, needsPlaces } from '../solver/criteria/index.js';
import { InfeasibleError } from '../messages/errors.js';
import { gather, subproblem } from '../solver/problem.js';
import { proveInfeasible } from '../solver/proofs.js';
import { where } from '../solver/statistics/grouping.js';
import { compile, statisticOn } from '../solver/statistics/index.js';
import { type Reading, readCandidates } from './read/candidates.js';
import { warnOfDoubtfulData, warnOfIdleOptions, warnOfLikelySlips } from './checks/cautions.js';
import { decidedBound, describeConflicts, refuseThePaper, warnOfIdleDecisions } from './decisions/index.js';
import { editLinks } from './decisions/links.js';
import { decisionsOn } from './decisions/read.js';
import { readAreaColumns } from './figures/area-columns.js';
import { principalComponents } from './read/components.js';
import { applyIslandRule, type Candidates } from './islands/islands.js';
import { massesOf } from './read/masses.js';
import { leftOutOf } from './read/left-out.js';
import { describeProof } from './checks/obstacles.js';
import { refuseRepeatedShapes } from './checks/repeated-shapes.js';
import { secrecyOn } from './secrecy.js';
import { linksAmong, placesOf } from './read/places.js';
import { criterionDataOf, readWeights, scaleAttributes } from './read/terms.js';
import type { Model, ModelInput } from './types.js';

function limitsOn<T extends Limit>(limits: T[], areas: Int32Array): T[] {
  return limits.map((limit) =>
    limit.statistic.columns[0].length === areas.length
      ? limit
      : { ...limit, statistic: statisticOn(limit.statistic, areas) },
  );
}

/** Compiles the rules and applies the island rule. */
async function settleAreas(reading: Reading, cuts: Candidates['cuts'], input: ModelInput) {
  const { rows, roster } = reading;
  const compiled = limitsOn(reading.limits, rows).map((limit) => ({ limit, ...compile(limit) }));
  const limits: RoundedLimit[] = compiled.map(({ limit, rounding }) => ({ ...limit, rounding }));
  const rules = compiled.map(({ rule }) => rule);
  const nest = decisionsOn({ nest: reading.decisionCells.nest }, rows)?.nest;
  const islands = await applyIslandRule({ ...reading, limits, rules, nest, cuts }, input);
  const { graph, missedByArea } = islands;

  if (input.purpose === 'check') {
    const optional = Uint8Array.from(missedByArea, (at) => Number(at >= 0 && input.job.islands !== 'error'));
    return { islands, areas: rows, graph, limits, rules, optional };
  }
  limits.forEach(({ label }, at) => {
    const left = rows.filter((_, area) => missedByArea[area] === at);
    roster.leaveOut(left, `in a separate piece that cannot reach ${label}`);
  });
  const kept = where(rows.length, (area) => missedByArea[area] < 0);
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

function readEdited(given: ModelInput) {
  const { graph, cuts } = editLinks(given);
  const input = { ...given, graph };
  return { input, cuts, reading: readCandidates(input) };
}

/** Points are linked afresh once it is known which of them take part. */
async function readLinked(given: ModelInput) {
  const first = readEdited(given);
  const graph = await linksAmong(first.reading.rows, given);
  if (!graph) return first;
  const again = readEdited({ ...given, graph, warn: () => {} });
  return { ...again, input: { ...again.input, warn: given.warn } };
}

/** From a job and its data to the problem that the search solves, with all that is needed to judge the answer. */
export async function buildModel(given: ModelInput): Promise<Model> {
  refuseThePaper(given);
  const { input, cuts, reading } = await readLinked(given);
  const { job, dataset, purpose = 'solve' } = input;
  const { secrecy } = reading;
  const repeated = refuseRepeatedShapes(reading.rows, input);
  const { islands, areas, graph, limits, rules, optional } = await settleAreas(reading, cuts, input);

  const capacity = capacityOf({ graph, rules }, graph === islands.graph ? islands.grouping : undefined);
  const { pieces, bounds } = capacity;
  const decisions = decisionsOn(reading.decisionCells, areas);
  const bound = Math.min(capacity.bound, decidedBound({ graph, rules }, decisions, optional));
  const obstacles = [...repeated, ...reading.obstacles];
  if (purpose !== 'check') {
    if (islands.failure && purpose === 'solve') throw islands.failure;
    const proofs = proveInfeasible({ graph, limits, rules, pieces, bounds, maxRegions: job.maxRegions });
    const messages = proofs.map((proof) =>
      describeProof(proof, { job, secrecy, ids: dataset.ids, rows: areas }),
    );
    if (messages.length > 0 && purpose === 'solve')
      throw new InfeasibleError(messages.join('\n'), { proved: true });
    obstacles.push(...(islands.failure ? [islands.failure.message] : []), ...messages);
  }
  if (purpose === 'solve') warnOfLikelySlips({ areas, bound, limits }, input);
  const stats = reading.stats.map((statistic) => statisticOn(statistic, areas));
  warnOfDoubtfulData([...limits.map(({ statistic }) => statistic), ...stats], input);

  const attributes = reading.attributes.map((item) => ({ ...item, values: gather(item.values, areas) }));
  const weights = readWeights(job, attributes);
  const masses = reading.weightBy && massesOf(reading.weightBy, areas, input);
  const scaled = scaleAttributes(attributes, job.scale, masses, areas.length > 1 ? input.warn : undefined);
  const components = job.pca ? await principalComponents(scaled, masses) : undefined;
  const mostRegions = Math.max(1, Math.min(bound, job.maxRegions ?? bound));
  const places = needsPlaces(weights) ? placesOf(dataset, areas) : undefined;
  const data = criterionDataOf({ limits, attributes, masses, places, mostRegions }, graph);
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
    capacity,
    unassigned: reading.roster.unassigned(),
    leftOut: job.report && !secrecy.isPublic ? leftOutOf(reading, areas, dataset.ids.length) : undefined,
    links: islands.links,
    pieces: islands.pieces,
    missing: reading.missing,
    obstacles,
    optional,
    limits,
    stats,
    attributes,
    scaling: job.scale,
    components,
    weights,
    weightBy: reading.weightBy?.name,
    masses,
    places,
    within: reading.within,
    decisions,
    secrecy: secrecyOn(secrecy, areas),
    excludedByIds: reading.excludedByIds,
    naming: reading.naming,
    areaColumns:
      job.format.length > 0 && !secrecy.isPublic ? readAreaColumns(dataset, input.warn) : undefined,
  };
  warnOfIdleOptions(model, input);
  warnOfIdleDecisions(model, reading.decisionCells, input);
  const conflicts =
    purpose === 'check' || obstacles.length > 0 ? [] : describeConflicts(model, reading, input);
  if (conflicts.length > 0 && purpose === 'solve')
    throw new InfeasibleError(conflicts.join('\n'), { proved: true });
  obstacles.push(...conflicts);
  return model;
}
