import type { Table } from './table.js';
import { Log } from '../messages/log.js';

/** Unpacks gzip data and checks its CRC. Undefined if it holds more than `limit` bytes. */
export type Gunzip = (
  pieces: Uint8Array[],
  expectedBytes: number,
  limit: number,
) => Promise<Uint8Array | undefined>;

/** Where a job's data comes from: a disk, a folder in a bucket, or memory. Names are as the job gives them. */
export interface Sources {
  /** The file's bytes, or undefined if there is no such file. */
  read(name: string): Promise<Uint8Array | undefined>;
  /** The same in pieces, so that long records are never held whole. In a browser, it is a File's `stream()`. */
  stream?(name: string): Promise<ReadableStream<Uint8Array> | undefined>;
  /** A faster decoder than the web's streams, where the platform has one. */
  gunzip?: Gunzip;
  /** Tables that the caller has in memory, such as data frames. */
  tables?: ReadonlyMap<string, (reading: Reading) => Table>;
  /** Neighbours that it has in memory: from, to, from, to, …, as rows of the map. */
  links?: ReadonlyMap<string, (log: Log) => Int32Array>;
  /** Changes when the file does. A reader's cache needs it. */
  stamp?(name: string): number | undefined;
}

/** What the reader of a format is given, besides the bytes. */
export interface Reading {
  name: string;
  files: Sources;
  /** Chooses among a file's layers, objects or sheets. */
  layers: {
    pick<Layer extends { name: string; likely: boolean }>(file: string, noun: string, layers: Layer[]): Layer;
  };
  log: Log;
  /** The map's ids, where they are known. A row that opens with one is data, whatever it looks like. */
  ids?: ReadonlySet<string>;
  /** In a table to be joined, whether a cell is an area's id or name. Its row is then no footnote. */
  namesArea?: (text: string) => boolean;
}
