// Usage: node tools/build/build-bridge.mjs FOLDER
// Bundles the solver that the Python and R packages carry. Unlike the command, it needs no node_modules.
import { execFileSync } from 'node:child_process';
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { REQUIRE_FOR_COMMONJS } from './commonjs-banner.mjs';
import { licencesOf } from './licences.mjs';
import { workerBundle } from './worker-bundle.mjs';

const root = fileURLToPath(new URL('../..', import.meta.url));
const folder = resolve(process.argv[2]);

for (const script of ['tools/build/install-missing.mjs', 'tools/build/build-page.mjs'])
  execFileSync(process.execPath, [script], { cwd: root, stdio: 'inherit' });
const { build } = await import('esbuild');

// Piscina starts each thread from the worker.js in its own folder.
const PISCINA_FOLDER = `const __dirname = require('node:url').fileURLToPath(new URL('piscina', import.meta.url));`;

// R CMD check objects to a package of over 5 MB. So names are shortened, and these tables, which few maps need, packed.
const packedTables = {
  name: 'packed-tables',
  setup: (build) =>
    build.onLoad({ filter: /[/\\](crs|iconv-lite[/\\].*tables)[/\\][^/\\]+\.json$/ }, ({ path }) => {
      const packed = gzipSync(JSON.stringify(JSON.parse(readFileSync(path, 'utf8')))).toString('base64');
      return {
        contents: `module.exports = JSON.parse(require('node:zlib').gunzipSync(Buffer.from('${packed}', 'base64')));`,
      };
    }),
};

const bundle = (options) =>
  build({
    absWorkingDir: root,
    bundle: true,
    platform: 'node',
    target: 'node20',
    // Piscina's optional native module, which sets a thread's priority.
    external: ['@napi-rs/nice'],
    minify: true,
    lineLimit: 200,
    metafile: true,
    logLevel: 'error',
    ...options,
  });

const bundleModule = (name, source) =>
  bundle({
    entryPoints: { [name]: source },
    outdir: folder,
    format: 'esm',
    splitting: true,
    plugins: [packedTables],
    chunkNames: `${name}-[hash]`,
    banner: { js: `${REQUIRE_FOR_COMMONJS}\n${PISCINA_FOLDER}` },
  });

const [{ metafile }] = await Promise.all([
  bundleModule('main', 'apps/bridge/main.ts'),
  bundle(workerBundle(folder)),
  bundleModule('piscina/worker', 'node_modules/piscina/dist/worker.js'),
]);
writeFileSync(join(folder, 'package.json'), '{ "type": "module" }\n');
writeFileSync(join(folder, 'THIRD-PARTY.txt'), licencesOf(metafile).join('\n\n'));
copyFileSync(join(root, 'LICENSE'), join(folder, 'LICENSE'));
