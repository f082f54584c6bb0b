// What a package asks of the solver. Long runs of numbers lie in a binary file beside it, little-endian.

/** Offset and length, in bytes. */
export type Span = [at: number, bytes: number];

/** Numbers are doubles, with NaN where one is missing. */
export type FrameColumn = { name: string } & ({ cells: unknown[] } | { numbers: Span; single?: boolean });

export interface Frame {
  rows: number;
  columns: FrameColumn[];
  /** The index or the row names, as text. */
  labels: string[];
  /** They are text to their owner too, and so more than a count of rows. */
  labelsAreText: boolean;
  /** The column that a named index became. */
  indexColumn?: string;
  /** Each row's WKB, one after the other, and their lengths as doubles. The system is WKT. */
  geometry?: { wkb: Span; lengths: Span; crs?: string | null };
}

/** libpysal's weights, or spdep's `nb`: the areas' keys, and links as positions among those, in doubles. */
export interface Weights {
  keys: string[];
  from: Span;
  to: Span;
}

export type Files = Record<string, Span>;

/** Stands in an option's value for what JSON cannot hold. */
export type Attachment = { $frame: Frame } | { $weights: Weights } | { $result: Files };

export interface RunRequest {
  frame: Frame;
  options: Record<string, unknown>;
}

export interface SaveRequest {
  folder: string;
  files: Files;
}

export const bytesAt = (data: Uint8Array, [at, bytes]: Span): Uint8Array => data.subarray(at, at + bytes);

/** A copy, as a span need not be aligned. */
export const numbersAt = (data: Uint8Array, span: Span): Float64Array =>
  new Float64Array(new Uint8Array(bytesAt(data, span)).buffer);
