// What a package asks of the solver. Long runs of numbers lie in the data that follows it, little-endian.

/** Offset and length, in bytes. */
export type Span = [at: number, bytes: number];

/** Numbers are doubles, with NaN where one is missing. With `codes`, each row has a position among the cells, or none. */
export type FrameColumn = { name: string } & (
  { cells: unknown[]; codes?: Span } | { numbers: Span; single?: boolean }
);

export interface Frame {
  rows: number;
  columns: FrameColumn[];
  /** The index or the row names, as text. Only the map needs those that are not text to their owner. */
  labels: string[];
  /** They are text to their owner too, and so more than a count of rows. */
  labelsAreText: boolean;
  /** The column that a named index became. */
  indexColumn?: string;
  /** Each row's WKB, one after the other, and their lengths as doubles. The system is WKT. */
  geometry?: { wkb: Span; lengths: Span; crs?: string | null };
}

/** Neighbours: the areas' keys, and links as positions among those, in doubles. A matrix has only a count of rows. */
export interface Weights {
  keys: string[] | number;
  from: Span;
  to: Span;
}

export type Parts = Record<string, Span>;

/** Stands in an option's value for what JSON cannot hold. `$labels` has a region for each row of the map. */
export type Attachment =
  { $frame: Frame } | { $weights: Weights } | { $result: Parts } | { $labels: FrameColumn };

export type Language = 'python' | 'r';

interface Caller {
  language: Language;
  /** Its working folder, where relative paths start. */
  cwd?: string | null;
}

export interface JobRequest extends Caller {
  call: 'regionalize' | 'publish' | 'check' | 'sweep';
  frame: Frame;
  options: Record<string, unknown>;
  assignments?: unknown;
  vary?: unknown;
}

/** For more of an earlier answer. */
export type HeldRequest = Caller & { held: Parts; threads?: number } & (
    { call: 'figures' | 'page' } | { call: 'save'; folder: string }
  );

export type Request = JobRequest | HeldRequest;

export const bytesAt = (data: Uint8Array, [at, bytes]: Span): Uint8Array => data.subarray(at, at + bytes);

/** A copy, as a span need not be aligned. */
export const numbersAt = (data: Uint8Array, span: Span): Float64Array =>
  new Float64Array(new Uint8Array(bytesAt(data, span)).buffer);
