import { Objective } from '../criteria/objective.js';
import type { Term } from '../problem.js';
import { renumber } from '../state/labels.js';
import type { Partition } from '../state/partition.js';
import { violationOf } from '../state/rule-set.js';

export interface Solution {
  /** Numbered from 0. */
  labels: Int32Array;
  p: number;
  violation: number;
  objective: number;
  /** The same two by region. */
  violations: Float64Array;
  objectives: Float64Array;
  /** In an update: what the moved areas and the objective cost, less what the regions are worth. */
  updateCost?: number;
  updateCosts?: Float64Array;
}

export function solutionOf(partition: Partition, terms: Term[]): Solution {
  const labels = partition.regionByArea.slice();
  const criteria = new Objective(partition, terms);
  const p = renumber(labels);
  const violations = new Float64Array(p);
  const objectives = new Float64Array(p);
  const { regions, firstByRegion, adequacyByRegion } = partition;
  let objective = 0;
  for (const region of regions.items.subarray(0, p)) {
    const label = labels[firstByRegion[region]];
    violations[label] = violationOf(adequacyByRegion[region]);
    objective += objectives[label] = criteria.regionValue(region);
  }
  return { labels, p, violation: partition.violation(), objective, violations, objectives };
}

export type Merit = Pick<Solution, 'p' | 'violation' | 'objective' | 'updateCost'>;

/** Feasible first, then more regions up to `cap`, then the lower objective. */
export function isBetter(a: Merit, b: Merit, cap: number): boolean {
  if (a.violation !== b.violation) return a.violation < b.violation;
  if (a.updateCost !== undefined && b.updateCost !== undefined) return a.updateCost < b.updateCost;
  const lead = Math.min(a.p, cap) - Math.min(b.p, cap);
  return lead === 0 ? a.objective < b.objective : lead > 0;
}
