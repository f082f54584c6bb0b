/** Unpacks gzip data and checks its CRC. Undefined if it holds more than `limit` bytes. */
export type Gunzip = (
  pieces: Uint8Array[],
  expectedBytes: number,
  limit: number,
) => Promise<Uint8Array | undefined>;

/** Where a job's files come from: a disk, or a folder in a bucket. Names are as the job gives them. */
export interface InputFiles {
  /** The file's bytes, or undefined if there is no such file. */
  read(name: string): Promise<Uint8Array | undefined>;
  /** The same in pieces, so that long records are never held whole. In a browser, it is a File's `stream()`. */
  stream?(name: string): Promise<ReadableStream<Uint8Array> | undefined>;
  /** A faster decoder than the web's streams, where the platform has one. */
  gunzip?: Gunzip;
}
