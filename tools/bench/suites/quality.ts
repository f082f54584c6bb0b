// More regions, and more homogeneous ones, than the peers of peers.json.
import { peerProblem } from '../problems.js';
import type { PeerCase, RecordedPeer } from '../shared.js';
import {
  type Goal,
  leastP,
  medianOf,
  mostRatio,
  number,
  percent,
  row,
  runCells,
  type Suite,
  usageCells,
  verdictCells,
  within,
} from '../table.js';

const SMALL_MAP = 3100;
const SMALLEST_MAP = 100;

const describePeer = ({ tool, p, ratio }: RecordedPeer) => `${tool}: ${number(p)} at ${ratio.toFixed(3)}`;
const byRegionsThenRatio = (a: RecordedPeer, b: RecordedPeer) => b.p - a.p || a.ratio - b.ratio;

/** For each p that some peer reached, the peer with the lowest ratio there. */
export function bestAtEachP(peers: RecordedPeer[]): RecordedPeer[] {
  return peers.toSorted(byRegionsThenRatio).filter((peer, at, all) => peer.p !== all[at - 1]?.p);
}

const secondsAllowed = ({ n }: PeerCase) => (n <= SMALL_MAP ? 5 : 45);

export const regions: Suite = {
  name: 'regions',
  about: 'Default effort, from the table and GAL file that the peers were given.',
  seeds: 5,
  rows: (bench) =>
    bench.pick(bench.cases).map((spec) =>
      row(bench, { Case: spec.case, Areas: number(spec.n) }, () => {
        const runs = bench.runSeeds(peerProblem(bench, spec));
        return {
          'Best peer': describePeer(bestAtEachP(spec.peers)[0]),
          ...runCells(runs),
          ...verdictCells([leastP(runs, spec.target.p), within(runs, secondsAllowed(spec))]),
        };
      }),
    ),
};

export const homogeneity: Suite = {
  name: 'homogeneity',
  about: "`--max-regions` at each p that a peer reached, against the lowest of the peers' ratios at that p.",
  seeds: 5,
  rows: (bench) =>
    bench.pick(bench.cases).flatMap((spec) =>
      bestAtEachP(spec.peers).map((peer) =>
        row(bench, { Case: spec.case, 'Best peer': describePeer(peer) }, () => {
          const runs = bench.runSeeds(peerProblem(bench, spec), ['--max-regions', String(peer.p)]);
          const ratio = medianOf(runs, 'ratio');
          const samePeerP: Goal = [`p = ${number(peer.p)}`, runs.every((run) => run.p === peer.p)];
          return {
            'SSD ratio': ratio.toFixed(3),
            'Lower by': percent(1 - ratio / peer.ratio),
            ...usageCells(runs),
            ...verdictCells([samePeerP, mostRatio(runs, peer.ratio * (spec.n <= SMALLEST_MAP ? 1 : 0.95))]),
          };
        }),
      ),
    ),
};

const BOTH = [
  { case: 'boston', p: 52, ratio: 0.28 },
  { case: 'la_city_20k', p: 180, ratio: 0.39 },
];

export const bothAtOnce: Suite = {
  name: 'both-at-once',
  about: "`--max-regions` above every peer's p, against the lowest of the peers' ratios at any p.",
  seeds: 5,
  rows: (bench) =>
    bench.pick(BOTH).map((goal) =>
      row(bench, { Case: goal.case }, () => {
        const spec = bench.caseNamed(goal.case);
        const runs = bench.runSeeds(peerProblem(bench, spec), ['--max-regions', String(goal.p)]);
        return {
          'Best peer': describePeer(spec.peers.reduce((a, b) => (b.ratio < a.ratio ? b : a))),
          ...runCells(runs),
          ...verdictCells([leastP(runs, goal.p), mostRatio(runs, goal.ratio)]),
        };
      }),
    ),
};
