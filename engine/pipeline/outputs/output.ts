import type { Points, Shapes } from '../../geometry/shapes.js';
import type { Topology } from '../../geometry/topology/topology.js';
import type { Job } from '../../job/job.js';
import type { Log } from '../../messages/log.js';
import type { FigureTable } from '../../model/figures/table.js';
import type { SlowParts } from '../../report/slow-parts.js';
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
  /** Faster ways to make the report's slow parts. */
  reportParts?: Partial<SlowParts>;
  log: Log;
}

/** The content of each of an output's files, in order. A file is left out where there is nothing to make it from. */
type Contents = Promise<(Uint8Array | undefined)[]>;

/** A file, or a few that are made together. */
export type Output = {
  files: readonly string[];
  /** Whether this job may write them, as far as is known before its input is read. */
  isAsked(job: Job): boolean;
} & (
  | { write(publication: Publication): Contents }
  // It starts work on other threads before any file is written, and finishes in its turn.
  | { begin(publication: Publication): Promise<() => Contents> }
);
