import type { Points, Shapes } from '../geometry/shapes.js';
import type { Namesakes } from './namesakes.js';
import type { Records } from './records/cube.js';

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
  /** Its neighbours come from its points. */
  isTriangulated?: boolean;
  columns: string[];

  /** For each joined table, the ids of the areas that it has no row for. */
  joins?: { table: string; lacking: string[] }[];
  /** The files of records whose sums it has. */
  recordFiles?: string[];
  records?: Records;
  /** The real name of a column, in any letter case; undefined if there is none. */
  find(column: string): string | undefined;
  /** For a plain name that several of the joined files have. */
  namesakesOf?(column: string): Namesakes | undefined;
  /**
   * A column as numbers, with NaN for missing values and Census codes. In a `margin` column, the codes for a
   * controlled estimate are 0. Throws an InputError for an unknown column or for text that is no number.
   */
  numbers(column: string, options?: { margin?: boolean }): Float64Array;
  /** A column as text, with '' for missing values. Throws an InputError for an unknown column. */
  text(column: string): string[];
}
