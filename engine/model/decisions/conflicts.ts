// Decisions that no partition can honour. Each message reads on from "No feasible partition exists (proved): ".
import { capacityOf } from '../../solver/bound.js';
import { adequacyBy } from '../../solver/constraints/adequacy.js';
import { ruleType, survivesMerging } from '../../solver/constraints/index.js';
import { groupsWith, mixedGroups } from '../../solver/contraction/bundles.js';
import type { Decided } from '../../solver/decisions/decided.js';
import { neighborsOf, pick } from '../../solver/graph.js';
import { type Grouping, piecesOf, sizesBy, where } from '../../solver/statistics/grouping.js';
import { tally, verifyApart } from '../../solver/verifiers/decisions.js';
import { counted } from '../../messages/phrases.js';
import * as ref from '../../messages/ref.js';
import { say, type Text } from '../../messages/text.js';
import { judge } from '../checks/judge.js';
import type { Model } from '../types.js';
import { groupName, type NamedGroups } from './read.js';

const MOST_SHOWN = 10;
const IDS_SHOWN = 8;

export interface Setting {
  model: Model;
  decided: Decided;
  maxRegions?: number;
}

type Finder = (setting: Setting) => Generator<Text>;

const areasIn = ({ groupByArea }: Grouping, group: number): Int32Array =>
  where(groupByArea.length, (area) => groupByArea[area] === group);

const flagged = (flags: Uint8Array): Int32Array => where(flags.length, (at) => flags[at] === 1);

export const named = (model: Model, areas: Int32Array): Text =>
  ref.areas(model.ids, pick(model.areas, areas), IDS_SHOWN);

const namesAmong = (groups: NamedGroups | undefined, areas: Iterable<number>): Text[] =>
  groups
    ? [...new Set([...areas].map((area) => groups.groupByArea[area]))]
        .filter((group) => group >= 0)
        .map((group) => groupName(groups, group))
    : [];

/** The decisions that bind these areas to each other. */
export function causesOf({ decisions }: Model, areas: Int32Array): Text {
  const names = [decisions?.lock, decisions?.together, decisions?.nest].flatMap((groups) =>
    namesAmong(groups, areas),
  );
  return ref.some(names, 4);
}

const brokenLocks: Finder = function* ({ model }) {
  const lock = model.decisions?.lock;
  if (!lock) return;
  const rest = lock.count;
  const regionByArea = lock.groupByArea.map((group) => (group < 0 ? rest : group));
  for (const { region, text } of judge(model, regionByArea, rest + 1).faults) {
    if (region === rest || region < 0) continue;
    yield say`the region of ${groupName(lock, region)}, with ${named(model, areasIn(lock, region))},
      ${text}. Change the lock, or take it off`;
  }
};

const apartInOneBundle: Finder = function* ({ model, decided: { bundles } }) {
  const apart = model.decisions?.apart;
  if (!apart) return;
  for (const { region, group } of verifyApart(apart, bundles)) {
    const bundle = areasIn(bundles, region);
    const areas = bundle.filter((area) => apart.groupByArea[area] === group);
    yield say`${groupName(apart, group)} keeps ${named(model, areas)} apart, but they must share a region
      under ${causesOf(model, bundle)}. Drop one of these`;
  }
};

const scatteredBundles: Finder = function* ({ model, decided: { bundles, graph } }) {
  const isScatteredOnMap = mixedGroups(bundles, piecesOf(model.problem.graph).groupByArea);
  for (const bundle of flagged(mixedGroups(bundles, piecesOf(graph).groupByArea))) {
    const areas = areasIn(bundles, bundle);
    const why = isScatteredOnMap[bundle]
      ? say`they lie in separate pieces of the
        map${model.within === undefined ? '' : say` under ${ref.option('within')}`}. Join those with
        ${ref.option('links')}`
      : 'locked regions cut every path between them. Take a lock off';
    yield say`${named(model, areas)} must share a region under ${causesOf(model, areas)}, but ${why}, or
      drop the decision`;
  }
};

