import type { Capacity } from '../solver/bound.js';
import type { RoundedLimit } from '../solver/constraints/limit.js';
import type { Outlines, Places } from '../solver/criteria/criterion.js';
import type { Weights } from '../solver/criteria/index.js';
import type { Graph } from '../solver/graph.js';
import type { Problem } from '../solver/problem.js';
import type { Scaling } from '../solver/scaling.js';
import type { Grouping } from '../solver/statistics/grouping.js';
import type { Statistic } from '../solver/statistics/statistic.js';
import type { Dataset } from '../io/dataset.js';
import type { Log } from '../messages/log.js';
import type { Text } from '../messages/text.js';
import type { Job } from '../job/job.js';
import type { BreakdownPlan } from './breakdown/plan.js';
import type { CustomConstraint } from './custom-constraint.js';
import type { Parents } from './decisions/parents.js';
import type { NamedDecisions } from './decisions/read.js';
import type { AreaColumn, Fault, Level, Scores } from './figures/table.js';
import type { Naming } from './names/naming.js';
import type { Earlier } from './disclosure/known-sums.js';
import type { Policy } from './disclosure/policy.js';

export interface GivenCenters {
  /** The option with its file, for messages. */
  context: Text;
  names: string[];
  /** The x and y of each, as the polygons or else the points have them. NaN is far off the map. */
  onMap: Float64Array;
  /** As the points have them, which differ where polygons come with `--coords`. */
  amongPoints: Float64Array;
}

/** Of `--links`: a table's rows of text, or a test of two input rows. */
export type LinkEdits = { rows: string[][] } | { isCrossed: (a: number, b: number) => boolean };

/** Of `--target`. */
export interface Target {
  /** A column's sum. */
  statistic: Statistic;
  size: number;
}

export interface RegionCount {
  most: number;
  /** Whether fewer are a fault too. */
  isExact: boolean;
  /** The option that gives the number. */
  source: 'maxRegions' | 'centers' | 'target';
}

export interface ModelInput {
  job: Job;
  dataset: Dataset;
  /** Over all input areas. */
  graph: Graph;
  /** The further files that the job names, such as lists of ids, as rows of text. */
  tableByFile?: ReadonlyMap<string, string[][]>;
  centers?: GivenCenters;
  linkEdits?: LinkEdits;
  parents?: Parents;
  log: Log;
  custom?: CustomConstraint[];
  previous?: Earlier;
  /** Each input area's region, or -1, in a partition from elsewhere. Pieces that are too small stay in if it uses any. */
  givenRegions?: Int32Array;
}

export interface Attribute {
  name: string;
  /** In original units; NaN is missing. */
  values: Float64Array;
  /** The columns that it is made from, if it is not one itself. */
  sources?: string[];
  weight: number;
}

/** The model's limits, stats and attributes again, over the input rows that are left out. */
export interface LeftOut {
  rows: Int32Array;
  limits: Statistic[];
  stats: Statistic[];
  attributes: Float64Array[];
}

/** Plain data, apart from the functions of custom constraints. Columns run over the solved areas. */
export interface Model {
  /** Every input area, as `graph` has them. */
  ids: string[];
  graph: Graph;
  /** The input row of each solved area, ascending. */
  areas: Int32Array;
  problem: Problem;
  /** A proved upper limit on p under the constraints, whatever `maxRegions` is. */
  bound: number;
  /** The lower of `bound` and the number asked for, and at least 1. */
  mostRegions: number;
  regionCount?: RegionCount;
  capacity: Capacity;
  unassigned: { id: string; reason: string }[];
  /** The input rows of those that `--keep` leaves out. */
  notKept: Int32Array;
  /** For the report. */
  leftOut?: LeftOut;
  /** The links that `--islands link` added. `bound` holds only for these: others might allow more regions. */
  links: [string, string][];
  /** The connected pieces before the island rule: their areas, largest first, and how many are too small. */
  pieces: { sizes: Int32Array; tooSmall: number };
  /** The columns in use that lack values, among the areas that are not excluded. */
  missing: { column: string; count: number }[];

  /** Under `givenRegions`: flags the solved areas that a run would leave out, so a partition may too. */
  optional?: Uint8Array;

  /** `problem.rules[i]` is compiled from `limits[i]`. */
  limits: RoundedLimit[];
  stats: Statistic[];
  /** With `--by`. */
  breakdown?: BreakdownPlan;
  attributes: Attribute[];
  scaling: Scaling;
  /** Under `--pca`, the scores that stand in for the attributes. */
  components?: Float64Array[];
  weights: Weights;
  /** The column by which areas count, and its values scaled to a mean of 1. */
  weightBy?: string;
  masses?: Float64Array;
  /** Only where a criterion needs them. */
  places?: Places;
  outlines?: Outlines;
  target?: Target;
  /** Each centre's x and y on the map. */
  centers?: Float64Array;
  within?: string;
  /** Of `--lock`, `--together`, `--apart` and `--nest`. `problem` knows nothing of them: see `searchedProblem`. */
  decisions?: NamedDecisions;
  /** Under `--nest FILE`, the nearest first. */
  parents?: Level[];
  secrecy: Policy;
  /** For each rule of `--exclude` on a column of numbers: the same by ids, unless it finds no area. */
  excludedByIds: { rule: string; column: string; byIds: string[] }[];
  naming?: Naming;
  /** The input's own columns, where a layer of areas is asked for. */
  areaColumns?: AreaColumn[];
}

/** A partition, verified and scored. Nothing is withheld yet: what is shown comes from `tabulate`. */
export interface Judgement {
  /** Over the solved areas. */
  regions: Grouping;
  faults: Fault[];
  scores: Scores;
  ssdByRegion: Float64Array;
}
