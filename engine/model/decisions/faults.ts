import { growthCanMend } from '../../solver/decisions/nesting.js';
import { type Grouping } from '../../solver/statistics/grouping.js';
import { regionsBreaking } from '../../solver/statistics/index.js';
import { type Breach, verifyApart, verifyLock, verifyTogether } from '../../solver/verifiers/decisions.js';
import { verifyNesting } from '../../solver/verifiers/nesting.js';
import { groupBy, membersOf, pick } from '../../solver/graph.js';
import { printable } from '../../messages/phrases.js';
import type { Fault, Model } from '../types.js';
import { listIds } from '../wording.js';
import { groupName, type NamedGroups } from './read.js';

const IDS_SHOWN = 5;

function groupFaults(model: Model, regions: Grouping): Fault[] {
  const worded = (
    rule: 'lock' | 'together' | 'apart',
    verify: (groups: Grouping, regions: Grouping) => Breach[],
    explain: (inside: string, outside: string) => string,
  ): Fault[] => {
    const groups = model.decisions?.[rule];
    if (!groups) return [];
    const members = groupBy(groups.groupByArea, groups.count);
    return verify(groups, regions).map(({ region, group }) => {
      const [inside, outside] = [true, false].map((isInside) => {
        const areas = membersOf(members, group).filter(
          (area) => (regions.groupByArea[area] === region) === isInside,
        );
        return listIds(model.ids, pick(model.areas, areas), IDS_SHOWN);
      });
      return { region, rule, message: `breaks ${groupName(groups, group)}: ${explain(inside, outside)}` };
    });
  };
  const lacks = (inside: string, outside: string) => `it has ${inside}, but not ${outside}`;
  return [
    ...worded('lock', verifyLock, (inside, outside) =>
      outside ? lacks(inside, outside) : `it has other areas besides ${inside}`,
    ),
    ...worded('together', verifyTogether, lacks),
    ...worded('apart', verifyApart, (inside) => `it has ${inside}`),
  ];
}

function nestFaults(model: Model, units: NamedGroups, regions: Grouping): Fault[] {
  const { optional, problem } = model;
  const floors = model.limits.filter((_, at) => growthCanMend(problem.rules[at]));
  const tooSmall = (groups: Grouping) =>
    new Set(floors.flatMap((limit) => [...regionsBreaking(limit, groups)]));
  const counted = {
    count: units.count,
    groupByArea: units.groupByArea.map((unit, area) => (optional?.[area] ? -1 : unit)),
  };
  return verifyNesting(problem.graph, { units, counted }, regions, tooSmall).map(({ region, rule, unit }) => {
    const name = units.values ? printable(units.values[unit]) : 'a unit';
    const why = {
      1: `it has only a part of ${name}, which is too small to split`,
      2: `it crosses the line of ${name}, but has no unit that is too small alone`,
      3: `it joins a part of ${name} to a unit that is not stranded`,
    };
    return { region, rule: 'nest', message: `breaks ${units.flag}: ${why[rule]}` };
  });
}

export function decisionFaults(model: Model, regions: Grouping): Fault[] {
  const nest = model.decisions?.nest;
  return [...groupFaults(model, regions), ...(nest ? nestFaults(model, nest, regions) : [])];
}
