import type { Graph } from '../../solver/graph.js';
import type { Topology } from '../../geometry/topology/topology.js';

/** One run's partition, set against the reference's. Arrays run over the input areas, or over its regions. */
export interface ComparedMap {
  value: number;
  regionByArea: Int32Array;
  /** Each region's partner in the reference, or -1. */
  partnerByRegion: Int32Array;
  differs: Uint8Array;
  differing: number;
}

export interface Comparison {
  topology: Topology;
  graph: Graph;
  ids: string[];
  areaNames?: string[];
  reference: ComparedMap;
  /** Those of the other runs that are to be drawn. */
  others: ComparedMap[];
  /** How many of all the runs differ from the reference at each area. */
  dissentByArea: Int32Array;
}

export interface SweepInput {
  title: string;
  /** What was varied, such as `min population`. */
  parameter: string;
  /** `p` is undefined where no feasible partition was found. */
  rows: {
    value: number;
    p?: number;
    bound?: number;
    boundAssumesLinks?: boolean;
    ssdRatio?: number;
    cutShare?: number;
    /** The areas that it groups otherwise than the reference does. */
    differing?: number;
    /** The file that holds them. */
    assignments?: string;
  }[];
  /** The value of the most typical run, with which the others are compared. */
  reference?: number;
  /** Absent without polygons. */
  comparison?: Comparison;
  command: string;
  /** Writes every output for the reference. */
  publishCommand?: string;
  version: string;
}
