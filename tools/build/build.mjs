// Usage: node tools/build/build.mjs [FOLDER] [--quick]
// Builds the command, the library and its worker into FOLDER (dist), which must lie inside the checkout so that
// it finds node_modules. Without --quick it adds the types, the CDK construct, the Lambda bundle and the studio.
import { execFile } from 'node:child_process';
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs, promisify } from 'node:util';
import { build } from 'esbuild';
import { REQUIRE_FOR_COMMONJS } from './commonjs-banner.mjs';
import { licencesOf } from './licences.mjs';
import { workerBundle } from './worker-bundle.mjs';

// Every run loads these, and one trimmed file loads faster than their many small ones.
const BUNDLED = ['commander', 'delaunator', 'flatbush', 'robust-predicates', 'seedrandom', 'zod'];

const root = fileURLToPath(new URL('../..', import.meta.url));
const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const installed = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });

async function node(...args) {
  try {
    await promisify(execFile)(process.execPath, args, { cwd: root });
  } catch (error) {
    throw new Error(`${args[0]} failed:\n${error.stdout}${error.stderr}`, { cause: error });
  }
}

const bundle = (options) =>
  build({
    absWorkingDir: root,
    bundle: true,
    platform: 'node',
    target: 'node20',
    external: installed.filter((name) => !BUNDLED.includes(name)),
    // Names stay, so that a stack trace can be read.
    minifyWhitespace: true,
    lineLimit: 200,
    metafile: true,
    logLevel: 'error',
    ...options,
  });

// Each entry is bundled alone: sharing code between them would cut it into more files, and each file costs start-up time.
const bundleModule = (name, source, outdir) =>
  bundle({
    entryPoints: { [name]: source },
    outdir,
    format: 'esm',
    splitting: true,
    // Chunks lie beside the entries, so that any of them finds worker.cjs by its own URL.
    chunkNames: `${name}-[name]-[hash]`,
    banner: { js: REQUIRE_FOR_COMMONJS },
  });

async function buildCommand(folder) {
  const [{ metafile }] = await Promise.all([
    bundleModule('maxp', 'apps/cli/main.ts', folder),
    bundleModule('index', 'apps/library/index.ts', folder),
    bundle(workerBundle(folder)),
  ]);
  writeFileSync(join(folder, 'THIRD-PARTY.txt'), licencesOf(metafile).join('\n\n'));
}

async function buildCloud(folder) {
  const { bundleFunctions } = await import('./build-functions.mjs');
  await bundleModule('cdk', 'infra/index.ts', folder);
  const metafile = await bundleFunctions(join(folder, 'lambda'));
  writeFileSync(join(folder, 'lambda', 'THIRD-PARTY.txt'), licencesOf(metafile).join('\n\n'));
}

function buildTypes(folder) {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  return node(tsc, '-p', 'tsconfig.types.json', '--outDir', join(folder, 'types'));
}

const buildStudio = (folder) => node('tools/build/build-studio.mjs', join(folder, 'studio.html'));

function replace(target, staged) {
  const old = `${staged}-old`;
  try {
    renameSync(target, old);
  } catch (error) {
    if (error.code !== 'ENOENT') throw error;
  }
  renameSync(staged, target);
  rmSync(old, { recursive: true, force: true });
}

const { values, positionals } = parseArgs({
  options: { quick: { type: 'boolean' } },
  allowPositionals: true,
});
const target = positionals[0] ? resolve(positionals[0]) : join(root, 'dist');
const staged = join(root, '.cache', `build-${process.pid}`);
if (!/^(dist$|\.cache[/\\].)/.test(target.slice(root.length)) || !target.startsWith(root)) {
  throw new Error(`The build replaces its folder, so that must be dist or lie under .cache, not ${target}`);
}

mkdirSync(staged, { recursive: true });
mkdirSync(join(target, '..'), { recursive: true });
try {
  await node('tools/build/build-page.mjs');
  const parts = values.quick ? [buildCommand] : [buildCommand, buildCloud, buildTypes, buildStudio];
  const failed = (await Promise.allSettled(parts.map((part) => part(staged)))).find(({ reason }) => reason);
  if (failed) throw failed.reason;
  replace(target, staged);
} finally {
  rmSync(staged, { recursive: true, force: true });
}
