// The order in which limits and criteria enter the problem's hash. Stored results hold hashes that were made so, which is
// the only reason for any of it. Change nothing here.
import type { Job } from '../../job/job.js';
import { entriesInOrder, ORDERED_FIELDS } from '../../job/order.js';
import { CRITERION_NAMES, type CriterionName, type Weights } from '../../solver/criteria/index.js';

/** These enter by their place, whatever their weight. `cuts` had the name `compactness` when it got its own. */
const ALWAYS_HASHED: CriterionName[] = ['ssd', 'cuts', 'balance'];

/** Any other criterion enters with its name, and only when it is in use. */
export function hashedCriteria(weights: Weights): { names: CriterionName[]; settings: unknown[] } {
  const others = CRITERION_NAMES.filter((name) => !ALWAYS_HASHED.includes(name) && weights[name] > 0).sort();
  return {
    names: [...ALWAYS_HASHED, ...others],
    settings: [...ALWAYS_HASHED.map((name) => weights[name]), ...others.map((name) => [name, weights[name]])],
  };
}

/** The limits open with those of `min` and `max`. Stored hashes have these in the order of an object's keys. */
export function inHashedOrder<Limit>(limits: Limit[], job: Job): Limit[] {
  const rest = [...limits];
  const opening = ORDERED_FIELDS.flatMap((field) => {
    const limitByName = new Map(entriesInOrder(job, field).map(([name]) => [name, rest.shift()!]));
    return Object.keys(job[field]).map((name) => limitByName.get(name)!);
  });
  return [...opening, ...rest];
}
