// Combines two partitions of the same areas. Laid over each other, they fall into sections that no region of either
// crosses. Each section can be taken from whichever did better there, so gains in different places add up.
import { sumOf } from '../score.js';
import { isBetter, type Merit, type Solution } from '../search/solution.js';
import { renumber } from '../state/labels.js';

/** The section of each region of `a`, and after those, of each region of `b`. */
function sectionsOf(a: Solution, b: Solution): Int32Array {
  const parent = Int32Array.from({ length: a.p + b.p }, (_, region) => region);
  const rootOf = (region: number): number => {
    while (parent[region] !== region) region = parent[region] = parent[parent[region]];
    return region;
  };
  a.labels.forEach((label, area) => (parent[rootOf(a.p + b.labels[area])] = rootOf(label)));
  const sections = parent.map((_, region) => rootOf(region));
  renumber(sections);
  return sections;
}

function meritsOf({ violations, objectives, updateCosts }: Solution, sections: Int32Array): Merit[] {
  const merits: Merit[] = [];
  sections.forEach((section, region) => {
    const merit = (merits[section] ??= { p: 0, violation: 0, objective: 0 });
    merit.p++;
    merit.violation += violations[region];
    merit.objective += objectives[region];
    if (updateCosts) merit.updateCost = (merit.updateCost ?? 0) + updateCosts[region];
  });
  return merits;
}

/** `a`, with every section in which `b` is better, as far as `cap` allows. */
export function combine(a: Solution, b: Solution, cap: number): Solution {
  const sections = sectionsOf(a, b);
  const ours = meritsOf(a, sections.subarray(0, a.p));
  let p = a.p;
  const taken = meritsOf(b, sections.subarray(a.p)).map((theirs, section) => {
    const gained = theirs.p - ours[section].p;
    const takes = isBetter(theirs, ours[section], Infinity) && (gained <= 0 || p + gained <= cap);
    if (takes) p += gained;
    return takes;
  });
  if (!taken.includes(true)) return a;

  const sources = a.labels.map((label, area) => (taken[sections[label]] ? a.p + b.labels[area] : label));
  const labels = sources.slice();
  renumber(labels);
  const gather = (ofA: Float64Array, ofB: Float64Array): Float64Array => {
    const values = new Float64Array(p);
    sources.forEach(
      (source, area) => (values[labels[area]] = source < a.p ? ofA[source] : ofB[source - a.p]),
    );
    return values;
  };
  const violations = gather(a.violations, b.violations);
  const objectives = gather(a.objectives, b.objectives);
  const updateCosts = a.updateCosts && b.updateCosts && gather(a.updateCosts, b.updateCosts);
  const totals = { violation: sumOf(violations), objective: sumOf(objectives) };
  return {
    labels,
    p,
    violations,
    objectives,
    ...totals,
    updateCosts,
    updateCost: updateCosts && sumOf(updateCosts),
  };
}
