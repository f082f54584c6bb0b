import type { Limit } from '../../solver/constraints/limit.js';
import { subgraph } from '../../solver/graph.js';
import { type Grouping, where } from '../../solver/statistics/grouping.js';
import { evaluate, regionsBreaking } from '../../solver/statistics/index.js';
import { partsByRegion } from '../../solver/verify.js';
import { decisionFaults } from '../decisions/faults.js';
import { mayTell, type Secrecy } from '../secrecy.js';
import type { Fault, Model } from '../types.js';
import { describeAreas, passingValue } from '../wording.js';

function unassignedFaults({ ids, areas, optional }: Model, { groupByArea }: Grouping): Fault[] {
  const rows = where(areas.length, (area) => groupByArea[area] < 0 && !optional?.[area]).map(
    (area) => areas[area],
  );
  if (rows.length === 0) return [];
  return [{ region: -1, rule: 'assigned', message: `No region is given for ${describeAreas(ids, rows)}` }];
}

function connectionFaults(model: Model, regions: Grouping): Fault[] {
  const parts = partsByRegion(model.problem.graph, regions);
  const split = where(regions.count, (region) => parts[region] !== 1);
  if (split.length === 0) return [];
  const partsOnMap =
    model.within === undefined ? parts : partsByRegion(subgraph(model.graph, model.areas), regions);
  return Array.from(split, (region) => {
    if (partsOnMap[region] === 1)
      return { region, rule: 'within', message: `crosses a change in ${model.within}` };
    const message =
      parts[region] === 0 ? 'has no areas' : `is not connected: it has ${partsOnMap[region]} parts`;
    return { region, rule: 'connected', message };
  });
}

function breach(limit: Limit, value: number, secrecy: Secrecy): string {
  // A region that breaks a floor is the very kind whose value must not be told.
  if (!mayTell(secrecy, limit.statistic.names) || limit.custom) return `breaks ${limit.label}`;
  if (Number.isNaN(value)) return `breaks ${limit.label}: its estimate or denominator is zero`;
  return `breaks ${limit.label}: it has ${passingValue(value, limit.side)}`;
}

export function findFaults(model: Model, regions: Grouping): Fault[] {
  const breaches = model.limits.flatMap((limit) => {
    const breaking = regionsBreaking(limit, regions);
    if (breaking.length === 0) return [];
    const values = evaluate(limit.statistic, regions);
    return Array.from(breaking, (region) => ({
      region,
      rule: limit.label,
      message: breach(limit, values[region], model.secrecy),
    }));
  });
  return [
    ...unassignedFaults(model, regions),
    ...connectionFaults(model, regions),
    ...breaches,
    ...decisionFaults(model, regions),
  ];
}
