import type { Rule } from './constraints/constraint.js';
import { type Graph, innerLinks, subgraph } from './graph.js';

/** One term of the objective, as plain data. Its criterion says what the weight and the per-area columns mean. */
export interface Term {
  /** The name of a criterion. */
  kind: string;
  weight: number;
  columns: Float64Array[];
  /** For each column, how much each area counts in it; 1 if left out. */
  masses?: Float64Array[];
  /** A value for each link, in the order of the graph's `neighbors`. */
  lengths?: Float64Array;
}

/** What the search solves. Every area must be assigned; the graph may have several pieces. */
export interface Problem {
  graph: Graph;
  rules: Rule[];
  terms: Term[];
}

export function gather(values: Float64Array, areas: Int32Array): Float64Array {
  const picked = new Float64Array(areas.length);
  for (let at = 0; at < areas.length; at++) picked[at] = values[areas[at]];
  return picked;
}

/** The same problem on `areas` alone, renumbered by their position. `scratch` is as in `subgraph`. */
export function subproblem(problem: Problem, areas: Int32Array, scratch?: Int32Array): Problem {
  return {
    graph: subgraph(problem.graph, areas, scratch),
    rules: problem.rules.map((rule) => ({
      ...rule,
      columns: rule.columns.map(({ merge, values }) => ({ merge, values: gather(values, areas) })),
    })),
    terms: problem.terms.map((term) => ({
      ...term,
      columns: term.columns.map((values) => gather(values, areas)),
      masses: term.masses?.map((values) => gather(values, areas)),
      lengths: term.lengths && gather(term.lengths, innerLinks(problem.graph, areas, scratch)),
    })),
  };
}

/** A library user's functions, by rule. They cannot be stored, so they travel beside a stored problem. */
export type Customs = Rule['custom'][];

export const customsOf = ({ rules }: Problem): Customs => rules.map((rule) => rule.custom);

export const withCustoms = (problem: Problem, customs: Customs): Problem => ({
  ...problem,
  rules: problem.rules.map((rule, at) => (customs[at] ? { ...rule, custom: customs[at] } : rule)),
});
