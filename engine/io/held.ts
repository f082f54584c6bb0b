// Input that a caller has in memory, such as a data frame. A job names it as it would a file.
import type { InputFiles } from './files.js';
import type { Table } from './table.js';

export interface Held {
  tables: ReadonlyMap<string, Table>;
  /** Neighbours: from, to, from, to, …, as rows of the map. */
  pairs: ReadonlyMap<string, Int32Array>;
}

export const heldBy = (files: InputFiles & { held?: Held }): Held | undefined => files.held;
