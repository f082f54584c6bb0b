// US tracts from the polygon file: the whole run, and the shares of neighbours and report in it.
import type { Run } from '../bench.js';
import { findNeighbors, TRACT_MAPS, tractPolygons, tractProblem } from '../problems.js';
import type { Neighbors } from '../shared.js';
import {
  leastP,
  median,
  medianOf,
  number,
  percent,
  row,
  runCells,
  seconds,
  type Suite,
  underGigabytes,
  usageCells,
  verdictCells,
  within,
} from '../table.js';
import { NEEDS_BASELINE, sideBySide } from './frontier.js';

export const national: Suite = {
  name: 'national',
  about:
    'From the polygon file, with its islands and missing values, to every output, at a floor of 20,000 people.',
  seeds: 3,
  rows: (bench) =>
    bench.pick(TRACT_MAPS).map(({ case: name }) =>
      row(bench, { Case: name }, () => {
        const runs = bench.runSeeds(tractPolygons(bench, name));
        const goals = [leastP(runs, 14_200), within(runs, 90), underGigabytes(runs, 2)];
        return {
          'Left out': number(runs[0].unassigned),
          ...runCells(runs),
          ...verdictCells(name === 'us_tracts' ? goals : []),
        };
      }),
    ),
};

const STEPS = ['prepare', 'search', 'publish'] as const;
/** The most of the baseline's time that each effort may take. */
const SHARE_BY_EFFORT = { quick: 1 / 2, normal: 2 / 3 };

export const nationalTime: Suite = {
  name: 'national-time',
  about: 'From gzipped GeoJSON to every default output, against `--baseline`.',
  seeds: 3,
  rows: (bench) =>
    !bench.options.baseline
      ? NEEDS_BASELINE
      : Object.entries(SHARE_BY_EFFORT).map(([effort, share]) =>
          row(bench, { Case: 'us_tracts', Effort: effort }, () => {
            const { runs, before = [] } = sideBySide(bench, tractPolygons(bench, 'us_tracts'), [
              '--effort',
              effort,
            ]);
            const steps = (some: Run[]) =>
              STEPS.map((step) => seconds(median(some.map(({ timings }) => timings[step])))).join(' + ');
            const found = medianOf(runs, 'wall') / medianOf(before, 'wall');
            return {
              ...runCells(runs),
              'Steps s': steps(runs),
              'Baseline s': seconds(medianOf(before, 'wall')),
              'Its steps s': steps(before),
              Share: percent(found),
              ...verdictCells([[`${percent(share)} of its time`, found <= share]]),
            };
          }),
        ),
};

function linksOnlyIn(graph: Neighbors, other: Neighbors): number {
  let count = 0;
  for (const [id, list] of graph) count += list.filter((next) => !other.get(id)?.includes(next)).length;
  return count / 2;
}

export const neighbors: Suite = {
  name: 'neighbors',
  about:
    "`maxp neighbors`, against libpysal's rook links. The time after parsing is the whole time less that of the same command when it is handed a GAL file.",
  seeds: 3,
  rows: (bench) =>
    bench.pick(TRACT_MAPS).map(({ case: name }) =>
      row(bench, { Case: name }, () => {
        const { id, gal } = tractProblem(bench, name);
        const map = bench.tools.mapFile(name, `${name}.geojson`);
        const runs = bench.seeds.map(() => findNeighbors(bench, map, id));
        const parsing = bench.seeds.map(() => findNeighbors(bench, map, id, ['--neighbors', gal]));
        bench.log({ case: name, runs, parsing });
        const afterParsing = medianOf(runs, 'wall') - medianOf(parsing, 'wall');
        const [ours, theirs] = [runs[0].gal, gal].map(bench.tools.readGal);
        const lacking = linksOnlyIn(theirs, ours);
        return {
          'Links lacking': number(lacking),
          'Extra links': number(linksOnlyIn(ours, theirs)),
          'After parsing s': seconds(afterParsing),
          ...usageCells(runs),
          ...verdictCells([
            ['none lacking', lacking === 0],
            ['10 s after parsing', afterParsing < 10],
          ]),
        };
      }),
    ),
};

export const reportCost: Suite = {
  name: 'report-cost',
  about:
    'The same run with and without `--no-report`, at `--effort quick` so that noise in the search does not hide the difference.',
  seeds: 3,
  rows: (bench) =>
    bench.pick(TRACT_MAPS).map(({ case: name }) =>
      row(bench, { Case: name }, () => {
        const problem = tractPolygons(bench, name);
        const pairs = bench.seeds.map((seed) =>
          [[], ['--no-report']].map((flags) => bench.run(problem, seed, ['--effort', 'quick', ...flags])),
        );
        const added = (figure: (run: Run) => number) => median(pairs.map(([a, b]) => figure(a) - figure(b)));
        const wall = added((run) => run.wall);
        const megabytes = Math.max(...pairs.map(([run]) => run.reportMb));
        return {
          'Report MB': megabytes.toFixed(1),
          'Added wall s': seconds(wall),
          'Added CPU s': seconds(added((run) => run.cpu)),
          'Added peak MB': number(Math.round(added((run) => run.peakMb))),
          ...verdictCells([
            ['15 MB', megabytes < 15],
            ['10 s', wall < 10],
          ]),
        };
      }),
    ),
};
