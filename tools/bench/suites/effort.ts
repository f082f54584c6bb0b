// What less and more effort buy.
import type { Bench, Run } from '../bench.js';
import { runPeer } from '../peers/run-peer.js';
import { peerProblem } from '../problems.js';
import type { PeerCase } from '../shared.js';
import {
  leastP,
  medianOf,
  mostRatio,
  number,
  type Row,
  row,
  runCells,
  seconds,
  type Suite,
  verdictCells,
  within,
} from '../table.js';

const QUICK = ['--effort', 'quick'];
const DRAW_COUNTS = [2, 5, 20, 100];

function annealingPeer(bench: Bench, spec: PeerCase) {
  if (!bench.options.withPeers) {
    const { p, ratio, wall_s } = spec.peers.find(({ setting }) => setting.startsWith('maxp_sa'))!;
    return { p, ratio, solver: wall_s, time: `${seconds(wall_s)} s, recorded elsewhere` };
  }
  const runs = bench.seeds.map((seed) => {
    // In turn, so that a machine that slows down for a minute slows both.
    bench.run(peerProblem(bench, spec), seed, QUICK);
    return runPeer(bench, 'pygeoda.maxp_sa', spec, seed);
  });
  const solver = medianOf(runs, 'solver');
  const time = `solver call ${seconds(solver)} s, process ${seconds(medianOf(runs, 'wall'))} s`;
  return { p: medianOf(runs, 'p'), ratio: medianOf(runs, 'ratio'), solver, time };
}

function quickCells(bench: Bench, spec: PeerCase): Row {
  const peer = spec.map === 'us_tracts' ? undefined : annealingPeer(bench, spec);
  const runs = bench.runSeeds(peerProblem(bench, spec), QUICK);
  if (!peer) {
    return {
      ...runCells(runs),
      ...verdictCells([leastP(runs, 14_000), mostRatio(runs, 0.26), within(runs, 5)]),
    };
  }
  const speedUp = peer.solver / medianOf(runs, 'wall');
  return {
    'pygeoda.maxp_sa': `${number(peer.p)} at ${peer.ratio.toFixed(3)}; ${peer.time}`,
    'Faster by': `${speedUp.toFixed(1)}×`,
    ...runCells(runs),
    ...verdictCells([
      ['more regions', medianOf(runs, 'p') > peer.p],
      ['lower ratio', medianOf(runs, 'ratio') < peer.ratio],
      ['a tenth of the time', speedUp >= 10],
    ]),
  };
}

export const quick: Suite = {
  name: 'quick',
  about:
    "`--effort quick`. Our whole process is compared with pygeoda's solver call alone (99 starts, 2 threads).",
  seeds: 5,
  rows: (bench) =>
    bench
      .pick(bench.cases.filter(({ map }) => map === 'us_counties' || map === 'us_tracts'))
      .map((spec) => row(bench, { Case: spec.case }, () => quickCells(bench, spec))),
};

const isNoWorse = (run: Run, than: Run) => run.p > than.p || (run.p === than.p && run.ratio <= than.ratio);

export const thorough: Suite = {
  name: 'thorough',
  about: '`--effort thorough` against `normal`, seed by seed.',
  seeds: 5,
  rows(bench) {
    const shares: number[] = [];
    const rows = bench.pick(bench.cases).map((spec) =>
      row(bench, { Case: spec.case }, () => {
        const problem = peerProblem(bench, spec);
        const normal = bench.runSeeds(problem);
        const runs = bench.runSeeds(problem, ['--effort', 'thorough']);
        shares.push(medianOf(runs, 'p') / runs[0].bound);
        return {
          Normal: `${number(medianOf(normal, 'p'))} at ${medianOf(normal, 'ratio').toFixed(3)}`,
          ...runCells(runs),
          ...verdictCells([['never worse', runs.every((run, at) => isNoWorse(run, normal[at]))]]),
        };
      }),
    );
    if (shares.length < bench.cases.length) return rows;
    const mean = shares.reduce((a, b) => a + b) / shares.length;
    return [
      ...rows,
      { Case: 'Mean', 'p / bound': mean.toFixed(3), ...verdictCells([['≥ 0.98', mean >= 0.98]]) },
    ];
  },
};

export const draws: Suite = {
  name: 'draws',
  about:
    'The gain from `--draws` at `--effort thorough`. In the cloud each draw is a Lambda, and they run at once.',
  seeds: 1,
  rows: (bench) =>
    bench
      .pickOr('us_counties_500k')
      .flatMap((spec) =>
        DRAW_COUNTS.map(String).map((count) =>
          row(bench, { Case: spec.case, Draws: count }, () =>
            runCells(bench.runSeeds(peerProblem(bench, spec), ['--effort', 'thorough', '--draws', count])),
          ),
        ),
      ),
};
