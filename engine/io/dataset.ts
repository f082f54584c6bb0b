import type { Points, Shapes } from '../geometry/shapes.js';
import type { Namesakes } from './namesakes.js';
import type { InputError } from '../messages/errors.js';
import type { Records } from './records/cube.js';
import type { Column } from './table.js';

export interface Join {
  table: string;
  columns: string[];
  /** The ids of the areas that it has no row for. */
  lacking: string[];
  /** How many of its other rows may be meant for those. */
  strays: number;
}

export interface NumberUse {
  margin?: boolean;
  /** They are longitudes or latitudes, which have no thousands. */
  degrees?: boolean;
  /** They are only to be described, so a doubt about them is a warning. */
  describing?: boolean;
}

/** A map or table, joined with its `--table`: a row per area, in input order. */
export interface Dataset {
  /** The file's name, for messages. */
  name: string;
  ids: string[];
  /** The column that the ids came from; undefined for feature ids and row numbers. */
  idColumn?: string;
  /** True when the ids are only row numbers, from 1. */
  idsAreRows?: boolean;
  /** Undefined for a plain table, and for a map without any polygon. */
  shapes?: Shapes;
  /** From a layer of points, or from columns. */
  points?: Points;
  /** Why its columns of longitude and latitude give no points. */
  pointsFault?: InputError;
  /** Its neighbours come from its points. */
  isTriangulated?: boolean;
  columns: string[];

  joins?: Join[];
  /** The files of records whose sums it has. */
  recordFiles?: string[];
  records?: Records;
  /** The real name of a column, in any letter case; undefined if there is none. */
  find(column: string): string | undefined;
  /** For any name of a column that several of the joined files have. */
  namesakesOf?(column: string): Namesakes | undefined;
  /**
   * A column as numbers, with NaN for missing values and Census codes. In a `margin` column, the codes for a
   * controlled estimate are 0. Throws an InputError for an unknown column or for text that is no number.
   */
  numbers(column: string, options?: NumberUse): Float64Array;
  /** A column of the map or a table as it was read, with its label and a cell for each area. */
  column?(name: string): Column | undefined;
  /** A column as text, with '' for missing values. Throws an InputError for an unknown column. */
  text(column: string): string[];
}
