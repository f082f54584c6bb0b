// This checkout's Python and R packages, installed where only the benchmark sees them.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Bench } from '../bench.js';
import { CACHE, ROOT } from '../options.js';
import { VERSIONS } from '../peers/run-peer.js';
import { RunFailure } from '../process.js';

const inHere = (name: string): string => join(ROOT, 'tools/bench/bindings', name);

function run(program: string, ...args: string[]): void {
  if (spawnSync(program, args, { stdio: ['ignore', 2, 2] }).status !== 0)
    throw new RunFailure(`${[program, ...args].join(' ')} failed`);
}

/** The command that runs a script of this folder, with the tests' versions of the libraries, and pygeoda. */
export function python(bench: Bench, script: string): string[] {
  const folder = join(CACHE, 'python');
  const program = join(folder, 'bin', 'python');
  const target = bench.once('python', () => {
    const install = (...args: string[]) => run(program, '-m', 'pip', 'install', '-q', ...args);
    const stamp = join(folder, `installed-${VERSIONS.pygeoda}`);
    if (!existsSync(stamp)) {
      run('python3', '-m', 'venv', '--clear', folder);
      const pinned = ['--constraint', join(ROOT, 'test/bindings/python/requirements.txt')];
      install(...pinned, 'geopandas', 'libpysal', 'tqdm', `pygeoda==${VERSIONS.pygeoda}`);
      writeFileSync(stamp, '');
    }
    const packages = bench.newFolder();
    install('--no-deps', '--target', packages, join(ROOT, 'bindings/python'));
    return packages;
  });
  return ['env', `PYTHONPATH=${target}`, program, inHere(script)];
}

export function r(bench: Bench, script: string): string[] {
  const library = bench.once('r', () => {
    const folder = bench.newFolder();
    run(process.execPath, join(ROOT, 'scripts/build-r.mjs'), folder);
    run('R', 'CMD', 'INSTALL', '-l', folder, join(folder, readdirSync(folder)[0]));
    return folder;
  });
  return ['env', `R_LIBS=${library}`, 'Rscript', inHere(script)];
}
