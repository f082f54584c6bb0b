// Usage: node tools/build/build-functions.mjs FOLDER
// Bundles the Lambda handlers with all that they import, the AWS SDK too, so that what runs is what was tested.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { tsImport } from 'tsx/esm/api';
import { REQUIRE_FOR_COMMONJS } from './commonjs-banner.mjs';

const root = fileURLToPath(new URL('../..', import.meta.url));

/** Returns esbuild's account of what went in. */
export async function bundleFunctions(folder) {
  execFileSync(process.execPath, ['tools/build/build-page.mjs'], { cwd: root, stdio: 'inherit' });
  mkdirSync(folder, { recursive: true });
  for (const name of readdirSync(folder)) if (name.endsWith('.mjs')) rmSync(join(folder, name));
  const { FUNCTIONS } = await tsImport('../../statemachine/state.ts', import.meta.url);
  const { metafile } = await build({
    absWorkingDir: root,
    entryPoints: FUNCTIONS.map((name) => `functions/${name}.ts`),
    outdir: resolve(folder),
    outExtension: { '.js': '.mjs' },
    bundle: true,
    // A search task then loads no file format, and starts sooner.
    splitting: true,
    chunkNames: 'chunk-[name]-[hash]',
    format: 'esm',
    platform: 'node',
    target: 'node20',
    // Only the SDK's ES modules can be trimmed to the commands in use.
    mainFields: ['module', 'main'],
    banner: { js: REQUIRE_FOR_COMMONJS },
    metafile: true,
    logLevel: 'error',
  });
  return metafile;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await bundleFunctions(process.argv[2]);
