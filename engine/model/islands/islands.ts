// The island rule. A piece is too small if, as a whole, it misses a floor on a sum, --min-areas or a limit on precision.
import type { Rule } from '../../solver/constraints/constraint.js';
import { adequacyBy } from '../../solver/constraints/adequacy.js';
import { survivesMerging } from '../../solver/constraints/index.js';
import type { Limit } from '../../solver/constraints/limit.js';
import { InfeasibleError, type UserError } from '../../messages/errors.js';
import type { Graph } from '../../solver/graph.js';
import { worstOf } from '../../solver/proofs.js';
import { allTogether, type Grouping, piecesOf, sizesBy, where } from '../../solver/statistics/grouping.js';
import { evaluate, isOnSize } from '../../solver/statistics/index.js';
import { counted, sample } from '../../messages/phrases.js';
import * as ref from '../../messages/ref.js';
import { type Message, say } from '../../messages/text.js';
import { leaveOutExclaves } from '../decisions/exclaves.js';
import type { NamedGroups } from '../decisions/read.js';
import { type LinkInput, linkSmallPieces, linkWithinUnits } from './link.js';
import { holdNobody, unlinked } from './unlinked.js';
import type { Columns } from '../columns/columns.js';
import type { Model, ModelInput } from '../types.js';
import { canRelax, optionFor, originOfLimits } from '../wording.js';

/** The areas that are still in, numbered by their position in `rows`. */
export interface IslandSetting extends Pick<LinkInput, 'cuts'> {
  columns: Columns;
  rows: Int32Array;
  /** The links that regions may use, and those of the map, which `--within` has not cut. */
  graph: Graph;
  borders: Graph;
  limits: Limit[];
  rules: Rule[];
  /** Equal for areas that `--within` lets share a region. */
  sideByArea: Int32Array;
  nest?: NamedGroups;
}

export interface Islands extends Pick<Model, 'pieces' | 'links'> {
  graph: Graph;
  /** The pieces of that graph. */
  grouping: Grouping;
  /** Per area, the index of the limit that its piece misses, or -1. */
  missedByArea: Int32Array;
  /** Set if the rule stops the run. */
  failure?: UserError;
  /** For a model that leaves these areas out. */
  warnings: Message[];
}

const FEW_AREAS = 12;

/** Per piece, the index of the first limit on size that it misses, or -1. */
function judgePieces({ limits, rules }: IslandSetting, pieces: Grouping): Int32Array {
  const missed = new Int32Array(pieces.count).fill(-1);
  limits.forEach((limit, at) => {
    if (!isOnSize(limit)) return;
    adequacyBy(rules[at], pieces).forEach((adequacy, piece) => {
      if (adequacy < 1 && missed[piece] < 0) missed[piece] = at;
    });
  });
  return missed;
}

const missedLabels = (limits: Limit[], missed: Int32Array): string =>
  limits.flatMap(({ label }, at) => (missed.includes(at) ? [label] : [])).join(' or ');

const originOfMissed = (limits: Limit[], missed: Int32Array) =>
  originOfLimits(...limits.filter((_, at) => missed.includes(at)));

function stop(
  candidates: IslandSetting,
  pieces: Grouping,
  missed: Int32Array,
  input: ModelInput,
): InfeasibleError {
  const { limits, rules, rows } = candidates;
  const { job, dataset } = input;
  const small = where(pieces.count, (piece) => missed[piece] >= 0);
  const sizes = sizesBy(pieces);
  const decisive = rules.map(survivesMerging);
  const isProved = (piece: number) => sizes[piece] === 1 || decisive[missed[piece]];
  const proved = job.islands === 'error' ? small.some(isProved) : small.every(isProved);

  const at = missed[small[0]];
  const limit = limits[at];
  const values = evaluate(limit.statistic, pieces);
  const missing = small.filter((piece) => missed[piece] === at);
  // To leave something, one piece must pass; under --islands error, all must.
  const nearest =
    job.islands === 'error'
      ? worstOf(limit, values, missing)
      : worstOf(
          { ...limit, side: limit.side === 'min' ? 'max' : 'min' },
          values,
          missing.filter((piece) => !Number.isNaN(values[piece])),
        );
  const relax = 'Relax the limit.';
  const advice = !canRelax(limit)
    ? 'Give each piece a centre.'
    : Number.isFinite(nearest)
      ? ref.secret(
          originOfLimits(limit),
          say`The nearest limit that passes this test is ${optionFor(limit, nearest)}.`,
          relax,
        )
      : relax;

  const opening = `No feasible partition ${proved ? 'exists (proved)' : 'was found (not proved)'}`;
  const labels = missedLabels(limits, missed);
  if (pieces.count === 1) {
    const whole = rows.length > FEW_AREAS ? counted(rows.length, 'area') : ref.areas(dataset.ids, rows);
    return new InfeasibleError(
      'infeasible',
      say`${opening}: the whole map of ${whole} misses ${labels}. ${advice}`,
      {
        proved,
      },
    );
  }
  const areas = ref.areasByValue(
    originOfMissed(limits, missed),
    dataset.ids,
    rows.filter((_, area) => missed[pieces.groupByArea[area]] >= 0),
  );
  const which = say`${small.length} of the map's ${pieces.count} separate pieces, with ${areas},`;
  const others =
    small.length < pieces.count ? say`, and ${ref.option('islands', 'separate')} leaves them out` : '';
  return new InfeasibleError(
    'infeasible',
    say`${opening}: ${which} cannot reach ${labels}. ${advice} ${ref.option('islands', 'link')} joins such
      pieces to others${others}.`,
    { proved },
  );
}

