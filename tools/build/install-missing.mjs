// Lets `npm start` and `npm test` work in a fresh clone: installs the locked dependencies if any is absent or stale.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';

const root = new URL('../..', import.meta.url);
const readManifest = (folder) => JSON.parse(readFileSync(new URL(`${folder}/package.json`, root), 'utf8'));

function isInstalled([name, version]) {
  try {
    return readManifest(`node_modules/${name}`).version === version;
  } catch {
    return false;
  }
}

const { dependencies, devDependencies } = readManifest('.');
if (!Object.entries({ ...dependencies, ...devDependencies }).every(isInstalled)) {
  const command = 'npm ci --global=false --include=dev --ignore-scripts --loglevel=error';
  // The log goes to stderr, since `npm pack` prints the tarball's name on stdout.
  process.exitCode = spawnSync(command, { cwd: root, shell: true, stdio: ['ignore', 2, 2] }).status ?? 1;
}
