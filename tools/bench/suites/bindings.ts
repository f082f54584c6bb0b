// The Python package beside the command and the peers, from the same GeoDataFrame.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Bench } from '../bench.js';
import { ROOT } from '../options.js';
import { install, SOLVERS, VERSIONS } from '../peers/run-peer.js';
import { peerProblem, type Problem, tractPolygons } from '../problems.js';
import { RunFailure, timeProcess } from '../process.js';
import type { PeerCase } from '../shared.js';
import {
  type Goal,
  medianOf,
  number,
  percent,
  type Row,
  row,
  seconds,
  type Suite,
  verdictCells,
} from '../table.js';

const CASES = [
  { case: 'boston', file: 'boston_tracts.gpkg' },
  { case: 'la_city_20k', file: 'LACity.shp' },
  { case: 'us_tracts_20k', file: 'us_tracts.geojson', isWholeMap: true },
];

/** With `isWholeMap`, the frame is the map as it is, and neighbours come from its polygons. */
type Case = PeerCase & (typeof CASES)[number];

/** spopt's environment, which has GeoPandas, with this checkout's package and pygeoda added. */
const python = (bench: Bench): string[] =>
  bench.once('python', () => {
    const [program, target] = [install('spopt'), bench.newFolder()];
    const packages = [join(ROOT, 'bindings/python'), `pygeoda==${VERSIONS.pygeoda}`];
    const args = ['-m', 'pip', 'install', '-q', '--no-deps', '--target', target, ...packages];
    if (spawnSync(program, args, { stdio: ['ignore', 2, 2] }).status !== 0)
      throw new RunFailure('the Python package could not be installed');
    return ['env', `PYTHONPATH=${target}`, program, join(ROOT, 'tools/bench/peers/frame.py')];
  });

const problemOf = (bench: Bench, spec: Case): Problem =>
  spec.isWholeMap ? tractPolygons(bench, spec.map) : peerProblem(bench, spec);

function call(bench: Bench, spec: Case, tool: string, seed: number) {
  const problem = problemOf(bench, spec);
  const folder = bench.newFolder();
  const [out, copy] = ['assignments.csv', 'frame.geojson'].map((name) => join(folder, name));
  const { id, attrs, floor } = spec;
  const subset = spec.isWholeMap ? {} : { table: problem.table, gal: problem.gal, copy };
  const job = { tool, seed, id, attrs, floor, out, map: bench.tools.mapFile(spec.map, spec.file), ...subset };
  const cap = tool === 'maxp' ? bench.options.cap : bench.options.peerCap;
  const times = timeProcess<{ call: number; inside: number }>(
    [...python(bench), JSON.stringify(job)],
    folder,
    cap,
  );
  const run = { ...times, ...bench.judge(problem, out) };
  bench.log({ case: spec.case, tool, seed, ...run });
  const forCommand = spec.isWholeMap
    ? problem
    : { ...problem, map: copy, flags: ['--neighbors', problem.gal] };
  return { ...run, out, forCommand };
}

const callCells = (runs: { p: number; ratio: number; call: number }[]): Row => ({
  p: number(medianOf(runs, 'p')),
  'SSD ratio': medianOf(runs, 'ratio').toFixed(3),
  'Call s': seconds(medianOf(runs, 'call')),
});

const linesOf = (path: string): string => readFileSync(path, 'utf8').trim().split(/\r?\n/).join('\n');

function ourCells(bench: Bench, spec: Case): Row {
  const runs = bench.seeds.map((seed) => {
    const ours = call(bench, spec, 'maxp', seed);
    const { wall, assignments } = bench.run(ours.forCommand, seed);
    if (linesOf(ours.out) !== linesOf(assignments))
      throw new RunFailure('the command gives other assignments');
    return { ...ours, command: wall, added: ours.call - wall, outside: ours.call - ours.inside };
  });
  const added = medianOf(runs, 'added');
  const share = added / medianOf(runs, 'command');
  const goal: Goal = spec.isWholeMap ? ['adds under 15%', share < 0.15] : ['adds under 0.5 s', added < 0.5];
  return {
    ...callCells(runs),
    'Command s': seconds(medianOf(runs, 'command')),
    'Added s': added.toFixed(2),
    Added: percent(share),
    'Outside the pipeline s': seconds(medianOf(runs, 'outside')),
    ...verdictCells([goal]),
  };
}

export const bindings: Suite = {
  name: 'bindings',
  about:
    '`maxp.regionalize`, with its `regions`, against the whole command on the same frame as GeoJSON, in turns. With `--peers`, also spopt and pygeoda, set as in `peers`. ' +
    "Time outside the pipeline is the call's less the total in its summary, and so includes starting Node.",
  seeds: 5,
  rows(bench) {
    const { withPeers, peers: named } = bench.options;
    const peers = SOLVERS.filter(
      (name) => withPeers && (named.length === 0 || named.some((part) => name.includes(part))),
    );
    return bench.pick(CASES).flatMap((entry) => {
      const spec = { ...bench.caseNamed(entry.case), ...entry };
      const peerCells = (peer: string) => callCells(bench.seeds.map((seed) => call(bench, spec, peer, seed)));
      return [
        row(bench, { Case: spec.case, Tool: 'maxp' }, () => ourCells(bench, spec)),
        ...(spec.isWholeMap ? [] : peers).map((peer) =>
          row(bench, { Case: spec.case, Tool: peer }, () => peerCells(peer)),
        ),
      ];
    });
  },
};