/** Under `--nest`, a unit's pieces are linked to each other before any is linked to another unit. */
async function addLinks(candidates: IslandSetting, missed: Int32Array, { job, dataset, log }: ModelInput) {
  const { rows, limits, nest } = candidates;
  const given = {
    ...candidates,
    sideByArea: job.islands === 'nearest' ? candidates.sideByArea : undefined,
    dataset,
    judge: (pieces: Grouping) => judgePieces(candidates, pieces),
  };
  const inner = nest ? await linkWithinUnits(given, nest) : { graph: candidates.graph, links: [] };
  const outer = await linkSmallPieces({ ...given, graph: inner.graph });
  const links: Model['links'] = [...inner.links, ...outer.links].map(([a, b]) => [
    dataset.ids[rows[a]],
    dataset.ids[rows[b]],
  ]);
  if (links.length > 0) {
    const names = links.map((pair) => pair.join(' to '));
    const tooSmall = counted(missed.filter((at) => at >= 0).length, 'piece');
    const what = nest
      ? say`pieces of the map or of a unit of ${nest.option} that are too small`
      : `${tooSmall} that could not reach ${missedLabels(limits, missed)}`;
    log.warn(
      'islands-linked',
      say`Added ${counted(links.length, 'link')} for ${what}: ${sample(names, 10)}. The bound on the number
        of regions holds only for these links; others might allow more. ${ref.option('islands', 'separate')}
        adds none.`,
    );
  }
  return { graph: outer.graph, links };
}

async function judgeMapPieces(candidates: IslandSetting, input: ModelInput): Promise<Islands> {
  const { job, dataset } = input;
  const { rows, limits, rules, nest } = candidates;
  const judge = (grouping: Grouping) => judgePieces(candidates, grouping);
  let graph = candidates.graph;
  let grouping = piecesOf(graph);
  let pieces = grouping;
  let missed = judge(pieces);
  const tooSmall = missed.filter((at) => at >= 0).length;
  const facts = { sizes: Int32Array.from(sizesBy(pieces)).sort().reverse(), tooSmall };
  let links: Model['links'] = [];

  const wantsLinks = job.islands === 'nearest' || job.islands === 'link';
  if (wantsLinks && (tooSmall > 0 || nest)) {
    const whole = allTogether(rows.length);
    const [missedByAll] = judge(whole);
    if (missedByAll >= 0 && survivesMerging(rules[missedByAll])) {
      pieces = whole;
    } else {
      ({ graph, links } = await addLinks(candidates, missed, input));
      pieces = grouping = piecesOf(graph);
    }
    missed = judge(pieces);
  }

  const missedByArea = pieces.groupByArea.map((piece) => missed[piece]);
  const islands = { graph, grouping, pieces: facts, links, missedByArea, warnings: [] };
  const left = rows.filter((_, area) => missedByArea[area] >= 0);
  if (left.length === 0) return islands;
  const small = where(rows.length, (area) => missedByArea[area] >= 0);
  const isHopeless = pieces.count === 1 || (job.islands === 'nearest' && left.length === rows.length);
  if (wantsLinks && !isHopeless && !holdNobody(small, candidates, input)) {
    const finding = say`${ref.areasByValue(originOfMissed(limits, missed), dataset.ids, left)} in
      ${counted(missed.filter((at) => at >= 0).length, 'separate piece')} cannot reach
      ${missedLabels(limits, missed)}.`;
    return { ...islands, failure: unlinked(finding, input) };
  }
  if (job.islands === 'error' || left.length === rows.length) {
    return { ...islands, failure: stop(candidates, pieces, missed, input) };
  }

  const share =
    left.length * 10 > rows.length ? `, ${Math.round((100 * left.length) / rows.length)}% of the map,` : '';
  const text = say`Left out ${ref.areas(dataset.ids, left)}${share} in
    ${counted(tooSmall, 'separate piece')} that cannot reach ${missedLabels(limits, missed)}.
    ${wantsLinks ? 'Their total is 0.' : say`${ref.option('islands', 'link')} joins such pieces to their neighbours, or to the nearest area.`}`;
  return { ...islands, warnings: [{ code: 'islands-left-out', level: 'warning', text }] };
}

export async function applyIslandRule(candidates: IslandSetting, input: ModelInput): Promise<Islands> {
  const islands = await judgeMapPieces(candidates, input);
  const { nest, limits } = candidates;
  if (!nest || islands.failure) return islands;
  const sizeRules = [...where(limits.length, (at) => isOnSize(limits[at]))];
  const setting = { ...candidates, nest, graph: islands.graph, sizeRules };
  const { failure, warnings } = leaveOutExclaves(setting, islands.missedByArea, input);
  return { ...islands, failure, warnings: [...islands.warnings, ...warnings] };
}
