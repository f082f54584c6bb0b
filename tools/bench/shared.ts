// The folder of real maps, the peers' recorded results and the independent checker. It is not part of the
// project, since the maps' licences are mixed.
import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ROOT } from './options.js';

export const DATA = resolve(process.env.MAXP_DATA ?? resolve(ROOT, '../shared/data'));
export const beside = (name: string) => resolve(DATA, '..', name);

export const hasSharedFolder = ['peers.json', 'tools/check.mjs', 'tools/case.mjs', 'data/maps'].every(
  (name) => existsSync(beside(name)),
);

/** The id is the first column. */
export interface Csv {
  header: string[];
  rows: string[][];
}

export type Neighbors = Map<string, string[]>;

export interface RecordedPeer {
  tool: string;
  setting: string;
  p: number;
  ratio: number;
  wall_s: number;
  cpu_s: number;
  peak_mb: number;
}

export interface FloorCase {
  case: string;
  map: string;
  id: string;
  attrs: string[];
  floor: { column: string; value: number };
  n: number;
}

export interface FrontierCase extends FloorCase {
  targets: { flags: string[]; p: number; ratio: number; bound?: number }[];
}

export interface PeerCase extends FloorCase {
  bound: number;
  target: { p: number };
  peers: RecordedPeer[];
}

export interface Tools {
  readCsv(path: string): Csv;
  readGal(path: string): Neighbors;
  readAssignments(path: string): Map<string, string>;
  pieces(ids: string[], neighbors: Neighbors): string[][];
  groups(regionOf: Map<string, string>): Map<string, string[]>;
  check(input: { table: Csv; neighbors: Neighbors; regionOf: Map<string, string>; attrs: string[] }): {
    p: number;
    ratio: number;
    cutShare: number;
    faults: string[];
  };
  writeCase(spec: FloorCase, folder: string): unknown;
  mapFile(map: string, name: string): string;
}

export interface Shared {
  tools: Tools;
  cases: PeerCase[];
}

export async function loadShared(): Promise<Shared> {
  const load = (name: string) => import(pathToFileURL(beside(name)).href);
  return {
    tools: { ...(await load('tools/check.mjs')), ...(await load('tools/case.mjs')) },
    cases: JSON.parse(readFileSync(beside('peers.json'), 'utf8')),
  };
}

export const readFrontier = (): FrontierCase[] => JSON.parse(readFileSync(beside('frontier.json'), 'utf8'));
