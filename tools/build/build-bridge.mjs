// Usage: node tools/build/build-bridge.mjs FOLDER
// Bundles the solver that the Python and R packages carry. Unlike the command, it needs no node_modules.
import { execFileSync } from 'node:child_process';
import { copyFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { REQUIRE_FOR_COMMONJS } from './commonjs-banner.mjs';
import { licencesOf } from './licences.mjs';

const root = fileURLToPath(new URL('../..', import.meta.url));
const folder = resolve(process.argv[2]);

for (const script of ['tools/build/install-missing.mjs', 'tools/build/build-page.mjs'])
  execFileSync(process.execPath, [script], { cwd: root, stdio: 'inherit' });
const { build } = await import('esbuild');

// Piscina starts each thread from the worker.js in its own folder.
const PISCINA_FOLDER = `const __dirname = require('node:url').fileURLToPath(new URL('piscina', import.meta.url));`;

const bundle = (name, source) =>
  build({
    absWorkingDir: root,
    entryPoints: { [name]: source },
    outdir: folder,
    bundle: true,
    platform: 'node',
    target: 'node20',
    format: 'esm',
    splitting: true,
    chunkNames: `${name}-[hash]`,
    banner: { js: `${REQUIRE_FOR_COMMONJS}\n${PISCINA_FOLDER}` },
    // Piscina's optional native module, which sets a thread's priority.
    external: ['@napi-rs/nice'],
    minifyWhitespace: true,
    lineLimit: 200,
    metafile: true,
    logLevel: 'error',
  });

const [{ metafile }] = await Promise.all([
  bundle('main', 'apps/bridge/main.ts'),
  bundle('worker', 'engine/pipeline/local/worker.ts'),
  bundle('piscina/worker', 'node_modules/piscina/dist/worker.js'),
]);
writeFileSync(join(folder, 'package.json'), '{ "type": "module" }\n');
writeFileSync(join(folder, 'THIRD-PARTY.txt'), licencesOf(metafile).join('\n\n'));
copyFileSync(join(root, 'LICENSE'), join(folder, 'LICENSE'));
