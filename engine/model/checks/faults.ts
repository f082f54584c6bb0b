import type { Limit } from '../../solver/constraints/limit.js';
import { subgraph } from '../../solver/graph.js';
import { type Grouping, where } from '../../solver/statistics/grouping.js';
import { evaluate, isTotal, regionsBreaking } from '../../solver/statistics/index.js';
import { partsByRegion } from '../../solver/verify.js';
import { decisionFaults } from '../decisions/faults.js';
import type { Model } from '../types.js';
import { originOfLimits, passingValue } from '../wording.js';
import * as ref from '../../messages/ref.js';
import { say, type Text } from '../../messages/text.js';
import { counted } from '../../messages/phrases.js';
import type { Fault } from '../figures/table.js';

function unassignedFaults({ ids, areas, optional }: Model, { groupByArea }: Grouping): Fault[] {
  const rows = where(areas.length, (area) => groupByArea[area] < 0 && !optional?.[area]).map(
    (area) => areas[area],
  );
  if (rows.length === 0) return [];
  return [{ region: -1, rule: 'assigned', text: say`No region is given for ${ref.areas(ids, rows)}` }];
}

function connectionFaults(model: Model, regions: Grouping): Fault[] {
  const parts = partsByRegion(model.problem.graph, regions);
  const split = where(regions.count, (region) => parts[region] !== 1);
  if (split.length === 0) return [];
  const partsOnMap =
    model.within === undefined ? parts : partsByRegion(subgraph(model.graph, model.areas), regions);
  return Array.from(split, (region) => {
    if (partsOnMap[region] === 1)
      return { region, rule: 'within', text: `crosses a change in ${model.within}` };
    const text =
      parts[region] === 0 ? 'has no areas' : `is not connected: it has ${partsOnMap[region]} parts`;
    return { region, rule: 'connected', text };
  });
}

function breach(limit: Limit, value: number): Text {
  if (limit.custom) return `breaks ${limit.label}`;
  const why = Number.isNaN(value)
    ? 'its estimate or denominator is zero'
    : `it has ${passingValue(value, limit.side)}`;
  return say`breaks ${limit.label}${ref.secret({ ...originOfLimits(limit), isRegionTotal: isTotal(limit.statistic) }, `: ${why}`)}`;
}

function countFaults({ regionCount }: Model, { count: p }: Grouping): Fault[] {
  if (!regionCount || p === regionCount.most || (p < regionCount.most && !regionCount.isExact)) return [];
  const { most, source } = regionCount;
  const text =
    source === 'centers'
      ? `There are ${counted(p, 'region')} for ${counted(most, 'centre')}.`
      : p > most && source === 'maxRegions'
        ? say`There are ${p} regions, and ${ref.option('maxRegions')} is ${most}.`
        : say`${ref.option('equal')} asks for exactly ${counted(most, 'region')}, not ${p}.`;
  return [{ region: -1, rule: 'maxRegions', text }];
}

/** Only `judge` calls it. */
export function findFaults(model: Model, regions: Grouping): Fault[] {
  const breaches = model.limits.flatMap((limit) => {
    const breaking = regionsBreaking(limit, regions);
    if (breaking.length === 0) return [];
    const values = evaluate(limit.statistic, regions);
    return Array.from(breaking, (region) => ({
      region,
      rule: limit.label,
      text: breach(limit, values[region]),
    }));
  });
  return [
    ...unassignedFaults(model, regions),
    ...connectionFaults(model, regions),
    ...breaches,
    ...decisionFaults(model, regions),
    ...countFaults(model, regions),
  ];
}
