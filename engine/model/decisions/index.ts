// What follows for a model from the user's decisions: the bound, the conflicts, and the problem for the search.
import { type Capacity, capacityOf } from '../../solver/bound.js';
import { commonestLabels, objectiveWithin } from '../../solver/contraction/contract.js';
import { relaxationsOf } from '../../solver/decisions/bound.js';
import { decide, type Decisions } from '../../solver/decisions/decided.js';
import { narrow } from '../../solver/decisions/narrow.js';
import type { Circumstances } from '../../solver/decisions/whole-units.js';
import { pick } from '../../solver/graph.js';
import { type Problem, subproblem } from '../../solver/problem.js';
import { type Grouping, sizesBy, where } from '../../solver/statistics/grouping.js';
import { InfeasibleError, InputError } from '../../messages/errors.js';
import * as ref from '../../messages/ref.js';
import { say, type Text } from '../../messages/text.js';
import type { Candidates } from '../read/candidates.js';
import type { Model, ModelInput } from '../types.js';
import { causesOf, findConflicts, named } from './conflicts.js';
import { DECISION_KINDS, type DecisionCells } from './read.js';

type Rules = Omit<Problem, 'terms'>;

/** Easier problems, whose bounds hold for this one. `optional` flags the areas that a partition may leave out. */
function relaxedProblems(problem: Rules, decisions?: Decisions, optional?: Uint8Array): Rules[] {
  if (!decisions) return [];
  if (!optional?.includes(1)) return relaxationsOf(decide(problem.graph, problem.rules, decisions));
  const kept = where(optional.length, (area) => optional[area] === 0);
  const restricted = Object.entries<Grouping>({ ...decisions }).map(([kind, { count, groupByArea }]) => [
    kind,
    { count, groupByArea: pick(groupByArea, kept) },
  ]);
  return relaxedProblems(
    subproblem({ ...problem, terms: [] }, kept),
    Object.fromEntries(restricted) as Decisions,
  );
}

export const decidedBound = (problem: Rules, decisions?: Decisions, optional?: Uint8Array): number =>
  Math.min(...relaxedProblems(problem, decisions, optional).map((relaxed) => capacityOf(relaxed).bound));

/** The problem on which to prove a tighter bound. One on the search's own problem would not hold, as that is narrowed. */
export const provingProblem = ({ problem, decisions, optional }: Model): Rules =>
  relaxedProblems(problem, decisions, optional).at(-1) ?? problem;

/** Warns of decisions that bind less than they seem to. */
export function warnOfIdleDecisions(model: Model, read: DecisionCells, { log }: ModelInput): void {
  const isSolved = new Uint8Array(model.ids.length);
  for (const row of model.areas) isSolved[row] = 1;
  for (const kind of ['lock', 'together', 'apart'] as const) {
    const [groups, cells] = [model.decisions?.[kind], read[kind]?.cells];
    if (!groups || !cells) continue;
    const sizes = sizesBy(groups);
    if (!sizes.some((size) => size > (kind === 'lock' ? 0 : 1))) {
      log.warn(
        'idle-decision',
        say`${groups.option} decides nothing: no ${kind === 'lock' ? 'area has' : 'two areas share'} a value
          in it.`,
      );
    } else if (
      sizes.some(
        (size, group) =>
          size > 20 &&
          size > model.areas.length / 2 &&
          (kind === 'together' || (kind === 'lock' && groups.values[group] === '0')),
      )
    ) {
      log.doubt('large-group', groups.option.value, {
        finding: say`${groups.option} puts over half of the areas into one region.`,
        remedy: 'Empty the cells of the areas that are free: 0 is a value.',
        reading: 'keep them together',
      });
    }
    const inUse = new Set(Array.from(model.areas, (row) => cells[row]));
    const idle = where(cells.length, (row) => !isSolved[row] && cells[row] !== '' && inUse.has(cells[row]));
    if (idle.length > 0)
      log.warn(
        'idle-decision',
        say`${groups.option} does not bind ${ref.areas(model.ids, idle)} that the job leaves out.`,
      );
  }
}

/** Locked areas that the island rule left out. `rows` are the areas that it judged. */
function lockedIslands(model: Model, read: DecisionCells, rows: Int32Array): Text[] {
  if (rows.length === model.areas.length) return [];
  const solved = new Set(model.areas);
  return (['lock', 'together'] as const).flatMap((kind) => {
    const { column, cells = [] } = read[kind] ?? {};
    const inUse = new Set(Array.from(model.areas, (row) => cells[row]));
    const lost = rows.filter(
      (row) => !solved.has(row) && cells[row] && (kind === 'lock' || inUse.has(cells[row])),
    );
    if (lost.length === 0) return [];
    return say`${ref.option(kind, column)} names ${ref.areas(model.ids, lost)} in a separate piece that is
      too small for a region. Join it to the map with ${ref.option('links')} or
      ${ref.option('islands', 'link')}, or empty those cells`;
  });
}

/** The proofs that no partition honours the decisions, in words. */
export function describeConflicts(
  model: Model,
  { decisionCells, rows }: Candidates,
  { job }: ModelInput,
): Text[] {
  const { decisions, problem } = model;
  if (!decisions || model.areas.length === 0) return [];
  const onIslands = lockedIslands(model, decisionCells, rows);
  const decided = decide(problem.graph, problem.rules, decisions);
  const conflicts =
    onIslands.length > 0 ? onIslands : findConflicts({ model, decided, maxRegions: job.maxRegions });
  return conflicts.map((conflict) => say`No feasible partition exists (proved): ${conflict}.`);
}

export function refuseThePaper({ job }: ModelInput): void {
  const kind = [...DECISION_KINDS, 'centers' as const].find((name) => job[name] !== undefined);
  if (kind && job.method === 'paper')
    throw new InputError(
      'incompatible-options',
      say`${ref.option('method', 'paper')} has no ${ref.option(kind)}. Use ${ref.option('method', 'fast')}.`,
    );
}

/** How a partition of nodes becomes one of the solved areas. */
export interface Expansion {
  nodeByArea: Int32Array;
  /** If not, the best partition of the nodes may not be the best of all. */
  isComplete: boolean;
  /** What to add to the search's objective. */
  objectiveWithin: number;
}

export interface Searched {
  problem: Problem;
  capacity: Capacity;
  previous?: Int32Array;
  startGroups?: Int32Array;
  expansion?: Expansion;
}

/** The problem that the search solves. Under decisions its "areas" are nodes of several areas. */
export function searchedProblem(model: Model, given: Circumstances): Searched {
  const { problem: whole, decisions } = model;
  if (!decisions) return { problem: whole, capacity: model.capacity, previous: given.previous };
  const narrowed = narrow(whole, decide(whole.graph, whole.rules, decisions), given);
  if ('stuck' in narrowed) {
    const { stuck } = narrowed;
    throw new InfeasibleError(
      'infeasible',
      say`No feasible partition was found, though one may exist (not proved): ${named(model, stuck)} must
        share a region under ${causesOf(model, stuck)}, and every path that was tried between them breaks a
        ceiling or another decision. Give the areas between them the same ${ref.option('together')} value,
        relax the ceilings, or drop a decision.`,
      { proved: false },
    );
  }
  const { problem, nodes, startGroups, isComplete } = narrowed;
  return {
    problem,
    capacity: capacityOf(problem),
    startGroups,
    previous: given.previous && commonestLabels(given.previous, nodes),
    expansion: {
      nodeByArea: nodes.groupByArea,
      isComplete,
      objectiveWithin: objectiveWithin(whole, problem, nodes),
    },
  };
}