const overfullBundles: Finder = function* ({ model, decided: { bundles, rules } }) {
  const sizes = sizesBy(bundles);
  for (const rule of rules.filter((item) => ruleType(item).onlyWorsens(item))) {
    const adequacies = adequacyBy(rule, bundles);
    for (const bundle of where(bundles.count, (at) => adequacies[at] < 1 && sizes[at] > 1)) {
      const areas = areasIn(bundles, bundle);
      yield say`${named(model, areas)} must share a region under ${causesOf(model, areas)}, and together
        they break ${rule.label}. Relax the limit, or drop the decision`;
    }
  }
};

const shutIn: Finder = function* ({ model, decided: { graph, rules } }) {
  const lock = model.decisions?.lock;
  if (!lock) return;
  const { pieces, bounds } = capacityOf({ graph, rules });
  const isFree = groupsWith(pieces, (area) => lock.groupByArea[area] < 0);
  for (const rule of rules) {
    const adequacies = adequacyBy(rule, pieces);
    const fails = (piece: number) => adequacies[piece] < 1 && (survivesMerging(rule) || bounds[piece] <= 1);
    for (const piece of flagged(isFree).filter(fails)) {
      const areas = areasIn(pieces, piece);
      const around = namesAmong(
        lock,
        [...areas].flatMap((area) => [...neighborsOf(model.problem.graph, area)]),
      );
      yield say`${around.length > 0 ? ref.some(around, 4) : lock.option} would cut off
        ${named(model, areas)}, which cannot meet ${rule.label} without them. Add those areas to a lock, or
        take a lock off`;
    }
  }
};

const tooFewRegions: Finder = function* ({ model, decided: { graph, rules }, maxRegions = Infinity }) {
  const { lock, apart } = model.decisions ?? {};
  const { pieces, bounds } = capacityOf({ graph, rules });
  if (lock && pieces.count > maxRegions) {
    yield say`${lock.option} makes ${counted(lock.count, 'region')} and leaves
      ${counted(pieces.count - lock.count, 'separate piece')}, but ${ref.option('maxRegions')} is
      ${maxRegions}. Use ${ref.option('maxRegions', pieces.count)} or more, or take a lock off`;
    return;
  }
  if (!apart) return;
  for (const [group, areasByPiece] of tally(apart, pieces).entries()) {
    const fewest = [...areasByPiece.values()].reduce((sum, areas) => sum + areas - 1, pieces.count);
    const crowded = [...areasByPiece].find(([piece, areas]) => areas > bounds[piece]);
    if (crowded) {
      yield say`${groupName(apart, group)} needs ${counted(crowded[1], 'region')} where the limits can support
        at most ${bounds[crowded[0]]}. Keep fewer areas apart, or relax the limits`;
    } else if (fewest > maxRegions) {
      yield say`${groupName(apart, group)} needs ${counted(fewest, 'region')}, but
        ${ref.option('maxRegions')} is ${maxRegions}. Use ${ref.option('maxRegions', fewest)} or more, or
        keep fewer areas apart`;
    }
  }
};

const tooManyLargeUnits: Finder = function* ({ model, decided: { nesting }, maxRegions = Infinity }) {
  if (!nesting || nesting.isSmall.includes(1) || nesting.units.count <= maxRegions) return;
  const { count } = nesting.units;
  yield say`no unit of ${model.decisions!.nest!.option} is too small alone, so no region may cross a line,
    and its ${count} units need a region each. Use ${ref.option('maxRegions', count)} or more`;
};

const FINDERS = [
  brokenLocks,
  apartInOneBundle,
  scatteredBundles,
  overfullBundles,
  shutIn,
  tooFewRegions,
  tooManyLargeUnits,
];

/** The conflicts of the plainest kind that has any; later kinds would mostly restate them. */
export function findConflicts(setting: Setting): Text[] {
  for (const find of FINDERS) {
    const found: Text[] = [];
    for (const conflict of find(setting)) if (found.push(conflict) === MOST_SHOWN) break;
    if (found.length > 0) return found;
  }
  return [];
}
