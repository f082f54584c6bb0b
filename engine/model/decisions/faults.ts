import { growthCanMend, type Units } from '../../solver/decisions/nesting.js';
import { type Grouping, sumBy } from '../../solver/statistics/grouping.js';
import { regionsBreaking } from '../../solver/statistics/index.js';
import { type Breach, verifyApart, verifyLock, verifyTogether } from '../../solver/verifiers/decisions.js';
import { verifyNesting } from '../../solver/verifiers/nesting.js';
import { groupBy, membersOf, pick } from '../../solver/graph.js';
import { printable } from '../../messages/phrases.js';
import * as ref from '../../messages/ref.js';
import { say, type Text } from '../../messages/text.js';
import type { Fault } from '../figures/table.js';
import type { Model } from '../types.js';
import { groupName, type NamedGroups } from './read.js';

const IDS_SHOWN = 5;

function groupFaults(model: Model, regions: Grouping): Fault[] {
  const worded = (
    rule: 'lock' | 'together' | 'apart',
    verify: (groups: Grouping, regions: Grouping) => Breach[],
    explain: (inside: Text, outside: Text, isWhole: boolean) => Text,
  ): Fault[] => {
    const groups = model.decisions?.[rule];
    if (!groups) return [];
    const members = groupBy(groups.groupByArea, groups.count);
    return verify(groups, regions).map(({ region, group }) => {
      const [inside, outside] = [true, false].map((isInside) =>
        membersOf(members, group).filter((area) => (regions.groupByArea[area] === region) === isInside),
      );
      const named = (areas: Int32Array) => ref.idsAt(model.ids, pick(model.areas, areas), IDS_SHOWN);
      return {
        region,
        rule,
        text: say`breaks ${groupName(groups, group)}:
          ${explain(named(inside), named(outside), outside.length === 0)}`,
      };
    });
  };
  const lacks = (inside: Text, outside: Text) => say`it has ${inside}, but not ${outside}`;
  return [
    ...worded('lock', verifyLock, (inside, outside, isWhole) =>
      isWhole ? say`it has other areas besides ${inside}` : lacks(inside, outside),
    ),
    ...worded('together', verifyTogether, lacks),
    ...worded('apart', verifyApart, (inside) => say`it has ${inside}`),
  ];
}

function nestFaults(model: Model, units: NamedGroups & Units, regions: Grouping): Fault[] {
  const { optional, problem } = model;
  const floors = model.limits.filter((_, at) => growthCanMend(problem.rules[at]));
  const { least } = units;
  const underTarget = (groups: Grouping) =>
    least
      ? [...sumBy(least.amounts, groups).entries()].flatMap(([group, total]) =>
          total < least.needed ? group : [],
        )
      : [];
  const tooSmall = (groups: Grouping) =>
    new Set([...floors.flatMap((limit) => [...regionsBreaking(limit, groups)]), ...underTarget(groups)]);
  const counted = {
    count: units.count,
    groupByArea: units.groupByArea.map((unit, area) => (optional?.[area] ? -1 : unit)),
  };
  return verifyNesting(problem.graph, { units, counted }, regions, tooSmall).map(({ region, rule, unit }) => {
    const name = ref.secret(units.origin, printable(units.values[unit]), 'a unit');
    const why = {
      1: say`it has only a part of ${name}, which is too small to split`,
      2: say`it crosses the line of ${name}, but has no unit that is too small alone`,
      3: say`it joins a part of ${name} to a unit that is not stranded`,
    };
    return { region, rule: 'nest', text: say`breaks ${units.option}: ${why[rule]}` };
  });
}

export function decisionFaults(model: Model, regions: Grouping): Fault[] {
  const nest = model.decisions?.nest;
  return [...groupFaults(model, regions), ...(nest ? nestFaults(model, nest, regions) : [])];
}
