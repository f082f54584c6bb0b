// A problem is an input for the command, with the files and rules by which its result is judged.
import { join } from 'node:path';
import type { Bench } from './bench.js';
import { floor, type Rule } from './rules.js';
import type { Csv, FloorCase } from './shared.js';

export interface Problem {
  name: string;
  /** The command's MAP. Without one it is given `table` and `gal`, which otherwise serve only the check. */
  map?: string;
  table: string;
  gal: string;
  id: string;
  attrs: string[];
  rules: Rule[];
  flags?: string[];
  /** Another build of the command, to run it with. */
  command?: string;
  excluded?: string[];
  /** For a run without `--attrs`: adds any of `attrs` that the command is expected to work out by itself. */
  implyAttrs?: (table: Csv) => Csv;
}

export function argumentsOf(problem: Problem): string[] {
  const { map, table, gal, id, attrs, rules, flags = [], excluded, implyAttrs } = problem;
  return [
    ...(map ? [map] : [table, '--neighbors', gal]),
    ...['--id', id],
    ...(implyAttrs ? [] : ['--attrs', attrs.join(',')]),
    ...rules.flatMap((rule) => rule.flags),
    ...(excluded ? ['--exclude', `${id}=${excluded.join(',')}`] : []),
    // The check knows only the links of `gal`.
    ...(flags.includes('--islands') ? [] : ['--islands', 'separate']),
    ...flags,
  ];
}

export const filesIn = (folder: string) => ({
  table: join(folder, 'table.csv'),
  gal: join(folder, 'neighbors.gal'),
});

/** A case of peers.json or frontier.json as the peers were given it: complete rows, and the largest connected piece. */
export function peerProblem(bench: Bench, spec: FloorCase): Problem {
  const folder = bench.once(`case ${spec.case}`, () => {
    const written = bench.newFolder();
    bench.tools.writeCase(spec, written);
    return written;
  });
  const rules = [floor(spec.floor.column, spec.floor.value)];
  return { name: spec.case, ...filesIn(folder), id: spec.id, attrs: spec.attrs, rules };
}

/** A whole map of the shared folder, with its islands and missing values. */
export const sharedMap = ({ tools }: Bench, map: string, table = 'table.csv') => ({
  table: tools.mapFile(map, table),
  gal: tools.mapFile(map, 'rook.gal'),
});

/** Atlanta is cut from US tracts, and stands in for them in a short trial. */
export const TRACT_MAPS = [{ case: 'us_tracts' }, { case: 'atlanta', onRequest: true }];

export function tractProblem(bench: Bench, map: string, table?: string): Problem {
  const { id, attrs, floor: least } = bench.caseNamed('us_tracts_20k');
  return { name: map, ...sharedMap(bench, map, table), id, attrs, rules: [floor(least.column, least.value)] };
}

/** The graph that `maxp neighbors` finds in a map's polygons, and what finding it took. */
export function findNeighbors(bench: Bench, map: string, id: string, flags: string[] = []) {
  const folder = bench.newFolder();
  const gal = join(folder, 'found.gal');
  return { gal, ...bench.time(['neighbors', map, '--id', id, '--out', gal, '--quiet', ...flags], folder) };
}

/** Judged on the command's own graph, which has true borders that libpysal's lacks. */
export function tractPolygons(bench: Bench, name: string): Problem {
  const problem = tractProblem(bench, name);
  const map = bench.tools.mapFile(name, `${name}.geojson`);
  const { gal } = bench.once(`neighbours ${name}`, () => findNeighbors(bench, map, problem.id));
  return { ...problem, map, gal };
}
