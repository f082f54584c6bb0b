// A repeated call from Python beside pygeoda's quickest, from the same GeoDataFrame and neighbours.
import { join } from 'node:path';
import type { Bench } from '../bench.js';
import { python } from '../bindings/install.js';
import { peerProblem } from '../problems.js';
import { timeProcess } from '../process.js';
import { medianOf, number, type Row, row, type Suite, verdictCells } from '../table.js';

const CASES = [
  { case: 'boston', file: 'boston_tracts.gpkg', leastSpeed: 1 },
  { case: 'la_city_20k', file: 'LACity.shp', leastSpeed: 2 },
];
const TOOLS = ['maxp', 'pygeoda'] as const;

type Times = Record<(typeof TOOLS)[number], { first: number; later: number[] }>;

function measure(bench: Bench, { case: name, file, leastSpeed }: (typeof CASES)[number]): Row {
  const spec = bench.caseNamed(name);
  const problem = peerProblem(bench, spec);
  const out = bench.newFolder();
  const { id, attrs, table, gal } = problem;
  const map = bench.tools.mapFile(spec.map, file);
  const job = JSON.stringify({ id, attrs, table, gal, map, floor: spec.floor, seeds: bench.seeds, out });
  const times = timeProcess<Times>([...python(bench, 'repeated.py'), job], out, bench.options.cap);
  const [ours, theirs] = TOOLS.map((tool) =>
    bench.seeds.map((seed, at) => ({
      ...bench.judge(problem, join(out, `${tool}-${seed}.csv`)),
      call: times[tool].later[at],
    })),
  );
  bench.log({ case: name, times, ours, theirs });
  const quality = (runs: typeof ours) =>
    `${number(medianOf(runs, 'p'))} at ${medianOf(runs, 'ratio').toFixed(3)}`;
  const speed = medianOf(theirs, 'call') / medianOf(ours, 'call');
  return {
    'maxp: p at SSD ratio': quality(ours),
    'pygeoda: p at SSD ratio': quality(theirs),
    'maxp, first call s': times.maxp.first.toFixed(3),
    'maxp s': medianOf(ours, 'call').toFixed(3),
    'pygeoda s': medianOf(theirs, 'call').toFixed(3),
    Speed: `${speed.toFixed(2)}×`,
    ...verdictCells([[`${leastSpeed}× its speed`, speed >= leastSpeed]]),
  };
}

export const bindings: Suite = {
  name: 'bindings',
  about:
    "`maxp.regionalize` at `quick` and pygeoda's `maxp_greedy` (99 starts, 2 threads), each given its neighbours, in one Python process. " +
    'Each makes a first call, and then one for each seed, which is timed until it has the labels. maxp also gets the polygons, and holds the neighbours to them.',
  seeds: 15,
  rows: (bench) =>
    bench.pick(CASES).map((item) => row(bench, { Case: item.case }, () => measure(bench, item))),
};
