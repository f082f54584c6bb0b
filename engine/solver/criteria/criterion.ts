import type { Graph } from '../graph.js';
import type { Term } from '../problem.js';
import type { MoveListener, Partition } from '../state/partition.js';
import type { Grouping } from '../statistics/grouping.js';

/** One weighted term of the objective. It evaluates a change before it is made, and hears of each move after. */
export interface Criterion extends MoveListener {
  /** The change if `area` went from one region to another. */
  moveDelta(area: number, from: number, to: number): number;
  /** The change that `Partition.exchange` would make. Either region may start or end empty. */
  exchangeDelta(areas: Int32Array, count: number, a: number, b: number): number;
  /** A region's share of the term, counted from scratch. */
  regionValue(region: number): number;
}

/** What any set of areas would add to a term as one region, from totals that grow an area at a time. */
export interface SetCost {
  /** Per-area values, which are summed over the set. */
  columns: Float64Array[];
  /** Added for each link that has both ends in the set. */
  perInnerLink: number;
  /** The rest of the cost, given the totals of `columns` from index `at` on. */
  value(totals: Float64Array, at: number): number;
}

/** Where the areas lie. */
export interface Places {
  /** A column for each dimension, centred. Straight lines between positions measure distance. */
  positions: Float64Array[];
  /** The polygons' areas, 1 on average. */
  surfaces?: Float64Array;
}

/** The job's data that criteria draw on. Columns run over the solved areas. */
export interface CriterionData {
  graph: Graph;
  /** As they were given; NaN is missing. */
  attributes: { values: Float64Array; weight: number }[];
  /** The attributes scaled and centred, or their principal components. */
  scaled: Float64Array[];
  /** How much each area counts, 1 on average. Without them all count alike. */
  masses?: Float64Array;
  places?: Places;
  /** The size of each area, such as its people. */
  sizes: Float64Array;
  /** The most regions that there can be. */
  mostRegions: number;
}

/** Settings and raw columns, as they enter the problem's hash. */
export interface HashPart {
  settings: unknown[];
  columns: Float64Array[];
}

/** All that there is to know about one criterion. `weight` is the user's. */
export interface CriterionKind {
  /** A job is aimless if it has no attributes, and no criterion that needs places. */
  defaultWeight(isAimless: boolean): number;
  needsPlaces?: true;
  /** Its term of the objective. The weight takes in a denominator for the whole map, so that tiles add up. */
  term(weight: number, data: CriterionData): Omit<Term, 'kind'>;
  follow(partition: Partition, term: Term): Criterion;
  setCost(term: Term, graph: Graph): SetCost;
  /** The term over nodes of several areas each. For any partition of the nodes, it differs by the same constant. */
  contract(term: Term, nodes: Grouping): Term;
  /** Its weighted value from raw values, without the search's running sums. Areas in no region do not count. */
  recount(weight: number, data: CriterionData, regions: Grouping): number;
  /** What it reads that the graph and the limits do not already put into the problem's hash. */
  hashParts(data: Omit<CriterionData, 'scaled'>): HashPart[];
}
