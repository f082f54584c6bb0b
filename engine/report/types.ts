import type { Graph } from '../solver/graph.js';
import type { Points, Shapes } from '../geometry/shapes.js';
import type { FigureTable, RegionId } from '../model/figures/table.js';

export interface Progress {
  round: number;
  p: number;
  objective: number;
  tiles: number;
  spread: { p: number; objective: number }[];
}

export interface ChangeEvidence {
  /** Per input area: 0 stayed (or is left out), 1 moved, 2 new. */
  changeByArea: Uint8Array;
  previousRegionByArea: string[];
  /** Why an area moved, as a clause. Empty for the others. */
  reasonByArea?: string[];
  previousP: number;
  stayed: number;
  moved: number;
  added: number;
  vanished: number;
  newRegions: number;
  retiredRegions: number;
}

export type ChangeFacts = ChangeEvidence & { retiredIds: RegionId[] };

/** What a report says of a run, besides its figures. */
export interface RunFacts {
  title: string;
  /** The names of the map and the tables, without their folders. */
  sources: string[];
  /** The column of `--nest`. */
  unitColumn?: string;
  /** Over every input area. */
  graph: Graph;
  /** The regions were given, with no rule to meet. */
  isCarried?: boolean;
  bound: number;
  boundAssumesLinks?: boolean;
  /** Under `--target`: the column, and the size. */
  target?: { column: string; size: number };
  compactnessWeight: number;
  /** The x and y of each point of `--centers`, in the coordinates of the shapes. */
  centers?: Float64Array;
  history: Progress[];
  /** Regions that lie in far parts because one of their areas does. */
  farParts?: number[];
  changes?: ChangeFacts;
  warnings: string[];
  /** The positions of those warnings that tell of a doubt which `--accept` let pass. */
  accepted?: number[];
  command: string;
  version: string;
  /** What the data's provider asks to have said. */
  credit?: string;
}

export interface ReportInput extends FigureTable, RunFacts {
  /** The input areas' polygons. */
  shapes?: Shapes;
  /** The polygons are Voronoi cells of points. Without `points`, the cells are confidential too. */
  areCells?: boolean;
  points?: Points;
}
