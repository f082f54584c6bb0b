import { spawnSync } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Bench } from '../bench.js';
import { CACHE } from '../options.js';
import { peerProblem } from '../problems.js';
import { RunFailure, timeProcess } from '../process.js';
import type { PeerCase } from '../shared.js';

export const SOLVERS = ['pygeoda.maxp_greedy', 'pygeoda.maxp_sa', 'pygeoda.maxp_tabu', 'spopt'] as const;
export type Solver = (typeof SOLVERS)[number];

export const VERSIONS: Record<string, string> = { pygeoda: '0.1.3', spopt: '0.8.0' };
const SCRIPT = fileURLToPath(new URL('solve.py', import.meta.url));

/** spopt needs Python 3.12. A pyenv shim runs only the version that is selected. */
function findPython(): string {
  const script = 'import sys; assert sys.version_info >= (3, 12); print(sys.executable)';
  for (const version of ['3', '3.12', '3.13', '3.14']) {
    const env = version === '3' ? process.env : { ...process.env, PYENV_VERSION: version };
    const { status, stdout } = spawnSync(`python${version}`, ['-c', script], { encoding: 'utf8', env });
    if (status === 0) return stdout.trim();
  }
  throw new RunFailure('the peers need Python 3.12 or later on PATH');
}

/** Returns the Python of an environment that holds just this peer, so that neither pays for the other's imports. */
export function install(name: string): string {
  const folder = join(CACHE, 'peers', name);
  const python = join(folder, 'bin', 'python');
  const stamp = join(folder, `installed-${VERSIONS[name]}`);
  if (existsSync(stamp)) return python;
  console.error(`Installing ${name} in ${folder}`);
  const env = { ...process.env, PYTHONDONTWRITEBYTECODE: '' };
  for (const [command, ...args] of [
    [findPython(), '-m', 'venv', '--clear', folder],
    [python, '-m', 'pip', 'install', '-q', '--no-compile', `${name}==${VERSIONS[name]}`],
    // Compiles what is used, so that no timed run has to.
    [python, '-c', `import ${name}`],
  ]) {
    const { status } = spawnSync(command, args, { stdio: ['ignore', 2, 2], env });
    if (status !== 0) throw new RunFailure(`${name} could not be installed`);
  }
  writeFileSync(stamp, '');
  return python;
}

export function runPeer(bench: Bench, solver: Solver, spec: PeerCase, seed: number) {
  return bench.once(`${solver} ${spec.case} ${seed}`, () => {
    const python = install(solver.split('.')[0]);
    const problem = peerProblem(bench, spec);
    const folder = bench.newFolder();
    const out = join(folder, 'assignments.csv');
    const { table, gal, attrs } = problem;
    const job = JSON.stringify({ solver, table, gal, attrs, floor: spec.floor, seed, out });
    const usage = timeProcess<{ solver: number }>([python, SCRIPT, job], folder, bench.options.peerCap);
    const run = { ...usage, ...bench.judge(problem, out) };
    bench.log({ case: spec.case, peer: solver, seed, ...run });
    console.error(`${spec.case} ${solver}: p ${run.p}, ratio ${run.ratio}, ${run.wall.toFixed(2)} s`);
    return run;
  });
}
