import type { Points, Shapes } from '../../geometry/shapes.js';
import type { Topology } from '../../geometry/topology/topology.js';
import type { Job } from '../../job/job.js';
import type { Log } from '../../messages/log.js';
import type { FigureTable } from '../../model/figures/table.js';
import type { RunFacts } from '../../report/types.js';
import type { Table } from '../updates/changes.js';

export interface Polygons {
  areas: Shapes;
  /** Dissolved, in the order of the table's regions. */
  regions: Shapes;
  topology: Topology;
  /** The areas are points, and their polygons only cells round them. */
  areCells?: boolean;
  /** Those points, unless they are secret. */
  points?: Points;
}

/** All that a writer is given. It holds no value that may not be shown, so a writer withholds nothing. */
export interface Publication {
  table: FigureTable;
  /** With the warnings so far, to which the writers add. */
  facts(): RunFacts;
  polygons?: Polygons;
  update?: { changes: Table; crosswalk: Table };
  /** The table that was fetched from the Census API. */
  censusTable?: Uint8Array;
  log: Log;
}

/** A file, or a few that are made together. */
export interface Output {
  files: readonly string[];
  /** Whether this job may write them, as far as is known before its input is read. */
  isAsked(job: Job): boolean;
  /** The content of each of `files`, in order. A file is left out where there is nothing to make it from. */
  write(publication: Publication): Promise<(Uint8Array | undefined)[]>;
}
