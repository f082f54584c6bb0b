// The peers beside us, on the same files and the same machine.
import type { Bench } from '../bench.js';
import { runPeer, type Solver, SOLVERS } from '../peers/run-peer.js';
import { peerProblem } from '../problems.js';
import { RunFailure } from '../process.js';
import type { PeerCase } from '../shared.js';
import { medianOf, number, type Row, row, seconds, type Suite, usageCells } from '../table.js';
import { bestAtEachP } from './quality.js';

/** The peers' memory grows with the square of the areas, so larger maps are tried only when named. */
const MOST_AREAS = 10_000;

const qualityCells = (runs: { p: number; ratio: number }[]): Row => ({
  p: number(medianOf(runs, 'p')),
  'SSD ratio': medianOf(runs, 'ratio').toFixed(3),
});

function ourCells(bench: Bench, spec: PeerCase, flags: string[]): Row {
  const runs = bench.runSeeds(peerProblem(bench, spec), flags);
  const timings = runs.map((run) => run.timings);
  return { ...qualityCells(runs), 'Solver s': seconds(medianOf(timings, 'search')), ...usageCells(runs) };
}

function peerCells(bench: Bench, spec: PeerCase, solver: Solver): Row {
  try {
    const runs = bench.seeds.map((seed) => runPeer(bench, solver, spec, seed));
    return { ...qualityCells(runs), 'Solver s': seconds(medianOf(runs, 'solver')), ...usageCells(runs) };
  } catch (error) {
    if (error instanceof RunFailure) return { Result: error.message };
    throw error;
  }
}

function quotedCells(spec: PeerCase): Row {
  const [best] = bestAtEachP(spec.peers.filter(({ tool }) => tool === 'spopt-r'));
  return {
    ...qualityCells([best]),
    'Solver s': seconds(best.wall_s),
    Result: 'best of its settings, recorded elsewhere',
  };
}

export const peers: Suite = {
  name: 'peers',
  about:
    'pygeoda 0.1.3 (99 starts, 2 threads) and spopt 0.8.0 (defaults, `top_n=2`), verified as we are. Solver time is the call alone; wall time is the whole process.',
  seeds: 1,
  rows(bench) {
    const named = bench.options.peers;
    const solvers = SOLVERS.filter((name) => named.length === 0 || named.some((part) => name.includes(part)));
    return bench
      .pick(bench.cases.map((spec) => ({ ...spec, onRequest: spec.n > MOST_AREAS })))
      .flatMap((spec) => {
        const label = (tool: string) => ({ Case: spec.case, Tool: tool });
        return [
          row(bench, label('maxp'), () => ourCells(bench, spec, [])),
          row(bench, label('maxp, quick'), () => ourCells(bench, spec, ['--effort', 'quick'])),
          ...solvers.map((solver) => ({ ...label(solver), ...peerCells(bench, spec, solver) })),
          { ...label('spopt-r'), ...quotedCells(spec) },
        ];
      });
  },
};
