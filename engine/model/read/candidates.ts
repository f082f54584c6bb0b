// Reads the job against the dataset, and settles which areas take part before any piece is judged.
import type { Limit } from '../../solver/constraints/limit.js';
import { InputError } from '../../messages/errors.js';
import * as ref from '../../messages/ref.js';
import { joined, say } from '../../messages/text.js';
import { type Graph, graphFromPairs, pairsOf, subgraph } from '../../solver/graph.js';
import type { Statistic } from '../../solver/statistics/statistic.js';
import { hasGeometry, hasPosition } from '../../geometry/shapes.js';
import { type BreakdownPlan, readPlan } from '../breakdown/plan.js';
import { checkCounts } from '../checks/counts/index.js';
import { Columns } from '../columns/columns.js';
import { leftOutByParents, refuseUnlisted } from '../decisions/parents.js';
import { type DecisionCells, readDecisionCells } from '../decisions/read.js';
import { settleEqual } from './equal.js';
import { exclusions } from './exclude.js';
import { centerLimits, locateCenters, type LocatedCenters } from '../geography/centers.js';
import type { LocationsOf } from '../geography/locations.js';
import { regionCountOf } from './region-count.js';
import { readTarget, regionsFor } from './target.js';
import { readLimits, readStats, settingOf } from './limits.js';
import { readWeightColumn, type WeightColumn } from './masses.js';
import { applyMissingRule, type ColumnUse, refuseNegatives, useOf, usesOf } from './missing.js';
import { readNaming } from '../names/naming.js';
import { type LeftOutRows, notKeptIn, Roster } from './roster.js';
import { checkRates } from '../rates/checks.js';
import { readStandard } from './standards.js';
import { readAttributes } from './terms.js';
import type { Attribute, Model, ModelInput, Target } from '../types.js';
import { readWithinColumns, sidesOf } from './within.js';

/** Columns run over all input areas, and the graphs over `rows`. */
export interface Candidates extends Pick<
  Model,
  'missing' | 'notKept' | 'excludedByIds' | 'naming' | 'within' | 'regionCount'
> {
  /** What stops any command but `inspect`. */
  refusals: InputError[];
  columns: Columns;
  roster: Roster;
  rows: Int32Array;
  graph: Graph;
  borders: Graph;
  sideByArea: Int32Array;
  limits: Limit[];
  stats: Statistic[];
  attributes: Attribute[];
  weightBy?: WeightColumn;
  centers?: LocatedCenters;
  target?: Target;
  decisionCells: DecisionCells;
  breakdown?: Omit<BreakdownPlan, 'groups'>;
}

function rosterOf(leftOut: LeftOutRows[], input: ModelInput): Roster {
  const { dataset, log } = input;
  const { ids, shapes } = dataset;
  const roster = new Roster(ids);
  for (const { rows, reason } of leftOut) roster.leaveOut(rows, reason);
  const shapeless = shapes ? roster.rows((row) => !hasGeometry(shapes, row)) : [];
  if (shapeless.length > 0)
    log.warn(
      'no-geometry',
      say`Left out ${ref.areas(ids, shapeless)} with no geometry in ${ref.file(dataset.name)}.`,
    );
  roster.leaveOut(shapeless, 'no geometry');
  const { points, isTriangulated } = dataset;
  const lost = points && isTriangulated ? roster.rows((row) => !hasPosition(points, row)) : [];
  if (lost.length > 0)
    log.warn(
      'no-position',
      say`Left out ${ref.areas(ids, lost)} with no position in ${ref.file(dataset.name)}.`,
    );
  roster.leaveOut(lost, 'no position');
  return roster;
}

export function readCandidates(input: ModelInput, locationsOf?: LocationsOf): Candidates {
  const { job, dataset, log } = input;
  const columns = new Columns(dataset, job, log);
  const decisionCells = readDecisionCells(job, columns, log, input.parents);
  const { nest } = decisionCells;
  const { leftOut: excluded, excludedByIds } = exclusions(columns, input);
  const leftOut = [...excluded, ...leftOutByParents(input.parents)];
  const roster = rosterOf(leftOut, input);
  const included = roster.rows();
  const centers = locateCenters(input, included);
  const locations = () => {
    if (!locationsOf) throw new Error('The locations were not prepared for distance()');
    return locationsOf(included, centers);
  };
  const data = { columns, rows: included, standard: readStandard(input), locations, log };
  const limits = [...readLimits(job, data, input.custom), ...(centers ? centerLimits(centers) : [])];
  const target = readTarget(job, settingOf(job, data, true));
  const binding = [...limits, ...(target ? [target] : [])].map(({ statistic }) => statistic);
  const stats = readStats(job, data);
  const attributes = readAttributes(job, columns, limits);
  const weightBy = readWeightColumn(columns, input);
  const withinColumns = readWithinColumns(columns, input);
  const within = withinColumns.length === 0 ? undefined : withinColumns.map(({ name }) => name).join(' or ');

  const uses: ColumnUse[] = [
    ...binding.flatMap((statistic) => usesOf(statistic, 'constraint')),
    ...withinColumns.map(({ name, cells }) => ({
      name,
      role: 'constraint' as const,
      lacks: (row: number) => !cells[row],
    })),
    ...(nest
      ? [{ name: nest.column, role: 'constraint' as const, lacks: (row: number) => !nest.cells[row] }]
      : []),
    ...(weightBy ? [useOf(weightBy.name, weightBy.values, 'weight')] : []),
    ...(job.attrs.length > 0 ? attributes : []).map(({ name, values }) => useOf(name, values, 'attribute')),
    ...stats.flatMap((statistic) => usesOf(statistic, 'stat')),
  ];
  const distinct = uses.filter(
    (use, at) => uses.findIndex((other) => other.name === use.name && other.role === use.role) === at,
  );
  const { missing, refusals } = applyMissingRule(distinct, roster, input);
  for (const statistic of [...binding, ...stats]) refuseNegatives(statistic, roster, input);
  checkCounts([...binding, ...stats], { columns, dataset }, log);
  refusals.push(...refuseUnlisted(excluded, input));
  const rows = roster.rows();
  if (rows.length === 0) {
    const reasons = joined([...new Set(roster.unassigned().map(({ reason }) => reason))], '; ');
    const message = say`Every area of ${ref.file(dataset.name)} is left out (${reasons}). Check
      ${ref.option('exclude')}, ${ref.option('keep')}, the join and the columns in use.`;
    refusals.push(new InputError('no-areas', message));
  }
  const regionCount = regionCountOf(job, centers, target && regionsFor(target, rows));
  checkRates(limits, stats, { ...data, rows }, input);
  const borders = rows.length === dataset.ids.length ? input.graph : subgraph(input.graph, rows);
  const inOneUnit = (a: number, b: number) =>
    withinColumns.every(({ cells }) => cells[rows[a]] === cells[rows[b]]);
  const graph = within === undefined ? borders : graphFromPairs(rows.length, pairsOf(borders, inOneUnit));
  return {
    roster,
    rows,
    graph,
    borders,
    sideByArea: sidesOf(withinColumns, rows),
    limits: limits.map((limit) => settleEqual(limit, rows, regionCount?.most)),
    regionCount,
    centers,
    target,
    stats,
    attributes,
    decisionCells,
    breakdown: readPlan(stats, data, input),
    weightBy,
    within,
    missing,
    refusals,
    columns,
    excludedByIds,
    notKept: notKeptIn(leftOut),
    naming: readNaming({ ...job, parents: input.parents }, columns, dataset, rows, centers),
  };
}
