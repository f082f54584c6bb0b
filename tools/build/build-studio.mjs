// Usage: node tools/build/build-studio.mjs FILE
// Builds the studio as one page, with its workers and examples inside. Run tools/build/build-page.mjs first.
import { createHash } from 'node:crypto';
import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { licencesOf } from './licences.mjs';

const MOST_BYTES = 8_000_000;
const EXAMPLES = [
  'examples/georgia.geojson',
  'examples/registry/tracts.geojson',
  'examples/registry/cases.csv',
  'examples/registry/people.csv',
  'docs/tracts.geojson',
];

const root = fileURLToPath(new URL('../..', import.meta.url));
const read = (name) => readFileSync(join(root, name), 'utf8');
const inputs = {};

/** The option table reaches the writers by `import()`. Only the worker calls them, so the page leaves them out. */
const withoutLazyParts = {
  name: 'without-lazy-parts',
  setup: ({ onResolve }) =>
    onResolve({ filter: /./ }, ({ kind, path }) =>
      kind === 'dynamic-import' ? { path, external: true } : null,
    ),
};

async function bundle(entry) {
  const { outputFiles, metafile } = await build({
    absWorkingDir: root,
    entryPoints: [`apps/studio/${entry}`],
    bundle: true,
    minify: true,
    format: 'iife',
    target: ['chrome110', 'firefox115', 'safari16.4'],
    // sql.js names these in a branch that only Node takes.
    external: ['node:fs', 'node:crypto'],
    plugins: entry.startsWith('page/') ? [withoutLazyParts] : [],
    legalComments: 'none',
    metafile: true,
    write: false,
    logLevel: 'error',
  });
  Object.assign(inputs, metafile.inputs);
  return outputFiles[0].text.trim();
}

const [script, style, worker, tasks] = await Promise.all(
  ['page/main.tsx', 'page/style.css', 'worker/main.ts', 'worker/tasks.ts'].map(bundle),
);
const licences = [
  `maxp\n\n${read('LICENSE')}`,
  `The Georgia example, from libpysal\n\n${read('examples/LICENSE-libpysal.txt')}`,
  ...licencesOf({ inputs }),
];
const files = [
  ['worker.js', worker],
  ['tasks.js', tasks],
  ['licences.txt', licences.join('\n\n')],
  ...EXAMPLES.map((name) => [name, read(name)]),
];

const hashOf = (text) => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
// Workers inherit it. WebAssembly is for SQLite, which reads and writes GeoPackage.
const policy = [
  "default-src 'none'",
  `script-src ${hashOf(script)} 'wasm-unsafe-eval'`,
  `style-src ${hashOf(style)}`,
  'worker-src blob:',
  'img-src data:',
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');

const page = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>maxp studio</title>
<link rel="icon" href="data:,">
<style>${style}</style>
</head>
<body>
<div id="app">maxp studio needs JavaScript, and a browser from 2023 or later.</div>
${files.map(([name, text]) => `<script type="text/plain" data-file="${name}">${gzipSync(text).toString('base64')}</script>`).join('\n')}
<script>${script}</script>
</body>
</html>
`;
if (Buffer.byteLength(page) > MOST_BYTES) throw new Error(`The studio has grown past ${MOST_BYTES} bytes`);
const [target] = process.argv.slice(2);
writeFileSync(`${target}.${process.pid}`, page);
renameSync(`${target}.${process.pid}`, target);
