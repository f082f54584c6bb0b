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
  /** Whether the cost depends on the set's inner links: those that have both ends in it. */
  countsLinks?: true;
  /** The length of each link, if it depends on those too. */
  lengths?: Float64Array;
  /** Whether a set can cost less than a part of it does. */
  canFall?: true;
  /** The cost, given the totals of `columns` from index `at` on, and the inner links' number and length. */
  value(totals: Float64Array, at: number, links: number, length: number): number;
}

/** Given points, of which each region holds one. Both are 0 for an area that holds none. */
export interface Centers {
  counts: Float64Array;
  /** A column for each dimension. */
  positions: Float64Array[];
}

/** The size that regions are to have, and each area's. */
export interface Target {
  size: number;
  sizes: Float64Array;
}

/** Where the areas lie. */
export interface Places {
  /** A column for each dimension, centred. Straight lines between positions measure distance. */
  positions: Float64Array[];
  /** The polygons' areas, 1 on average. */
  surfaces?: Float64Array;
  centers?: Centers;
}

/** The areas' polygons, or their points' cells, in one unit of length. An area without any has zeros. */
export interface Outlines {
  surfaces: Float64Array;
  /** Three columns. Straight lines between centroids measure distance. */
  centroids: Float64Array[];
  /** The moment of inertia about the area's own centroid. */
  moments: Float64Array;
  perimeters: Float64Array;
  /** The length of border between the two ends of each link, in the order of the graph's `neighbors`. */
  lengths: Float64Array;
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
  outlines?: Outlines;
  target?: Target;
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

/** What default weights depend on. */
export interface Aims {
  /** Nothing else in the job says where borders should run. */
  isAimless: boolean;
  hasCenters: boolean;
  hasTarget: boolean;
  /** The weight of shapes, if the job gives a number of regions and nothing evens their sizes. Else 0. */
  unevenCompactness: number;
}

/** All that there is to know about one criterion. `weight` is the user's. */
export interface CriterionKind {
  defaultWeight(aims: Aims): number;
  /** Its term of the objective. The weight takes in a denominator for the whole map, so that tiles add up. */
  term(weight: number, data: CriterionData): Omit<Term, 'kind'>;
  follow(partition: Partition, term: Term): Criterion;
  setCost(term: Term, graph: Graph): SetCost;
  /** The term over nodes of several areas each. For any partition of the nodes, it differs by the same constant. */
  contract(term: Term, nodes: Grouping, graph: Graph): Term;
  /** Its weighted value from raw values, without the search's running sums. Areas in no region do not count. */
  recount(weight: number, data: CriterionData, regions: Grouping): number;
  /** What it reads that the graph and the limits do not already put into the problem's hash. */
  hashParts(data: Omit<CriterionData, 'scaled'>): HashPart[];
}
